package io.wellposed.models;

import static io.wellposed.testing.Fixtures.assertClose;
import static io.wellposed.testing.Fixtures.gaussian;
import static io.wellposed.testing.Fixtures.norm;
import static io.wellposed.testing.Fixtures.plus;
import static io.wellposed.testing.Fixtures.tabulate;
import static org.assertj.core.api.Assertions.assertThat;

import io.wellposed.Solution;
import io.wellposed.models.ElectrodeModel.Reading;
import io.wellposed.models.ElectrodeModel.Term;
import io.wellposed.models.Mesh.Edge;
import io.wellposed.models.Mesh.Point;
import io.wellposed.models.Mesh.Triangle;
import io.wellposed.nonlinear.GaussNewton;
import io.wellposed.operator.DenseMatrix;
import io.wellposed.operator.LinearOperators;
import io.wellposed.operator.NonlinearOperator;
import io.wellposed.testing.Data;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatFile;

/** The water tank of the Kuopio Tomography Challenge 2023, measured by M. Rasanen et al. */
class MeasuredTankTest {
  private static final double RADIUS = 0.115;
  private static final int GRID = 16;

  /** The squares of the grid that hold a triangle, row by row. */
  private List<Integer> squares;

  private static MatFile file(String name) throws IOException {
    return Mat5.readFromFile(Data.file("ktc2023-eit/" + name + ".mat").toFile());
  }

  private static double[][] rows(us.hebi.matlab.mat.types.Matrix matrix) {
    return DenseMatrix.of(matrix.getNumRows(), matrix.getNumCols(), matrix::getDouble).toArray();
  }

  private static List<List<Term>> columns(double[][] rows) {
    return IntStream.range(0, rows[0].length)
        .mapToObj(
            j ->
                IntStream.range(0, rows.length)
                    .filter(i -> rows[i][j] != 0)
                    .mapToObj(i -> new Term(i, rows[i][j]))
                    .toList())
        .toList();
  }

  private static int square(Point at) {
    return GRID * (int) ((RADIUS - at.y()) / (2 * RADIUS) * GRID)
        + (int) ((RADIUS + at.x()) / (2 * RADIUS) * GRID);
  }

  private ElectrodeModel tank() throws IOException {
    MatFile file = file("Mesh_sparse");
    List<Point> nodes =
        Stream.of(rows(file.getMatrix("g"))).map(row -> new Point(row[0], row[1])).toList();
    Mesh bare = new Mesh(nodes, List.of(), List.of());
    List<Triangle> triangles =
        Stream.of(rows(file.getMatrix("H")))
            .map(row -> new Triangle((int) row[0], (int) row[1], (int) row[2], 0))
            .map(t -> bare.area(t) > 0 ? t : new Triangle(t.a(), t.c(), t.b(), 0))
            .toList();
    List<List<Edge>> electrodes =
        IntStream.range(0, 32)
            .mapToObj(
                j ->
                    Stream.of(rows(file.getCell("elfaces").getMatrix(j)))
                        .map(row -> new Edge((int) row[0], (int) row[1]))
                        .toList())
            .toList();
    squares = triangles.stream().map(t -> square(bare.centroid(t))).distinct().sorted().toList();
    Mesh mesh =
        new Mesh(nodes, triangles, electrodes)
            .withCells(t -> squares.indexOf(square(bare.centroid(triangles.get(t)))));
    List<List<Term>> probes = columns(rows(file("ref").getMatrix("Mpat")));
    return new ElectrodeModel(
        mesh,
        tabulate(32, j -> 1e-6),
        columns(rows(file("ref").getMatrix("Injref"))).stream()
            .flatMap(currents -> probes.stream().map(probe -> new Reading(currents, probe)))
            .toList());
  }

  @Test
  void theDerivativeIsThatOfTheStoredLinearModel() throws IOException {
    double[] direction = gaussian(216, 1);
    assertClose(
        tank().derivative(tabulate(216, j -> 0.72)).apply(direction),
        Data.KTC_1.a().apply(direction),
        1e-5);
  }

  /**
   * The model misses the voltages of plain water by 7.5%, so only the change from those is fitted.
   */
  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void bothTargetsAreFound(int target) throws IOException {
    NonlinearOperator tank = inLogarithms(tank());
    double[] water = tabulate(216, j -> Math.log(0.72));
    double[] b = plus(tank.apply(water), 1, (target == 1 ? Data.KTC_1 : Data.KTC_2).b());
    Solution found = GaussNewton.of(tank).start(water).solve(b);

    double[][] labels = rows(file("true" + target).getMatrix("truth"));
    double[] truth = new double[GRID * GRID];
    for (int i = 0; i < 256; i++) {
      for (int j = 0; j < 256; j++) {
        truth[i / 16 * GRID + j / 16] += labels[i][j] == 1 ? -1 : labels[i][j] / 2;
      }
    }
    double[] x = centred(found.x());
    double[] y = centred(tabulate(216, j -> truth[squares.get(j)]));
    double correlation = Arrays.stream(tabulate(216, j -> x[j] * y[j])).sum() / (norm(x) * norm(y));
    assertThat(correlation).as("%s", found).isGreaterThanOrEqualTo(0.75);
  }

  /** An insulator would draw the conductivity itself below zero. */
  private static NonlinearOperator inLogarithms(NonlinearOperator f) {
    UnaryOperator<double[]> exp = x -> Arrays.stream(x).map(Math::exp).toArray();
    return NonlinearOperator.of(
        f.rows(),
        f.columns(),
        (x, y) -> f.evaluate(exp.apply(x), y),
        x ->
            LinearOperators.product(
                f.derivative(exp.apply(x)), LinearOperators.diagonal(exp.apply(x))));
  }

  private static double[] centred(double[] values) {
    return plus(
        values, -Arrays.stream(values).average().orElseThrow(), tabulate(values.length, j -> 1));
  }
}
