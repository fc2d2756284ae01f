package io.wellposed;

import static io.wellposed.testing.Fixtures.gaussian;
import static io.wellposed.testing.Fixtures.norm;
import static io.wellposed.testing.Fixtures.plus;
import static io.wellposed.testing.Fixtures.tabulate;
import static io.wellposed.testing.Fixtures.vector;
import static org.assertj.core.api.Assertions.assertThat;

import io.wellposed.iterative.Cgls;
import io.wellposed.iterative.Lsmr;
import io.wellposed.iterative.Lsqr;
import io.wellposed.nonlinear.OneStep;
import io.wellposed.operator.DenseMatrix;
import io.wellposed.operator.NonlinearOperator;
import io.wellposed.sketch.HessianSketch;
import io.wellposed.spectral.Tikhonov;
import io.wellposed.spectral.TruncatedSvd;
import io.wellposed.stop.Stop;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Shapes on both sides of the sizes at which the code takes another route. A is a nearly diagonal B
 * twice over, so the residual (r, -r) is orthogonal to its range, and the minimiser is known.
 */
class SizeThresholdsTest {
  @ParameterizedTest
  @CsvSource({
    "8, 15",
    "8, 16",
    "8, 17", // The panel of reflections.
    "23, 32",
    "24, 32",
    "16, 47",
    "16, 48", // A QR decomposition first, if tall or wide enough.
    "60, 50",
    "60, 51", // What may be a regression.
    "70, 64",
    "70, 65",
    "100, 24",
    "101, 24", // Blocks, and the many data of the automatic rule.
    "511, 9",
    "513, 9",
    "9, 1023",
    "9, 1025", // The pieces of a long vector.
    "24999, 16",
    "25001, 16" // Threads.
  })
  void theMinimiserIsFound(int half, int n) {
    Random random = new Random(half * 10_000L + n);
    double full = 0.3 / Math.sqrt(Math.max(half, n));
    for (double tail : half * n > 100_000 ? vector(full) : vector(1e-10, full)) {
      DenseMatrix noise = gaussian(half, n, random.nextLong());
      DenseMatrix a =
          DenseMatrix.of(
              2 * half,
              n,
              (i, j) -> (i % half == j ? 1 + j % 3 : 0) + tail * noise.get(i % half, j));
      // In the range of A', so it is the minimiser of least norm where there are several.
      double[] x = a.applyAdjoint(gaussian(2 * half, random.nextLong()));
      double[] r = gaussian(half, random.nextLong());
      double[] b = plus(a.apply(x), 0.1, tabulate(2 * half, i -> i < half ? r[i] : -r[i - half]));
      // This prior makes the same x minimise the penalised sum, with the residual b - A x + e.
      double[] e = gaussian(2 * half, random.nextLong());
      double[] prior = plus(x, -1 / 0.5, a.applyAdjoint(e));
      for (Solver solver :
          List.of(
              Lsqr.of(a),
              Cgls.of(a),
              Lsmr.of(a),
              Tikhonov.of(a).alpha(0),
              TruncatedSvd.of(a),
              HessianSketch.of(a).alpha(0))) {
        assertFinds(solver, b, x);
      }
      for (Solver solver :
          List.of(
              Lsqr.of(a).alpha(0.5).prior(prior),
              Tikhonov.of(a).alpha(0.5).prior(prior),
              HessianSketch.of(a).alpha(0.5).prior(prior),
              OneStep.of(NonlinearOperator.of(a)).alpha(0.5).start(prior))) {
        assertFinds(solver, plus(b, 1, e), x);
      }
    }
  }

  private static void assertFinds(Solver solver, double[] b, double[] x) {
    Solution solution = solver.solve(b, Stop.convergence());
    assertThat(solution.reason()).as("%s", solver.traits()).isEqualTo(StopReason.CONVERGED);
    assertThat(norm(plus(solution.x(), -1, x)))
        .as("%s", solver.traits())
        .isLessThan(1e-10 * norm(x));
  }
}
