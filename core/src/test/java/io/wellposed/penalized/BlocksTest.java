package io.wellposed.penalized;

import static io.wellposed.testing.Fixtures.assertClose;
import static io.wellposed.testing.Fixtures.iterates;
import static io.wellposed.testing.Fixtures.matrix;
import static io.wellposed.testing.Fixtures.norm;
import static io.wellposed.testing.Fixtures.plus;
import static io.wellposed.testing.Fixtures.tabulate;
import static io.wellposed.testing.Fixtures.vector;
import static io.wellposed.testing.Signals.blocks;
import static io.wellposed.testing.Signals.blur;
import static io.wellposed.testing.Signals.error;
import static io.wellposed.testing.Signals.withSines;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.wellposed.Iterate;
import io.wellposed.Noise;
import io.wellposed.Quantity;
import io.wellposed.Solution;
import io.wellposed.Solver;
import io.wellposed.StopReason;
import io.wellposed.StoppingRule;
import io.wellposed.iterative.Fista;
import io.wellposed.operator.DenseMatrix;
import io.wellposed.operator.LinearOperator;
import io.wellposed.operator.LinearOperators;
import io.wellposed.spectral.Filter;
import io.wellposed.spectral.Filtered;
import io.wellposed.spectral.Tikhonov;
import io.wellposed.stop.Stop;
import io.wellposed.testing.Data;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The checks on the blurred blocks of Morigi, Reichel and Sgallari's methods. */
class BlocksTest {
  private static final DenseMatrix A = blur(200, 2, 5);
  private static final double[] X = blocks(200);
  private static final double DELTA = 0.02 * norm(X);
  private static final Noise NOISE = Noise.norm(DELTA);
  private static final double[] B = withSines(A.apply(X), DELTA);
  private static final TotalVariation TV = TotalVariation.of(A);
  private static final Reweighted LQ = Reweighted.of(A).jumpSize(1);

  private static void check(Solution solution, double alpha, double error, double tolerance) {
    assertClose(solution.iterate().get(Quantity.ALPHA), alpha, tolerance);
    assertClose(error(solution.x(), X), error, tolerance);
  }

  @ParameterizedTest
  @CsvSource({"1, 0.008988139, 0.1793916", "0.5, 0.01233040, 0.1913184"})
  void weightedTikhonov(double a, double alpha, double error) {
    check(
        Filtered.of(A, Filter.weighted(a)).solve(B, Stop.discrepancy(NOISE, 1)),
        alpha,
        error,
        1e-5);
  }

  @ParameterizedTest
  @CsvSource({
    "1, 0.07766782, 0.08726845, 0.09567949, 0.04614645",
    "0.5, 0.1261331, 0.05678108, 0.1408816, 0.03350001"
  })
  void primalDualStepsAtTheNoiseLevel(
      double a, double alpha50, double error50, double alpha, double error) {
    TotalVariation solver = TV.misfitExponent(a).discrepancy(NOISE);
    check(solver.stepSize(0.1).solve(B, Stop.maxSteps(50)), alpha50, error50, 1e-5);
    Solution limit = solver.stepSize(0.1).solve(B, changeBelow(1e-11));
    check(limit, alpha, error, 1e-4);
    assertThat(limit.steps()).isLessThan(4000);
    check(solver.solve(B), alpha, error, 1e-3);
    assertClose(solver.solve(B, Stop.maxSteps(1)).residualNorm(), DELTA, 1e-9);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> solver.solve(B, Stop.discrepancy(NOISE)))
        .withMessageContaining("does not suit tv");
  }

  @ParameterizedTest
  @CsvSource({"1, 0.02499391, 0.6359141, 0.025016", "0.5, 0.02473386, 0.6121124, 0.024724"})
  void aFixedAlphaByEveryRoute(double a, double error, double residual, double reweighted) {
    Solution solution = TV.misfitExponent(a).alpha(0.05).solve(B, changeBelow(1e-11));
    check(solution, 0.05, error, 1e-4);
    assertClose(solution.residualNorm(), residual, 1e-4);
    check(
        LQ.misfitExponent(a).q(1).smoothing(1e-6).alpha(0.05).solve(B, Stop.maxSteps(400)),
        0.05,
        reweighted,
        1e-3);
    if (a == 1) {
      check(Fista.totalVariation(A).alpha(0.05).solve(B), 0.05, error, 1e-4);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "1, 0.007594349, 2.219791, 5, 0.005444845",
    "0.5, 0.008321280, 6.041160, 3, 0.007169974"
  })
  void reweighting(double a, double error, double objective, int k, double onPath) {
    List<Iterate> steps = iterates(LQ.misfitExponent(a).alpha(0.05), B, 30);
    Iterate last = steps.get(steps.size() - 1);
    assertClose(error(last.x(), X), error, 1e-5);
    assertClose(Math.pow(last.get(Quantity.ROOT_OBJECTIVE), 2), objective, 1e-5);
    for (int i = 1; i < steps.size(); i++) {
      assertThat(steps.get(i).get(Quantity.ROOT_OBJECTIVE))
          .isLessThan(steps.get(i - 1).get(Quantity.ROOT_OBJECTIVE) + 1e-12);
    }
    check(
        LQ.misfitExponent(a).range(1, 1e-6).solve(B, Stop.when(it -> it.residualNorm() <= DELTA)),
        Math.pow(0.7, k),
        onPath,
        1e-5);
    Solution refined = LQ.misfitExponent(a).range(1, 1e-6).solve(B, Stop.discrepancy(NOISE, 1));
    assertThat(refined.iterate().get(Quantity.ALPHA))
        .isStrictlyBetween(Math.pow(0.7, k), Math.pow(0.7, k - 1));
    assertThat(refined.residualNorm()).isLessThanOrEqualTo(DELTA);
  }

  @ParameterizedTest
  @CsvSource({
    "1, 0.1890728, 0.00759, 0.1893777, 0.7121681",
    "0.5, 0.1656702, 0.00832, 0.1859855, 0.6562113"
  })
  void subspaces(double a, double after20, double after150, double reduced, double residual) {
    Reweighted solver = LQ.misfitExponent(a).alpha(0.05);
    List<Iterate> growing = iterates(solver.growing(), B, 150);
    assertClose(error(growing.get(20).x(), X), after20, 1e-5);
    assertClose(error(growing.get(150).x(), X), after150, 1e-2);
    Solution projected = solver.q(1).reduced(20).solve(B, Stop.maxSteps(30));
    check(projected, 0.05, reduced, 1e-5);
    assertClose(projected.residualNorm(), residual, 1e-5);
  }

  @ParameterizedTest
  @CsvSource({"1, 33, 0.07797294, 5.621698", "0.5, 32, 0.1006950, 5.595919"})
  void aBoardUnderAKroneckerProduct(double a, int steps, double alpha, double gain) {
    double[] x = tabulate(32 * 32, k -> (k / 32 / 8 + k % 32 / 8) % 2);
    LinearOperator blur = LinearOperators.kronecker(blur(32, 1.1, 3), blur(32, 1.1, 3));
    double[] b = withSines(blur.apply(x), 0.1 * norm(x));
    TotalVariation solver = TotalVariation.of(blur, 32, 32).misfitExponent(a);
    Solution solution =
        solver.discrepancy(Noise.norm(0.1 * norm(x))).stepSize(0.05).solve(b, changeBelow(2e-3));
    assertThat(solution.index()).isEqualTo(steps);
    assertClose(solution.iterate().get(Quantity.ALPHA), alpha, 1e-5);
    assertClose(20 * Math.log10(error(b, x) / error(solution.x(), x)), gain, 1e-5);
    if (a == 1) {
      assertClose(
          Fista.totalVariation(blur, 32, 32).alpha(0.05).solve(b, Stop.tolerance(1e-4)).x(),
          solver.alpha(0.05).solve(b, changeBelow(1e-6)).x(),
          1e-3);
    }
  }

  @Test
  void edgesBeatTheBestOfTikhonovWithoutTuning() {
    double best =
        iterates(Tikhonov.of(A), B, 100).stream()
            .mapToDouble(it -> error(it.x(), X))
            .min()
            .orElseThrow();
    for (Solution solution :
        List.of(
            TV.solve(B),
            TV.discrepancy(NOISE).solve(B),
            Fista.totalVariation(A).solve(B, Stop.discrepancy(NOISE)),
            Reweighted.of(A).solve(B, Stop.discrepancy(NOISE)),
            Reweighted.of(A).growing().solve(B, Stop.discrepancy(NOISE)))) {
      assertThat(solution.reason().isSuccess()).as("%s", solution).isTrue();
      assertThat(error(solution.x(), X)).as("%s", solution).isLessThan(0.7 * best);
    }
  }

  @Test
  void anUnreachableLevelIsSaidAndRegularised() {
    Solution solution =
        TotalVariation.of(Data.NMR.a()).discrepancy(Noise.norm(3.70)).solve(Data.NMR.b());
    assertThat(solution.reason()).isEqualTo(StopReason.NOISE_LEVEL_OUT_OF_REACH);
    assertThat(norm(solution.x())).isBetween(2.5, 4.0);
  }

  @Test
  void parametersAreRefusedWithTheirRange() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> TV.misfitExponent(0))
        .withMessageContaining("above 0.0 and at most 1.0");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> LQ.q(2))
        .withMessageContaining("between 0.0 and 2.0");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> TotalVariation.of(A, 10, 21))
        .withMessageContainingAll("10 x 21", "200");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Reweighted.of(LinearOperators.difference(5, 1)).solve(vector(1, 2, 3, 4)))
        .withMessageContaining("null vector");
  }

  private static StoppingRule changeBelow(double tolerance) {
    return Stop.when(it -> it.get(Quantity.RELATIVE_CHANGE) < tolerance);
  }

  @Test
  void aTinyStepOrALargeOffsetIsNotTakenForConvergence() {
    assertThat(
            TV.discrepancy(NOISE)
                .stepSize(1e-8)
                .solve(B, TV.defaultRule().or(Stop.maxSteps(50)))
                .reason())
        .isEqualTo(StopReason.LIMIT);
    double[] offset = tabulate(200, i -> 1e4);
    double[] x = TV.discrepancy(NOISE).solve(plus(B, 1, A.apply(offset))).x();
    assertClose(error(plus(x, -1, offset), X), 0.04614645, 1e-2);
  }

  @Test
  void dataThatLookLikeNoiseAreStillFittedToTheLevel() {
    Solution fit =
        TotalVariation.of(LinearOperators.diagonal(vector(1, 0.01)))
            .discrepancy(Noise.relative(0.01))
            .solve(vector(0, 0.01));
    assertThat(fit.reason()).isEqualTo(StopReason.CONVERGED);
    assertClose(fit.x()[1], 0.99, 1e-3);
  }

  @Test
  void thePenaltyFillsAGapInTheData() {
    DenseMatrix mask = matrix(vector(1, 0, 0), vector(0, 0, 1));
    for (Solver solver :
        List.of(
            Reweighted.of(mask),
            Reweighted.of(mask).growing(),
            TotalVariation.of(mask),
            Fista.totalVariation(mask))) {
      assertClose(solver.solve(vector(1, 1)).x(), vector(1, 1, 1), 1e-3);
    }
  }
}
