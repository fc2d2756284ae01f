package io.wellposed.iterative;

import static io.wellposed.testing.Fixtures.assertClose;
import static io.wellposed.testing.Fixtures.matrix;
import static io.wellposed.testing.Fixtures.norm;
import static io.wellposed.testing.Fixtures.vector;
import static io.wellposed.testing.Fixtures.withSineNoise;
import static org.assertj.core.api.Assertions.assertThat;

import io.wellposed.Noise;
import io.wellposed.Quantity;
import io.wellposed.Solution;
import io.wellposed.Solver;
import io.wellposed.StopReason;
import io.wellposed.problems.TestProblem;
import io.wellposed.spectral.IteratedTikhonov;
import io.wellposed.spectral.Tikhonov;
import io.wellposed.stop.Stop;
import io.wellposed.testing.Midpoint;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The nu-method and iterated Tikhonov, against an independent NumPy computation. */
class NuMethodTest {
  private static final TestProblem GREEN =
      Midpoint.of(64, (s, t) -> Math.min(s, t) * (1 - Math.max(s, t)), t -> t * (1 - t));
  private static final double NORM = norm(GREEN.data());

  private static double eta(Solution solution) {
    return Math.pow(solution.iterate().get(Quantity.SMOOTHED_RESIDUAL), 2);
  }

  @ParameterizedTest
  @CsvSource({
    "0.01, 0.5, 18, 1.1662114, 0.03622784, 67, 0.1068088",
    "0.01, 1, 10, 1.1418058, 0.02223101, 10, 0.02223101",
    "0.01, 2, 6, 1.1554193, 0.03235603, 4, 0.03534181",
    "0.001, 0.5, 56, 1.1976815, 0.01278691, 527, 0.1655625",
    "0.001, 1, 28, 1.1754958, 0.006492027, 32, 0.005592745",
    "0.001, 2, 30, 1.1909481, 0.006453305, 22, 0.008877649"
  })
  void theTwoRules(
      double level,
      double nu,
      int index,
      double ratio,
      double error,
      int plainIndex,
      double plainError) {
    Solver solver = NuMethod.of(GREEN.operator()).nu(nu).normBound(1);
    double[] b = withSineNoise(GREEN.data(), level);
    Solution smoothed = solver.solve(b, Stop.smoothedDiscrepancy(Noise.norm(level * NORM)));
    assertThat(smoothed.index()).isEqualTo(index);
    assertClose(eta(smoothed), ratio * Math.pow(level * NORM, 2), 1e-6);
    assertClose(GREEN.relativeError(smoothed.x()), error, 1e-6);
    Solution plain = solver.solve(b, Stop.discrepancy(Noise.norm(level * NORM), 1.2));
    assertThat(plain.index()).isEqualTo(plainIndex);
    assertClose(GREEN.relativeError(plain.x()), plainError, 1e-6);
  }

  @ParameterizedTest
  @CsvSource({
    "0.5, 3.272431361, 0.0105914514",
    "1, 3.529819215, 0.00531178144",
    "2, 3.369844509, 0.00557625222"
  })
  void aScalarProblem(double nu, double x, double eta) {
    Solution solution =
        NuMethod.of(matrix(vector(0.3))).nu(nu).normBound(1).solve(vector(1), Stop.maxSteps(10));
    assertClose(solution.x()[0], x, 1e-9);
    assertClose(eta(solution), eta, 1e-8);
  }

  /** The rule of Engl and Gfrerer would stop here for any noise level, at an error of 0.24. */
  @Test
  void theSmoothedResidualDoesNotVanishByAccident() {
    double k = Math.sqrt(0.569810195);
    Solution solution =
        NuMethod.of(matrix(vector(k))).nu(0.5).normBound(1).solve(vector(k), Stop.maxSteps(1));
    assertClose(1 - solution.x()[0], 0.240253, 2e-6);
    assertClose(eta(solution), 0.081401, 1e-5);
  }

  @Test
  void aBoundThatIsSlightlyTooSmallEndsAsDiverged() {
    Solution solution =
        NuMethod.of(GREEN.operator())
            .nu(0.5)
            .normBound(1 / 1.0002)
            .solve(GREEN.data(), Stop.maxSteps(1000));
    assertThat(solution.reason()).isEqualTo(StopReason.DIVERGED);
    assertThat(solution.residualNorm()).isLessThan(0.1 * NORM);
  }

  @Test
  void iteratedTikhonov() {
    double[] b = withSineNoise(GREEN.data(), 0.001);
    Noise noise = Noise.norm(0.001 * NORM);
    Solution solution =
        IteratedTikhonov.of(GREEN.operator())
            .alpha(0.01)
            .solve(b, Stop.smoothedDiscrepancy(noise, 1.1));
    assertThat(solution.index()).isEqualTo(3);
    assertClose(2 * eta(solution), 2.0460520 * Math.pow(0.001 * NORM, 2), 1e-6);
    assertClose(GREEN.relativeError(solution.x()), 0.006913326, 1e-6);
    for (double[] figures :
        new double[][] {{1, 0.003479744, 0.01081884}, {2, 0.008674511, 0.008983704}}) {
      solution =
          Tikhonov.of(GREEN.operator())
              .iterated(figures[0])
              .solve(b, Stop.smoothedDiscrepancy(noise));
      assertClose(solution.iterate().get(Quantity.ALPHA), figures[1], 1e-6);
      assertClose(GREEN.relativeError(solution.x()), figures[2], 1e-6);
    }
  }
}
