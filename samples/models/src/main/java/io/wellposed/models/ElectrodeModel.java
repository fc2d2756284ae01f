package io.wellposed.models;

import io.wellposed.models.Mesh.Edge;
import io.wellposed.models.Mesh.Point;
import io.wellposed.models.Mesh.Triangle;
import io.wellposed.operator.DenseMatrix;
import io.wellposed.operator.LinearOperator;
import io.wellposed.operator.NonlinearOperator;
import io.wellposed.operator.OutOfDomainException;
import io.wellposed.operator.SparseMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * The complete electrode model of impedance tomography, on linear finite elements. It maps the
 * conductivity of each cell to voltages, which sum to zero over the electrodes.
 *
 * <p>A. Lechleiter and A. Rieder, "Newton regularizations for impedance tomography: a numerical
 * study", Inverse Problems 22 (2006).
 */
final class ElectrodeModel implements NonlinearOperator {
  /** A value on one electrode. */
  record Term(int electrode, double value) {}

  /** One datum: a weighted sum of the voltages that some currents cause. */
  record Reading(List<Term> currents, List<Term> probe) {
    double of(double[][] transfer) {
      double sum = 0;
      for (Term current : currents) {
        for (Term weight : probe) {
          sum += current.value * weight.value * transfer[current.electrode][weight.electrode];
        }
      }
      return sum;
    }
  }

  private static final double[][] CONTACT = {{2, 1, -3}, {1, 2, -3}, {-3, -3, 6}};

  private final Mesh mesh;
  private final double[] impedances;
  private final List<Reading> readings;
  private final int cells;
  private final int nodes;

  /**
   * Each node's unknown. They go from left to right, which keeps the band narrow; the electrodes'
   * follow.
   */
  private final int[] place;

  ElectrodeModel(Mesh mesh, double[] contactImpedances, List<Reading> readings) {
    this.mesh = mesh;
    this.impedances = contactImpedances.clone();
    this.readings = List.copyOf(readings);
    cells = mesh.cellAreas().length;
    nodes = mesh.nodes().size();
    place = new int[nodes];
    List<Integer> order =
        IntStream.range(0, nodes)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> mesh.nodes().get(i).x()))
            .toList();
    for (int i = 0; i < nodes; i++) {
      place[order.get(i)] = i;
    }
  }

  /**
   * Each pair of neighbours drives a unit current, and the voltages of all other electrodes are
   * read.
   */
  static List<Reading> adjacent(int electrodes) {
    List<Reading> all = new ArrayList<>();
    for (int from = 0; from < electrodes; from++) {
      int to = (from + 1) % electrodes;
      for (int k = 0; k < electrodes; k++) {
        if (k != from && k != to) {
          all.add(
              new Reading(List.of(new Term(from, 1), new Term(to, -1)), List.of(new Term(k, 1))));
        }
      }
    }
    return all;
  }

  @Override
  public int rows() {
    return readings.size();
  }

  @Override
  public int columns() {
    return cells;
  }

  @Override
  public Supplier<LinearOperator> evaluate(double[] sigma, double[] y) {
    if (!Arrays.stream(sigma).allMatch(value -> value > 0)) {
      throw new OutOfDomainException("a conductivity is not positive");
    }
    SparseCholesky factors = new SparseCholesky(assemble(sigma));
    int p = impedances.length;
    double[][] fields = new double[p][];
    double[][] transfer = new double[p][];
    for (int k = 0; k < p; k++) {
      double[] currents = new double[nodes + p];
      Arrays.fill(currents, nodes, nodes + p, -1.0 / p);
      currents[nodes + k]++;
      fields[k] = factors.solve(currents);
      transfer[k] = Arrays.copyOfRange(fields[k], nodes, nodes + p);
    }
    Arrays.setAll(y, i -> readings.get(i).of(transfer));
    return () -> jacobian(fields);
  }

  private SparseMatrix assemble(double[] sigma) {
    int p = impedances.length;
    SparseMatrix.Builder matrix = SparseMatrix.builder(nodes + p, nodes + p);
    for (Triangle t : mesh.triangles()) {
      for (int pair = 0; pair < 9; pair++) {
        Point u = mesh.gradient(t, pair / 3);
        Point v = mesh.gradient(t, pair % 3);
        matrix.add(
            place[t.corner(pair / 3)],
            place[t.corner(pair % 3)],
            sigma[t.cell()] * mesh.area(t) * (u.x() * v.x() + u.y() * v.y()));
      }
    }
    for (int j = 0; j < p; j++) {
      for (Edge edge : mesh.electrodes().get(j)) {
        int[] at = {place[edge.from()], place[edge.to()], nodes + j};
        double factor =
            mesh.nodes().get(edge.from()).distanceTo(mesh.nodes().get(edge.to()))
                / (6 * impedances[j]);
        for (int pair = 0; pair < 9; pair++) {
          matrix.add(at[pair / 3], at[pair % 3], factor * CONTACT[pair / 3][pair % 3]);
        }
      }
      // This grounds the voltages, and keeps the matrix positive definite.
      for (int k = 0; k < p; k++) {
        matrix.add(nodes + j, nodes + k, 1);
      }
    }
    return matrix.build();
  }

  /**
   * A cell changes the transfer between two electrodes by minus the integral over it of their
   * fields' product.
   */
  private LinearOperator jacobian(double[][] fields) {
    int p = fields.length;
    double[][][] change = new double[cells][p][p];
    Point[] slopes = new Point[p];
    for (Triangle t : mesh.triangles()) {
      Arrays.setAll(slopes, k -> slope(t, fields[k]));
      double area = mesh.area(t);
      for (int k = 0; k < p; k++) {
        for (int l = 0; l < p; l++) {
          change[t.cell()][k][l] -=
              area * (slopes[k].x() * slopes[l].x() + slopes[k].y() * slopes[l].y());
        }
      }
    }
    return DenseMatrix.of(rows(), cells, (i, cell) -> readings.get(i).of(change[cell]));
  }

  private Point slope(Triangle t, double[] field) {
    double x = 0;
    double y = 0;
    for (int i = 0; i < 3; i++) {
      Point gradient = mesh.gradient(t, i);
      x += field[place[t.corner(i)]] * gradient.x();
      y += field[place[t.corner(i)]] * gradient.y();
    }
    return new Point(x, y);
  }
}
