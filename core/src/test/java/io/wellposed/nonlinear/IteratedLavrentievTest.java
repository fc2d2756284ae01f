package io.wellposed.nonlinear;

import static io.wellposed.testing.Fixtures.assertClose;
import static io.wellposed.testing.Fixtures.iterates;
import static io.wellposed.testing.Fixtures.matrix;
import static io.wellposed.testing.Fixtures.norm;
import static io.wellposed.testing.Fixtures.plus;
import static io.wellposed.testing.Fixtures.vector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.wellposed.Iterate;
import io.wellposed.Noise;
import io.wellposed.Quantity;
import io.wellposed.Solution;
import io.wellposed.Solver;
import io.wellposed.StopReason;
import io.wellposed.StoppingRule;
import io.wellposed.iterative.Gmres;
import io.wellposed.operator.NonlinearOperator;
import io.wellposed.testing.Fixtures;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The indices under Singh's rule are the paper's; the other figures are from an independent
 * implementation in NumPy.
 */
class IteratedLavrentievTest {
  private static final IteratedLavrentiev UPDATED =
      IteratedLavrentiev.of(Cubic.F).start(Cubic.start()).alphaSchedule(1e-3, 0.5);
  private static final IteratedLavrentiev FROZEN = UPDATED.frozen();

  private static void check(Solver solver, double[] b, StoppingRule rule, int index, double error) {
    Solution pick = solver.solve(b, rule);
    assertThat(pick.index()).isEqualTo(index);
    assertThat(pick.reason()).isEqualTo(index == 0 ? StopReason.DIVERGED : StopReason.RULE_MET);
    assertClose(Cubic.error(pick), error, 1e-5);
  }

  @ParameterizedTest
  @CsvSource({
    "1e-4, 1, 0.0443932, 1, 0.0443932, 2, 0.0130916",
    "5e-5, 2, 0.0410687, 2, 0.0394381, 3, 0.0129088",
    "1e-5, 3, 0.0159990, 2, 0.00862557, 4, 0.00513064",
    "5e-6, 3, 0.00814040, 3, 0.00816486, 5, 0.00496427",
    "1e-6, 5, 0.00585644, 3, 0.00173690, 7, 0.00360694",
    "5e-7, 6, 0.00556743, 3, 0.000943906, 8, 0.00338434",
    "1e-7, 8, 0.00403824, 3, 0.000387609, 10, 0.00235589"
  })
  void singhsTables(
      double delta,
      int frozen,
      double frozenError,
      int updated,
      double updatedError,
      int smooth,
      double smoothError) {
    double[] shifted = plus(Cubic.data(), delta, Cubic.sample(t -> 1));
    check(FROZEN, shifted, LavrentievRules.singh(), frozen, frozenError);
    check(UPDATED, shifted, LavrentievRules.singh(), updated, updatedError);
    double[] wave = Cubic.sample(t -> Math.cos(2 * Math.PI * t));
    check(
        FROZEN,
        plus(Cubic.data(), delta / norm(wave), wave),
        LavrentievRules.singh(),
        smooth,
        smoothError);
  }

  @Test
  void everyRuleOnOneRun() {
    double[] b = Cubic.noisy(Cubic.data(), 1e-5);
    Noise noise = Noise.norm(1e-5);
    for (Solver solver : List.of(FROZEN, UPDATED, UPDATED.linearSolver(Gmres::of))) {
      boolean frozen = solver.equals(FROZEN);
      List<Iterate> all = iterates(solver, b, 3);
      double[] residuals = {
        7.245699e-3,
        6.359408e-4,
        frozen ? 1.889549e-4 : 1.204429e-4,
        frozen ? 8.289743e-5 : 6.054592e-5
      };
      double[] smoothed = {
        20.56758, 1.443864, frozen ? 0.9078643 : 0.8924268, frozen ? 0.8466975 : 0.8450822
      };
      for (int k = 0; k < 4; k++) {
        assertClose(all.get(k).residualNorm(), residuals[k], 1e-5);
        assertClose(all.get(k).get(Quantity.SMOOTHED_RESIDUAL), 1e-5 * smoothed[k], 1e-5);
      }
      check(solver, b, LavrentievRules.singh(), frozen ? 3 : 2, frozen ? 3.650672e-3 : 1.929465e-3);
      check(solver, b, LavrentievRules.jinWang(), 4, frozen ? 7.013264e-3 : 7.091431e-3);
      for (StoppingRule rule :
          List.of(
              LavrentievRules.mahale(noise, 1.5),
              LavrentievRules.squaredResidual(noise, 1.5),
              LavrentievRules.smoothedQuotient())) {
        check(solver, b, rule, 1, 3.203088e-3);
      }
    }
    List<Iterate> whole = iterates(FROZEN, b, 30);
    assertThat(whole).hasSize(11);
    assertThat(whole.get(10).x()).isEqualTo(whole.get(9).x());
    assertThat(whole.get(10).outcome().orElseThrow().reason()).isEqualTo(StopReason.DIVERGED);
    assertThat(UPDATED.solve(b, LavrentievRules.singh()).steps()).isEqualTo(30);
  }

  @Test
  void whereSinghsRuleFails() {
    double[] b = Cubic.noisy(Cubic.data(), 1e-7);
    check(FROZEN.alphaSchedule(0.01, 0.5), b, LavrentievRules.singh(), 1, 6.727634e-3);
    check(FROZEN.alphaSchedule(0.01, 0.5), b, LavrentievRules.smoothedQuotient(), 7, 2.911728e-4);
    check(FROZEN.alphaSchedule(0.05, 0.5), b, LavrentievRules.singh(), 0, 2.348341e-2);
    check(FROZEN.alphaSchedule(0.05, 0.5), b, LavrentievRules.smoothedQuotient(), 10, 2.405969e-4);

    double[] truth = Cubic.sample(t -> Math.sin(Math.PI * t));
    Solver linear = IteratedLavrentiev.of(NonlinearOperator.of(Cubic.K)).alphaSchedule(0.1, 0.5);
    double[] data = Cubic.noisy(Cubic.K.apply(truth), 1e-5);
    assertClose(Cubic.error(linear.solve(data, LavrentievRules.singh()), truth), 0.3512183, 1e-5);
    for (StoppingRule rule :
        List.of(
            LavrentievRules.smoothedQuotient(), LavrentievRules.mahale(Noise.norm(1e-5), 1.5))) {
      assertClose(Cubic.error(linear.solve(data, rule), truth), 3.432909e-3, 1e-5);
    }
  }

  /** The start has an error of 0.0235. */
  @Test
  void theDefaultsImproveOnTheStart() {
    Solution pick =
        IteratedLavrentiev.of(Cubic.F).start(Cubic.start()).solve(Cubic.noisy(Cubic.data(), 1e-5));
    assertThat(pick.reason()).isEqualTo(StopReason.RULE_MET);
    assertThat(Cubic.error(pick)).isLessThan(0.005);
  }

  @Test
  void aSingularSystemAndAFlatStartAreReported() {
    Solver singular =
        IteratedLavrentiev.of(NonlinearOperator.of(matrix(vector(-1, 0), vector(0, 1))))
            .alphaSchedule(1, 0.5);
    assertThat(singular.solve(vector(1, 1)).reason()).isEqualTo(StopReason.BREAKDOWN);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> IteratedLavrentiev.of(Cubic.F).solve(Cubic.data()))
        .withMessageContaining("zero at the start");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> IteratedLavrentiev.of(NonlinearOperator.of(Fixtures.P)))
        .withMessageContaining("3 x 2");
  }
}
