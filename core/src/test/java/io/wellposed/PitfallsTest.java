package io.wellposed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import io.wellposed.iterative.Fista;
import io.wellposed.iterative.HybridLsqr;
import io.wellposed.iterative.Lsqr;
import io.wellposed.operator.Boundary;
import io.wellposed.operator.LinearOperator;
import io.wellposed.operator.LinearOperators;
import io.wellposed.penalized.TotalVariation;
import io.wellposed.problems.Problems;
import io.wellposed.problems.TestProblem;
import io.wellposed.spectral.Tikhonov;
import io.wellposed.stop.Stop;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

/** Easy mistakes with the API, each of which must be named or harmless. */
class PitfallsTest {
  private static final TestProblem GRAVITY = Problems.gravity(64);
  private static final double[] B = GRAVITY.noisyData(0.01);
  private static final Solver LSQR = Lsqr.of(GRAVITY.operator());

  @Test
  void aRuleCannotPickTheLiveIterate() {
    StoppingRule keepsAView =
        solver ->
            new StoppingRule.Monitor() {
              private Progress kept;

              @Override
              public StopReason observe(Progress current) {
                kept = current.index() == 2 ? current : kept;
                return current.index() == 5 ? StopReason.RULE_MET : null;
              }

              @Override
              public Progress pick() {
                return kept;
              }
            };
    assertThatIllegalStateException()
        .isThrownBy(() -> LSQR.solve(B, keepsAView))
        .withMessageContaining("Candidate");
  }

  private record Forgetful(Model model, boolean reportsResidual) implements Solver {
    @Override
    public Traits traits() {
      return Traits.of("forgetful", Traits.Steps.REGULARIZE, Quantity.GAIN);
    }

    @Override
    public StoppingRule defaultRule() {
      return Stop.maxSteps(1);
    }

    @Override
    public Iteration newIteration() {
      return new Iteration(this, new double[64]) {
        @Override
        protected void begin(double[] b) {
          if (reportsResidual) {
            reportResidualNorm(1);
          }
        }

        @Override
        protected void step() {}
      };
    }
  }

  @Test
  void aForgottenReportIsNamed() {
    assertThatIllegalStateException()
        .isThrownBy(() -> new Forgetful(LSQR.model(), false).solve(B))
        .withMessage("forgetful: begin() did not report the residual norm");
    assertThatIllegalStateException()
        .isThrownBy(() -> new Forgetful(LSQR.model(), true).solve(B))
        .withMessageContaining("did not report the gain");
  }

  @Test
  void aCancelKeepsTheRulesPick() {
    StoppingRule fit = Stop.minimumOf(it -> GRAVITY.relativeError(it.x()), 100);
    int[] asked = {0};
    Solution cancelled = LSQR.solve(B, fit.or(Stop.cancelWhen(() -> ++asked[0] > 30)));
    assertThat(cancelled.reason()).isEqualTo(StopReason.CANCELLED);
    assertThat(cancelled.index())
        .isEqualTo(LSQR.solve(B, fit).index())
        .isLessThan(cancelled.steps());
  }

  @Test
  void aSuspectNoiseLevelGetsARemark() {
    Solver tikhonov = Tikhonov.of(GRAVITY.operator());
    assertThat(tikhonov.solve(B, Stop.discrepancy(Noise.relative(0.01))).remark()).isEmpty();
    assertThat(tikhonov.solve(B, Stop.discrepancy(Noise.relative(0.008))).remark())
        .contains("seems too low", "by a factor");
    assertThat(tikhonov.solve(B, Stop.discrepancy(Noise.relative(5))).remark())
        .contains("1% is 0.01");
    LinearOperator noAdjoint =
        LinearOperator.of(64, 64, GRAVITY.operator()::apply, (y, x) -> Arrays.fill(x, 0));
    assertThat(Lsqr.of(noAdjoint).solve(B, Stop.discrepancy(Noise.relative(0.01))).remark())
        .contains("adjoint");
  }

  @Test
  void refusalsNameTheCure() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Tikhonov.of(GRAVITY.operator()).range(1e-6, 1))
        .withMessageContaining("largest alpha first");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> HybridLsqr.of(GRAVITY.operator()).solve(B, Stop.discrepancy(Noise.norm(1))))
        .withMessageContaining("discrepancy(noise)");
  }

  @Test
  void totalVariationKnowsTheShapeOfABlur() {
    LinearOperator blur = LinearOperators.gaussianBlur(1, 4, 16, Boundary.PERIODIC);
    StoppingRule few = Stop.maxSteps(5);
    assertThat(Fista.totalVariation(blur).alpha(1).solve(B, few).x())
        .isEqualTo(Fista.totalVariation(blur, 4, 16).alpha(1).solve(B, few).x());
    assertThat(TotalVariation.of(blur).alpha(1).solve(B, few).x())
        .isEqualTo(TotalVariation.of(blur, 4, 16).alpha(1).solve(B, few).x());
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Fista.totalVariation(blur, 16, 4))
        .withMessageContaining("4 rows and 16 columns");
  }
}
