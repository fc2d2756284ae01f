package io.wellposed.models;

import static io.wellposed.testing.Fixtures.assertClose;
import static io.wellposed.testing.Fixtures.norm;
import static io.wellposed.testing.Fixtures.tabulate;
import static io.wellposed.testing.Fixtures.vector;
import static io.wellposed.testing.Fixtures.withSineNoise;
import static org.assertj.core.api.Assertions.assertThat;

import io.wellposed.Iterate;
import io.wellposed.Noise;
import io.wellposed.Quantity;
import io.wellposed.Solver;
import io.wellposed.StopReason;
import io.wellposed.iterative.Cgls;
import io.wellposed.iterative.Landweber;
import io.wellposed.iterative.Lsqr;
import io.wellposed.iterative.NuMethod;
import io.wellposed.nonlinear.OneStep;
import io.wellposed.nonlinear.Reginn;
import io.wellposed.operator.DerivativeCheck;
import io.wellposed.operator.LinearOperator;
import io.wellposed.operator.NonlinearOperator;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** Rieder's problem. The figures are from an independent implementation in NumPy. */
class CoefficientTest {
  /** The noise has norm 10 h^2 on the grid, which is 10 h in the Euclidean norm. */
  private static List<Iterate> run(
      Coefficient problem, int m, Function<LinearOperator, Solver> inner) {
    double delta = 10.0 / (m + 1);
    Solver solver =
        Reginn.of(problem.model, inner).start(problem.start).discrepancy(Noise.norm(delta));
    List<Iterate> all = new ArrayList<>();
    solver
        .run(
            withSineNoise(problem.exactData, delta / norm(problem.exactData)), solver.defaultRule())
        .forEachRemaining(all::add);
    assertThat(all.get(0).outcome().orElseThrow().reason()).isEqualTo(StopReason.RULE_MET);
    return all.subList(1, all.size());
  }

  private static List<Iterate> check(
      int m, Function<LinearOperator, Solver> inner, double error, Integer... counts) {
    Coefficient problem = new Coefficient(m);
    List<Iterate> steps = run(problem, m, inner);
    assertThat(steps).map(it -> (int) it.get(Quantity.INNER_STEPS)).containsExactly(counts);
    assertClose(
        Samples.relativeError(steps.get(counts.length - 1).x(), problem.truth), error, 1e-5);
    return steps;
  }

  @Test
  void theSchemeIsExactForThisSolutionAndItsDerivativeIsRight() {
    Coefficient problem = new Coefficient(29);
    assertClose(problem.model.apply(problem.truth), problem.exactData, 1e-12);
    DerivativeCheck.verify(problem.model, problem.start);
  }

  @Test
  void conjugateGradientsOnTheFineGrid() {
    List<Iterate> steps = check(99, Cgls::of, 0.0545632, 1, 1, 4);
    assertClose(
        tabulate(3, k -> steps.get(k).residualNorm() / 0.15),
        vector(70.83645, 8.386396, 0.8847649),
        1e-6);
    assertClose(steps.get(2).residualNorm() / 0.15, 0.8847649, 1e-5);
  }

  @Test
  void theNuMethodOnTheFineGrid() {
    List<Iterate> steps =
        check(99, j -> NuMethod.of(j).normBound(1), 0.05999694, 40, 74, 98, 97, 116);
    assertClose(steps.get(4).residualNorm() / 0.15, 0.9969809, 1e-5);
  }

  @Test
  void everyInnerSolverOnTheCoarseGrid() {
    check(29, Lsqr::of, 0.3088609, 1, 1, 1);
    check(29, j -> NuMethod.of(j).normBound(1), 0.3128855, 40, 21, 4);
    check(29, j -> Landweber.of(j).stepSize(100), 0.3043856, 9, 2);
    check(29, j -> OneStep.of(NonlinearOperator.of(j)).alphaSchedule(0.01, 0.5), 0.185007, 7, 4, 1);
  }
}
