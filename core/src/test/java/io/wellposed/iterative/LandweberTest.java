package io.wellposed.iterative;

import static io.wellposed.testing.Fixtures.P;
import static io.wellposed.testing.Fixtures.assertClose;
import static io.wellposed.testing.Fixtures.iterates;
import static io.wellposed.testing.Fixtures.pData;
import static io.wellposed.testing.Fixtures.tabulate;
import static io.wellposed.testing.Fixtures.withSineNoise;
import static java.util.Comparator.comparingDouble;
import static org.assertj.core.api.Assertions.assertThat;

import io.wellposed.Iterate;
import io.wellposed.Noise;
import io.wellposed.Solution;
import io.wellposed.StopReason;
import io.wellposed.StoppingRule;
import io.wellposed.operator.DenseMatrix;
import io.wellposed.problems.TestProblem;
import io.wellposed.stop.Stop;
import io.wellposed.testing.Fixtures;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

class LandweberTest {
  private static final double OMEGA = 89.9450905;
  private static final TestProblem GREEN =
      TestProblem.of(
          DenseMatrix.of(64, 64, (i, j) -> t(Math.min(i, j)) * (1 - t(Math.max(i, j))) / 64),
          tabulate(64, i -> t(i) * (1 - t(i))));
  private static final double[] B = withSineNoise(GREEN.data(), 0.01);
  private static final StoppingRule DISCREPANCY =
      Stop.discrepancy(Noise.norm(0.01 * Fixtures.norm(GREEN.data())), 1.1);

  private static double t(int i) {
    return (i + 0.5) / 64;
  }

  @Test
  void theReciprocalOfTheSquaredFrobeniusNormAsStep() {
    Landweber solver = Landweber.of(GREEN.operator()).stepSize(OMEGA);
    List<Iterate> path = iterates(solver, B, 400);
    assertClose(GREEN.relativeError(path.get(10).x()), 0.03395577, 1e-6);
    assertClose(GREEN.relativeError(path.get(100).x()), 0.01608504, 1e-6);
    assertThat(Collections.min(path, comparingDouble(it -> GREEN.relativeError(it.x()))).index())
        .isEqualTo(131);
    Solution stopped = solver.solve(B, DISCREPANCY);
    assertThat(stopped.index()).isEqualTo(3);
    assertClose(GREEN.relativeError(stopped.x()), 0.0367409, 2e-6);
  }

  @Test
  void twiceThatStep() {
    Landweber solver = Landweber.of(GREEN.operator()).stepSize(2 * OMEGA);
    assertClose(GREEN.relativeError(solver.solve(B, Stop.maxSteps(10)).x()), 0.1939587, 1e-6);
    Solution stopped = solver.solve(B, DISCREPANCY);
    assertThat(stopped.index()).isEqualTo(33);
    assertClose(GREEN.relativeError(stopped.x()), 0.01983694, 1e-6);
  }

  @Test
  void aRisingResidualEndsAsDivergedWithTheBestIterate() {
    // The squared norm of P is 5.3, so this step is too long.
    Landweber solver = Landweber.of(P).stepSize(0.39);
    List<Iterate> path = iterates(solver, pData(), 100);
    for (StoppingRule rule : List.of(Stop.maxSteps(100), Stop.discrepancy(Noise.norm(0.1)))) {
      Solution solution = solver.solve(pData(), rule);
      assertThat(solution.reason()).isEqualTo(StopReason.DIVERGED);
      assertThat(solution.index()).isEqualTo(solution.steps() - 1);
      assertThat(solution.residualNorm())
          .isEqualTo(Collections.min(path, comparingDouble(Iterate::residualNorm)).residualNorm());
    }
    assertThat(solver.solve(pData()).reason()).isEqualTo(StopReason.DIVERGED);
  }
}
