package io.wellposed.iterative;

import static io.wellposed.testing.Fixtures.assertClose;
import static io.wellposed.testing.Fixtures.norm;
import static io.wellposed.testing.Fixtures.tabulate;
import static io.wellposed.testing.Fixtures.withSineNoise;
import static org.assertj.core.api.Assertions.assertThat;

import io.wellposed.Noise;
import io.wellposed.Quantity;
import io.wellposed.Solution;
import io.wellposed.StopReason;
import io.wellposed.diagnostics.Picard;
import io.wellposed.internal.Minima;
import io.wellposed.operator.DenseMatrix;
import io.wellposed.problems.TestProblem;
import io.wellposed.spectral.Tikhonov;
import io.wellposed.stop.Stop;
import io.wellposed.testing.Data;
import org.junit.jupiter.api.Test;

/** The choices of alpha, hybrid and direct, against an independent NumPy computation. */
class ParameterChoiceTest {
  private static final TestProblem PROBLEM =
      TestProblem.of(
          DenseMatrix.of(
              1000, 100, (i, j) -> Math.exp(-Math.abs((i + 0.5) / 1000 - t(j)) / 0.1) / 100),
          tabulate(100, j -> Math.sin(Math.PI * t(j)) + (t(j) > 0.3 && t(j) < 0.5 ? 1 : 0)));
  private static final double[] B = withSineNoise(PROBLEM.data(), 0.01);
  private static final Noise NOISE = Noise.norm(0.01 * norm(PROBLEM.data()));
  private static final Tikhonov TIKHONOV = Tikhonov.of(PROBLEM.operator());
  private static final HybridLsqr HYBRID = HybridLsqr.of(PROBLEM.operator());

  private static double t(int j) {
    return (j + 0.5) / 100;
  }

  private static void assertChoice(Solution solution, double alpha, double error) {
    assertClose(solution.iterate().get(Quantity.ALPHA), alpha, 1e-3);
    assertClose(PROBLEM.relativeError(solution.x()), error, 1e-4);
  }

  @Test
  void directRules() {
    assertClose(norm(B), 5.76000568, 1e-8);
    Picard picard = Picard.of(PROBLEM.operator(), B);
    assertChoice(TIKHONOV.solve(B, Stop.gcv()), 3.434463e-5, 0.1233322);
    assertChoice(TIKHONOV.solve(B, Stop.discrepancy(NOISE, 1)), 2.025422e-4, 0.0877494);
    assertChoice(TIKHONOV.solve(B, Stop.upre(picard.noiseEstimate())), 3.530079e-5, 0.1219097);
    assertChoice(
        TIKHONOV.alpha(picard.alphaByPartialGcv(60).value()).solve(B), 7.799541e-5, 0.0945104);
    assertChoice(
        TIKHONOV.alpha(picard.alphaByGsure(NOISE).value()).solve(B), 1.017662e-4, 0.0903713);
    double oracle =
        Minima.scan(a -> PROBLEM.relativeError(TIKHONOV.alpha(a).solve(B).x()), 1e-8, 1, false);
    assertChoice(TIKHONOV.alpha(oracle).solve(B), 1.721332e-4, 0.0875301);
  }

  @Test
  void hybridVariants() {
    assertChoice(HYBRID.weightedGcv(1).solve(B, Stop.maxSteps(5)), 8.676021e-4, 0.1385219);
    assertChoice(HYBRID.weightedGcv(1).solve(B, Stop.maxSteps(20)), 1.629716e-3, 0.1114948);
    assertChoice(HYBRID.solve(B, Stop.maxSteps(20)), 8.575598e-4, 0.1017972);
    assertChoice(HYBRID.solve(B, Stop.maxSteps(60)), 2.683837e-4, 0.0890287);
    assertChoice(HYBRID.modifiedGcv().solve(B, Stop.maxSteps(20)), 5.116680e-7, 0.2805048);
    assertChoice(HYBRID.modifiedGcv().solve(B, Stop.maxSteps(60)), 1.088227e-6, 0.5630646);
    assertChoice(HYBRID.modifiedGcv().solve(B, Stop.maxSteps(100)), 3.434463e-5, 0.1233322);
  }

  @Test
  void theHybridStopsWhenGcvLevelsOff() {
    Solution solution = HYBRID.adaptiveGcv().solve(B);
    assertThat(solution.index()).isEqualTo(7);
    assertChoice(solution, 1.556121e-3, 0.1226261);
  }

  @Test
  void theHybridWithANoiseLevelApproachesTikhonovsChoice() {
    HybridLsqr solver = HYBRID.discrepancy(NOISE, 1);
    assertChoice(solver.solve(B, Stop.maxSteps(60)), 2.025422e-4, 0.0877494);
    Solution settled = solver.solve(B);
    assertThat(settled.reason().isSuccess()).isTrue();
    assertClose(settled.residualNorm(), 0.01 * norm(PROBLEM.data()), 1e-8);
    assertClose(PROBLEM.relativeError(settled.x()), 0.0877494, 0.02);
  }

  @Test
  void theHybridOwnsUpToAnUnreachableLevel() {
    Solution solution =
        HybridLsqr.of(Data.NMR.a()).discrepancy(Noise.norm(3.70), 1.01).solve(Data.NMR.b());
    assertThat(solution.reason()).isEqualTo(StopReason.NOISE_LEVEL_OUT_OF_REACH);
    assertThat(norm(solution.x())).isBetween(2.5, 4.0);
  }

  @Test
  void randomProbesFindNearlyTheExactDegreesOfFreedom() {
    Solution probed = AlphaPath.of(Lsqr.of(PROBLEM.operator())).solve(B, Stop.gcv(2));
    double exact = TIKHONOV.solve(B, Stop.gcv(2)).iterate().get(Quantity.ALPHA);
    assertThat(probed.iterate().get(Quantity.ALPHA)).isBetween(exact / 2, exact * 2);
  }

  @Test
  void picardDataAndFilterFactors() {
    Picard picard =
        Picard.of(DenseMatrix.of(3, 2, new double[] {0, 2, -4, 0, 0, 0}), new double[] {1, 8, 3});
    assertClose(picard.singularValues(), new double[] {4, 2}, 1e-15);
    assertClose(picard.coefficients(), new double[] {8, 1}, 1e-15);
    assertClose(picard.solutionCoefficients(), new double[] {2, 0.5}, 1e-15);
    assertClose(picard.noiseEstimate().normFor(new double[1]), 3, 1e-14);

    picard = Picard.of(PROBLEM.operator(), B);
    double[] s = picard.singularValues();
    double[] x = Landweber.of(PROBLEM.operator()).stepSize(2).solve(B, Stop.maxSteps(50)).x();
    assertClose(
        picard.filterFactors(x), tabulate(100, i -> 1 - Math.pow(1 - 2 * s[i] * s[i], 50)), 1e-8);
  }
}
