package io.wellposed;

import static io.wellposed.testing.Fixtures.assertClose;
import static io.wellposed.testing.Fixtures.gaussian;
import static io.wellposed.testing.Fixtures.norm;
import static io.wellposed.testing.Fixtures.tabulate;
import static io.wellposed.testing.Fixtures.vector;
import static org.assertj.core.api.Assertions.assertThat;

import io.wellposed.iterative.CompressedPath;
import io.wellposed.iterative.Fista;
import io.wellposed.iterative.Lsqr;
import io.wellposed.operator.DenseMatrix;
import io.wellposed.operator.LinearOperator;
import io.wellposed.operator.Wavelet;
import io.wellposed.penalized.Reweighted;
import io.wellposed.problems.Problems;
import io.wellposed.problems.TestProblem;
import io.wellposed.spectral.Shrinkage;
import io.wellposed.spectral.Tikhonov;
import io.wellposed.stop.Stop;
import io.wellposed.testing.EveryMethod;
import io.wellposed.testing.Method;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What every solver promises about its set-up, its traits and its claims. */
class PromisesTest {
  private static final TestProblem PHILLIPS = Problems.phillips(64);
  private static final double[] NOISY = PHILLIPS.noisyData(0.01);

  /** Each run has no time at all, so it gets as little of the set-up done as it can. */
  @EveryMethod
  void aSetUpThatIsCutOffGoesOnAndLosesNothing(Method method) {
    Solver solver = method.on(PHILLIPS.operator());
    for (int attempt = 0; attempt < 300; attempt++) {
      Solution solution = solver.solve(NOISY, Stop.after(Duration.ZERO));
      assertThat(solution.reason()).isEqualTo(StopReason.DEADLINE);
      assertThat(solution.rule().orElseThrow().toString()).contains("deadline");
    }
    assertThat(solver.solve(NOISY, Stop.maxSteps(3)).x())
        .containsExactly(method.on(PHILLIPS.operator()).solve(NOISY, Stop.maxSteps(3)).x());
  }

  @Test
  void aSessionWithNoTimeStillGetsItsDecomposition() {
    Session session = new Session(Tikhonov.of(gaussian(150, 120, 1)), Stop.after(Duration.ZERO));
    double[] b = gaussian(150, 2);
    int frames = 0;
    do {
      session.solve(b);
    } while (session.solution().remark().contains("preparing") && ++frames < 10_000);
    assertThat(frames).isBetween(10, 9_999);
  }

  @ParameterizedTest
  @MethodSource("io.wellposed.testing.Method#leastSquares")
  void convergenceOnUnlikeColumnsIsTrueOrNotClaimed(Method method) {
    double[] sizes = vector(1e9, 1, 1e-9);
    DenseMatrix plain = gaussian(12, 3, 1);
    DenseMatrix a = DenseMatrix.of(12, 3, (i, j) -> plain.get(i, j) * sizes[j]);
    Solution solution = method.on(a).solve(plain.apply(vector(1, 2, 3)), Stop.maxSteps(300));
    if (solution.reason() == StopReason.CONVERGED) {
      assertClose(tabulate(3, j -> solution.x()[j] * sizes[j]), vector(1, 2, 3), 1e-8);
    }
  }

  @Test
  void everyPathRefinesAndAnswersAnyAlpha() {
    LinearOperator a = PHILLIPS.operator();
    for (Solver path :
        List.of(
            Fista.totalVariation(a),
            Fista.l1(a),
            CompressedPath.of(a, Wavelet.DAUBECHIES_3),
            Reweighted.of(a))) {
      Solution solution = path.solve(NOISY, Stop.discrepancy(Noise.relative(0.02), 1));
      assertThat(solution.residualNorm() / (0.02 * norm(NOISY)))
          .as("%s", path.traits())
          .isBetween(0.97, 1.0);
      assertThat(solution.iterate().at(0.123).get(Quantity.ALPHA)).isEqualTo(0.123);
    }
  }

  @Test
  void smoothingKeepsTheDataDimension() {
    Solver plain = Lsqr.of(PHILLIPS.operator());
    Solver few =
        new Solver() {
          @Override
          public Traits traits() {
            return plain.traits();
          }

          @Override
          public StoppingRule defaultRule() {
            return plain.defaultRule();
          }

          @Override
          public Iteration newIteration() {
            return plain.newIteration();
          }

          @Override
          public Model model() {
            return new Model() {
              @Override
              public int dataSize() {
                return 64;
              }

              @Override
              public int dataDimension() {
                return 7;
              }

              @Override
              public void residual(double[] x, double[] b, double[] residual) {
                plain.model().residual(x, b, residual);
              }
            };
          }
        };
    Solver smoothed = Shrinkage.of(Wavelet.SYMLET_4, Noise.relative(0.01)).before(few);
    assertThat(smoothed.solve(NOISY, Stop.maxSteps(1)).iterate().dataDimension()).isEqualTo(7);
  }
}
