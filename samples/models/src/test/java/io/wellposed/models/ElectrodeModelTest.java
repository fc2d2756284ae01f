package io.wellposed.models;

import static io.wellposed.testing.Fixtures.assertClose;
import static io.wellposed.testing.Fixtures.norm;
import static io.wellposed.testing.Fixtures.tabulate;
import static io.wellposed.testing.Fixtures.vector;
import static io.wellposed.testing.Fixtures.withSineNoise;
import static org.assertj.core.api.Assertions.assertThat;

import io.wellposed.Noise;
import io.wellposed.Quantity;
import io.wellposed.Run;
import io.wellposed.Solution;
import io.wellposed.StopReason;
import io.wellposed.StoppingRule;
import io.wellposed.iterative.Cgls;
import io.wellposed.models.ElectrodeModel.Reading;
import io.wellposed.models.ElectrodeModel.Term;
import io.wellposed.models.Mesh.Edge;
import io.wellposed.models.Mesh.Point;
import io.wellposed.models.Mesh.Triangle;
import io.wellposed.nonlinear.DescentSolver;
import io.wellposed.nonlinear.GaussNewton;
import io.wellposed.nonlinear.LevenbergMarquardt;
import io.wellposed.nonlinear.OneStep;
import io.wellposed.nonlinear.Reginn;
import io.wellposed.operator.DenseMatrix;
import io.wellposed.operator.DerivativeCheck;
import io.wellposed.operator.NonlinearOperator;
import io.wellposed.stop.Stop;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The figures that are not analytic are from an independent implementation in NumPy. */
class ElectrodeModelTest {
  private static final ImpedanceTomography BODY = new ImpedanceTomography();
  private static final double[] DATA = withSineNoise(BODY.exactData, 0.01);
  private static final Noise NOISE = Noise.norm(0.01 * norm(BODY.exactData));

  @Test
  void aSquareIsAResistor() {
    List<Term> across = List.of(new Term(0, 1), new Term(1, -1));
    for (int level = 0; level < 3; level++) {
      NonlinearOperator model =
          new ElectrodeModel(
              Mesh.polygon(2).refined(level),
              vector(0.25, 0.1),
              List.of(new Reading(across, across)));
      double[] sigma = vector(2, 2, 2, 2);
      assertClose(model.apply(sigma)[0], 0.5 + 0.35 / Math.sqrt(2), 1e-12);
      assertClose(
          model.derivative(sigma).applyAdjoint(vector(1)), tabulate(4, j -> -0.0625), 1e-12);
    }
  }

  @Test
  void aDiscAgreesWithItsFourierSeries() {
    Mesh mesh = Mesh.polygon(16);
    for (int level = 0; level < 3; level++) {
      mesh = withRoundEdge(mesh.refined(1));
    }
    List<Reading> readings =
        IntStream.of(1, 2, 4, 8)
            .mapToObj(
                k ->
                    IntStream.range(0, 16)
                        .mapToObj(
                            j ->
                                new Term(
                                    j, Math.cos(Math.PI * k * j / 8) / Math.sqrt(k == 8 ? 16 : 8)))
                        .toList())
            .map(wave -> new Reading(wave, wave))
            .toList();
    double[] rho = new ElectrodeModel(mesh, tabulate(16, j -> 0.25), readings).apply(BODY.start);
    assertClose(rho, vector(3.930781, 2.657454, 2.033084, 1.806796), 1e-6);
    assertClose(rho, vector(3.936202, 2.663184, 2.039052, 1.812973), 3e-3);
  }

  private static Mesh withRoundEdge(Mesh mesh) {
    Map<Edge, Integer> uses = new HashMap<>();
    for (Triangle t : mesh.triangles()) {
      for (int i = 0; i < 3; i++) {
        uses.merge(
            new Edge(
                Math.min(t.corner(i), t.corner(i + 1)), Math.max(t.corner(i), t.corner(i + 1))),
            1,
            Integer::sum);
      }
    }
    List<Point> nodes = new ArrayList<>(mesh.nodes());
    uses.forEach(
        (edge, count) -> {
          if (count == 1) {
            Point middle = nodes.get(edge.to());
            double radius = Math.hypot(middle.x(), middle.y());
            nodes.set(edge.to(), new Point(middle.x() / radius, middle.y() / radius));
          }
        });
    return new Mesh(nodes, mesh.triangles(), mesh.electrodes());
  }

  @Test
  void thePolygonAndItsDerivative() {
    assertClose(Arrays.stream(BODY.areas).sum(), 3.12144515, 1e-8);
    double[] voltages = BODY.model.apply(BODY.start);
    assertClose(Arrays.copyOf(voltages, 2), vector(-0.21829793, -0.11929438), 1e-7);
    assertClose(norm(voltages), 1.51891669, 1e-7);
    double[][] rows = DenseMatrix.copyOf(BODY.model.derivative(BODY.start)).toArray();
    assertClose(norm(tabulate(rows.length, i -> norm(rows[i]))), 0.491583597, 1e-7);
    DerivativeCheck.verify(BODY.model, BODY.start, 1e-6);
    assertClose(norm(BODY.exactData), 1.5287033, 1e-7);
    assertClose(BODY.error(BODY.start), 0.2809229, 1e-6);
  }

  private static <S extends DescentSolver<S>> S placed(S method) {
    return method.start(BODY.start).cellSizes(BODY.areas);
  }

  private static void check(Solution solution, int index, double residual, double error) {
    assertThat(solution.reason().isSuccess()).isTrue();
    assertThat(solution.index()).isEqualTo(index);
    assertClose(solution.residualNorm(), residual, 1e-5);
    assertClose(BODY.error(solution.x()), error, 1e-5);
  }

  @Test
  void theOneStepMethods() {
    check(placed(OneStep.of(BODY.model)).alpha(0.01).solve(DATA), 1, 0.03931771, 0.1907255);
    check(placed(OneStep.of(BODY.model)).noser().alpha(0.1).solve(DATA), 1, 0.07259247, 0.1609965);
    Solution negative = placed(OneStep.of(BODY.model)).alpha(1e-9).solve(DATA);
    assertThat(negative.reason()).isEqualTo(StopReason.LEFT_DOMAIN);
    assertThat(negative.x()).isEqualTo(BODY.start);
  }

  @Test
  void theIteratedMethods() {
    StoppingRule rule = Stop.discrepancy(NOISE, 1.5);
    check(
        placed(LevenbergMarquardt.of(BODY.model)).alphaSchedule(1, 0.5).solve(DATA, rule),
        6,
        0.02046986,
        0.1909428);
    check(
        placed(GaussNewton.of(BODY.model)).alphaSchedule(1, 0.5).solve(DATA, rule),
        8,
        0.01924207,
        0.1851941);
    Run run =
        placed(Reginn.of(BODY.model, Cgls::of))
            .discrepancy(NOISE)
            .tolerances(0.8, 0.97, 0.999)
            .monotone()
            .run(DATA, rule);
    List<Integer> counts = new ArrayList<>();
    run.forEachRemaining(it -> counts.add((int) it.get(Quantity.INNER_STEPS)));
    assertThat(counts).containsExactly(0, 1, 2, 2, 2, 2, 3, 1);
    check(run.finish(), 7, 0.02118657, 0.1944812);
  }
}
