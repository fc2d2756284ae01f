package io.wellposed;

import static io.wellposed.testing.Fixtures.P;
import static io.wellposed.testing.Fixtures.assertClose;
import static io.wellposed.testing.Fixtures.gaussian;
import static io.wellposed.testing.Fixtures.norm;
import static io.wellposed.testing.Fixtures.pData;
import static io.wellposed.testing.Fixtures.plus;
import static io.wellposed.testing.Fixtures.tabulate;
import static io.wellposed.testing.Fixtures.vector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.wellposed.integral.SelfRegularization;
import io.wellposed.integral.Spaces;
import io.wellposed.iterative.AlphaPath;
import io.wellposed.iterative.BoundedLeastSquares;
import io.wellposed.iterative.Cgls;
import io.wellposed.iterative.Fista;
import io.wellposed.iterative.HybridLsqr;
import io.wellposed.iterative.Lsmr;
import io.wellposed.iterative.Lsqr;
import io.wellposed.nonlinear.LevenbergMarquardt;
import io.wellposed.nonlinear.OneStep;
import io.wellposed.operator.Boundary;
import io.wellposed.operator.DenseMatrix;
import io.wellposed.operator.LinearOperator;
import io.wellposed.operator.LinearOperators;
import io.wellposed.operator.NonlinearOperator;
import io.wellposed.penalized.MultiPenalty;
import io.wellposed.penalized.TotalVariation;
import io.wellposed.problems.Problems;
import io.wellposed.problems.TestProblem;
import io.wellposed.spectral.Stabilized;
import io.wellposed.spectral.Tikhonov;
import io.wellposed.stop.Stop;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Inputs on which a wrong answer is easily called a success. */
class WrongSuccessTest {
  private static final DenseMatrix G =
      DenseMatrix.of(40, 40, (i, j) -> Math.exp(-(i - j) * (i - j) / 8.0) / Math.sqrt(8 * Math.PI));
  private static final TestProblem GRAVITY = Problems.gravity(64);

  private static double[] bumpOn(double level) {
    return tabulate(40, i -> level + Math.exp(-(i - 20) * (i - 20) / 8.0));
  }

  private static double[] noisy(double[] b) {
    return tabulate(b.length, k -> b[k] + 0.014 * Math.sin((k + 1.0) * (k + 1)));
  }

  private static double peak(Solution solution) {
    return Arrays.stream(solution.x()).max().orElseThrow();
  }

  @Test
  void nearlyTriangularMatricesKeepTheirSigns() {
    DenseMatrix wide =
        DenseMatrix.of(30, 1025, (i, j) -> Math.exp(-Math.pow((i - j) / 0.15, 2) / 2));
    double[] x = tabulate(1025, j -> j < 30 ? 1 : 0);
    assertClose(Tikhonov.of(wide).alpha(1e-6).solve(wide.apply(x)).x(), x, 1e-5);
    double[] ramp = tabulate(8, j -> j + 1);
    DenseMatrix graded = DenseMatrix.of(8, 8, (i, j) -> i == j ? 1e4 / (1 + i) : 0);
    assertClose(
        Stabilized.of(graded)
            .penalty(LinearOperators.difference(8, 1))
            .alpha(1)
            .solve(graded.apply(ramp))
            .x(),
        ramp,
        1e-6);
    DenseMatrix nearlyOne = DenseMatrix.of(8, 8, (i, j) -> i == j ? 1 : 1e-10);
    assertClose(
        SelfRegularization.leastResidual(nearlyOne, Spaces.cosines())
            .solve(ramp, Stop.convergence())
            .x(),
        ramp,
        1e-8);
    double[][] parts =
        MultiPenalty.of(nearlyOne, LinearOperators.difference(8, 1), Noise.norm(1))
            .parts(ramp, 1e-16, 1e-16);
    assertClose(plus(parts[0], 1, parts[1]), ramp, 1e-8);
  }

  @Test
  void threadsShareAPeriodicDecomposition() {
    Solver solver =
        Tikhonov.of(LinearOperators.gaussianBlur(1.5, 64, 64, Boundary.PERIODIC)).alpha(1e-3);
    double[] b = gaussian(4096, 1);
    double[] alone = solver.solve(b).x();
    assertThat(
            IntStream.range(0, 200)
                .parallel()
                .allMatch(i -> Arrays.equals(solver.solve(b).x(), alone)))
        .isTrue();
  }

  @Test
  void aLineOverUnixTimeHasItsSlope() {
    DenseMatrix a = DenseMatrix.of(10, 2, (k, j) -> j == 0 ? 1 : 1.7e9 + 60 * k);
    double[] b = noisy(tabulate(10, k -> 6 * k));
    for (Solver solver :
        List.of(
            Lsqr.of(a),
            Lsqr.of(a).alpha(0),
            Cgls.of(a),
            Lsmr.of(a),
            Tikhonov.of(a),
            Tikhonov.of(a).alpha(0))) {
      Solution fit = solver.solve(b);
      assertThat(fit.reason()).as("%s", solver).isEqualTo(StopReason.CONVERGED);
      assertClose(fit.x()[1], 0.1, 1e-3);
    }
  }

  /** The residual is a sixth difference, which is orthogonal to quintics. */
  @Test
  void aQuinticUnderAHugeResidual() {
    DenseMatrix a = DenseMatrix.of(21, 6, (i, j) -> Math.pow(i, j));
    double[] ones = tabulate(6, j -> 1);
    double[] b =
        plus(
            a.apply(ones),
            1e6,
            LinearOperators.difference(21, 6).applyAdjoint(tabulate(15, i -> i % 4)));
    assertClose(Lsqr.of(a).solve(b).x(), ones, 1e-4);
  }

  @Test
  void aToleranceSeesSmallColumns() {
    Solution solution =
        Lsqr.of(LinearOperators.diagonal(vector(1e9, 1e-3)))
            .solve(vector(1, 1), Stop.tolerance(1e-10));
    assertClose(solution.x()[1], 1000, 1e-8);
  }

  @Test
  void theHybridGoesOnAfterAStall() {
    LinearOperator a = LinearOperators.diagonal(tabulate(20, k -> Math.pow(0.7, k)));
    double[] b = a.apply(tabulate(20, k -> k < 8 ? 0.01 : 1.01));
    assertThat(HybridLsqr.of(a).solve(b).residualNorm()).isLessThan(0.1 * norm(b));
    assertThat(HybridLsqr.of(a).adaptiveGcv().solve(b).steps()).isGreaterThan(8);
  }

  @Test
  void aPathIgnoresItsMethodsStart() {
    double[] b = GRAVITY.noisyData(0.01);
    Lsqr lsqr = Lsqr.of(GRAVITY.operator());
    Solver path = AlphaPath.of(lsqr.start(lsqr.solve(b, Stop.maxSteps(40)).x()));
    assertThat(GRAVITY.relativeError(path.solve(b, Noise.relative(0.01)).x())).isLessThan(0.06);
  }

  @Test
  void aBoundFarFromZero() {
    Solver path =
        AlphaPath.of(BoundedLeastSquares.of(G, Bounds.between(10, Double.POSITIVE_INFINITY)));
    assertThat(peak(path.solve(noisy(G.apply(bumpOn(10)))))).isBetween(10.8, 11.3);
  }

  @Test
  void rowsOfWeightZeroAreAsIfDeleted() {
    double[] b = tabulate(100, i -> i < 4 ? 1 : Double.NaN);
    Solver few =
        Lsqr.of(DenseMatrix.of(100, 1, (i, j) -> 1)).weights(tabulate(100, i -> i < 4 ? 1 : 0));
    assertClose(few.solve(b, Noise.perSample(0.2)).x()[0], 1, 1e-12);

    double[] all = GRAVITY.noisyData(0.01);
    double[] weights = tabulate(64, i -> i % 4 == 3 ? 0 : 1);
    double[] gaps = tabulate(64, i -> i % 4 == 3 ? Double.NaN : all[i]);
    DenseMatrix kept = DenseMatrix.of(48, 64, (i, j) -> GRAVITY.operator().get(i + i / 3, j));
    for (StoppingRule rule :
        List.of(
            Stop.automatic(),
            Stop.vote(),
            Stop.gcv(),
            Stop.ncp(),
            Stop.upre(Noise.perSample(0.05)),
            Stop.guardedDiscrepancy(Noise.fromDifferences()))) {
      assertClose(
          Tikhonov.of(GRAVITY.operator()).weights(weights).solve(gaps, rule).x(),
          Tikhonov.of(kept).solve(tabulate(48, i -> all[i + i / 3]), rule).x(),
          1e-4);
    }
  }

  @Test
  void aFitDoesNotRestOnAPlateau() {
    double[] t = vector(1, 2, 3, 5, 7, 10);
    LevenbergMarquardt fitting =
        LevenbergMarquardt.fitting(
            NonlinearOperator.of(
                6, 2, (p, y) -> Arrays.setAll(y, i -> -p[0] * Math.expm1(-p[1] * t[i]))));
    double[] b = vector(109, 149, 149, 191, 213, 224);
    Solution fit = fitting.start(vector(1, 1)).solve(b);
    assertClose(fit.x()[0], 213.80940889, 1e-6);
    assertClose(fit.x()[1], 0.54723748542, 1e-6);
    assertThat(fitting.start(vector(1, 90)).solve(b).reason()).isEqualTo(StopReason.UNCONFIRMED);
  }

  @Test
  void differencesFindANarrowPeakAtALargeOffset() {
    NonlinearOperator peak =
        NonlinearOperator.of(
            21,
            2,
            (p, y) ->
                Arrays.setAll(y, i -> p[0] * Math.exp(-Math.pow((1.7e9 + i - 10 - p[1]) / 3, 2))));
    Solution fit =
        LevenbergMarquardt.fitting(peak)
            .start(vector(1, 1.7e9 + 1))
            .solve(peak.apply(vector(2, 1.7e9)));
    assertThat(fit.x()[1]).isCloseTo(1.7e9, within(1e-4));
  }

  @Test
  void memoryDoesNoHarm() {
    TestProblem still =
        TestProblem.of(
            GRAVITY.operator(),
            tabulate(64, j -> Math.exp(-Math.pow(((j + 0.5) / 64 - 0.4) / 0.1, 2))));
    for (Solver solver : List.of(Tikhonov.of(still.operator()), Lsqr.of(still.operator()))) {
      Session session =
          new Session(solver, solver.defaultRule()).lastAsPrior(Session.DEFAULT_MEMORY);
      double excess = 0;
      for (int frame = 0; frame < 200; frame++) {
        double[] b = still.noisyData(0.01, frame);
        session.solve(b);
        excess +=
            still.relativeError(session.answer().x()) - still.relativeError(solver.solve(b).x());
      }
      assertThat(excess).as("%s", solver).isNegative();
    }
  }

  @Test
  void noserDoesNotDependOnTheOrderOfOptions() {
    OneStep plain =
        OneStep.of(
                NonlinearOperator.of(
                    3, 2, (p, y) -> P.apply(vector(Math.exp(p[0]), p[1] * p[1]), y)))
            .alpha(1);
    double[] start = vector(1, 2);
    double[] expected = plain.start(start).noser().solve(pData()).x();
    assertThat(plain.noser().start(start).cellSizes(vector(1, 3)).solve(pData()).x())
        .containsExactly(expected);
    assertThat(plain.start(start).solve(pData()).x()).isNotEqualTo(expected);
  }

  @Test
  void aLevelThatIsTooLowFallsBackToAGoodAnswer() {
    LinearOperator twice = LinearOperators.stack(G, G);
    Solution fallback =
        AlphaPath.of(Lsqr.of(twice).penalty(LinearOperators.difference(40, 1)))
            .solve(noisy(twice.apply(bumpOn(1))), Noise.perSample(0.005));
    assertThat(fallback.reason()).isEqualTo(StopReason.NOISE_LEVEL_OUT_OF_REACH);
    assertThat(peak(fallback)).isBetween(1.85, 2.1);
    for (double level : vector(0.008, 0.009)) {
      Solution solution =
          Tikhonov.of(GRAVITY.operator()).solve(GRAVITY.noisyData(0.01), Noise.relative(level));
      assertThat(GRAVITY.relativeError(solution.x())).as("%s", solution).isLessThan(0.2);
    }
  }

  @Test
  void anOverflowIsRefused() {
    Solver solver =
        Tikhonov.of(LinearOperators.scaled(1e100, G))
            .penalty(LinearOperators.scaled(1e-250, LinearOperators.difference(40, 1)));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> solver.solve(bumpOn(0)))
        .withMessageContaining("rescale");
  }

  private static final LinearOperator BLUR =
      LinearOperators.gaussianBlur(1.5, 32, 32, Boundary.PERIODIC);
  private static final double[] DISC =
      tabulate(1024, k -> Math.hypot(k / 32 - 15, k % 32 - 12) < 7 ? 1 : 0);

  /** The blur keeps constants, so the best one is the mean of the data. */
  @Test
  void underALargeAlphaAnImageIsItsMean() {
    double[] b = noisy(BLUR.apply(DISC));
    double mean = Arrays.stream(b).average().orElseThrow();
    for (double alpha : vector(100, 1e6)) {
      for (Solver solver :
          List.of(
              TotalVariation.of(BLUR).alpha(alpha),
              Fista.totalVariation(BLUR).alpha(alpha),
              Fista.totalVariation(BLUR).alpha(alpha).within(Bounds.nonnegative()))) {
        Solution solution = solver.solve(b);
        assertThat(solution.reason()).isEqualTo(StopReason.CONVERGED);
        assertClose(solution.x(), tabulate(1024, k -> mean), 0.02);
      }
    }
  }

  /** The operator is square, so any level can be reached by blowing x up. */
  @Test
  void totalVariationDoesNotFitALevelThatIsFarTooLow() {
    Solution solution =
        TotalVariation.of(BLUR).solve(noisy(BLUR.apply(DISC)), Noise.perSample(1e-4));
    assertThat(solution.reason()).isEqualTo(StopReason.NOISE_LEVEL_OUT_OF_REACH);
    assertClose(solution.x(), DISC, 0.2);
  }

  /** Its gradient comes from a recurrence, which keeps the rounding error of the first residual. */
  @Test
  void cglsDoesNotRunAwayFromItsSolution() {
    for (int seed = 0; seed < 50; seed++) {
      double[] column = gaussian(4, seed);
      double[] b = plus(column, 1e-3, gaussian(4, seed + 100));
      double fit =
          IntStream.range(0, 4).mapToDouble(i -> column[i] * b[i]).sum()
              / Math.pow(norm(column), 2);
      Solution solution =
          Cgls.of(DenseMatrix.of(4, 2, (i, j) -> column[i]))
              .start(vector(0.4, 0.4))
              .solve(b, Stop.convergence());
      assertThat(solution.reason()).isEqualTo(StopReason.CONVERGED);
      assertClose(solution.x(), vector(fit / 2, fit / 2), 1e-9);
    }
  }
}
