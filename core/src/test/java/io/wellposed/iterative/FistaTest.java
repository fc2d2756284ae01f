package io.wellposed.iterative;

import static io.wellposed.testing.Fixtures.assertClose;
import static io.wellposed.testing.Fixtures.gaussian;
import static io.wellposed.testing.Fixtures.identity;
import static io.wellposed.testing.Fixtures.tabulate;
import static io.wellposed.testing.Fixtures.vector;
import static io.wellposed.testing.Fixtures.withSineNoise;
import static io.wellposed.testing.Signals.error;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.wellposed.Bounds;
import io.wellposed.Noise;
import io.wellposed.Session;
import io.wellposed.Solution;
import io.wellposed.Solver;
import io.wellposed.StopReason;
import io.wellposed.operator.DenseMatrix;
import io.wellposed.problems.Problems;
import io.wellposed.problems.TestProblem;
import io.wellposed.stop.Stop;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class FistaTest {
  /** For A = I, x is b moved towards 0 by alpha / 2, and then clipped. */
  @Test
  void denoisingIsShrinkage() {
    Fista solver = Fista.l1(identity(4)).alpha(2);
    double[] b = vector(3, -0.5, -4, 1.5);
    assertClose(solver.solve(b).x(), vector(2, 0, -3, 0.5), 1e-8);
    assertClose(solver.within(Bounds.between(0, 1)).solve(b).x(), vector(1, 0, 0, 0.5), 1e-8);
    assertClose(
        solver.weights(vector(2, 2, 2, 2)).solve(b).x(), vector(2.75, -0.25, -3.75, 1.25), 1e-8);
  }

  @Test
  void theLassoMeetsItsOptimalityConditions() {
    DenseMatrix a = gaussian(40, 100, 1);
    double[] b = gaussian(40, 2);
    Solution solution = Fista.l1(a).alpha(3).solve(b);
    double[] pull = a.applyAdjoint(solution.iterate().residual());
    double[] x = solution.x();
    assertThat(solution.reason()).isEqualTo(StopReason.CONVERGED);
    assertThat(Arrays.stream(x).filter(value -> value != 0).count()).isBetween(1L, 40L);
    for (int j = 0; j < x.length; j++) {
      assertThat(pull[j]).isCloseTo(1.5 * Math.signum(x[j]), within(x[j] == 0 ? 1.5 : 1e-6));
    }
  }

  @Test
  void aSparseSignalIsRecoveredFromFewData() {
    DenseMatrix a = gaussian(80, 200, 1);
    double[] x = tabulate(200, j -> j % 29 == 3 ? 1 + j % 2 : 0);
    double[] b = withSineNoise(a.apply(x), 0.01);
    assertThat(error(Fista.l1(a).solve(b, Stop.discrepancy(Noise.relative(0.01))).x(), x))
        .isLessThan(0.02);
  }

  @Test
  void boundsAloneReachTheBoundedMinimiser() {
    DenseMatrix a = gaussian(30, 10, 1);
    double[] b = gaussian(30, 2);
    Bounds bounds = Bounds.between(-0.05, 0.1);
    assertClose(
        Fista.bounded(a, bounds).solve(b, Stop.convergence()).x(),
        BoundedLeastSquares.of(a, bounds).alpha(0).solve(b).x(),
        1e-10);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Fista.bounded(a, bounds).alpha(1))
        .withMessageContaining("no alpha");
  }

  /** Clipping after denoising would leave the second entry at 3.5. */
  @Test
  void variationWithinUnequalBounds() {
    Bounds bounds = Bounds.between(vector(6, 0), vector(9, 9));
    assertClose(
        Fista.totalVariation(identity(2))
            .alpha(1)
            .within(bounds)
            .solve(vector(0, 4), Stop.tolerance(1e-9))
            .x(),
        vector(6, 4.5),
        1e-7);
  }

  @Test
  void zeroDataFromAStart() {
    assertThat(
            Fista.bounded(identity(1), Bounds.nonnegative()).start(vector(1)).solve(vector(0)).x())
        .containsExactly(0);
  }

  @Test
  void aPathIgnoresAWarmStart() {
    TestProblem problem = Problems.wing(32);
    Solver path = Fista.totalVariation(problem.operator());
    Session session = new Session(path, Stop.hankeRaus()).warmStart(20);
    session.solve(problem.noisyData(0.01, 1));
    session.solve(problem.noisyData(0.01, 2));
    assertThat(session.answer().x())
        .containsExactly(path.solve(problem.noisyData(0.01, 2), Stop.hankeRaus()).x());
  }
}
