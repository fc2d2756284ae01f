package io.wellposed.stop;

import static io.wellposed.testing.Fixtures.P;
import static io.wellposed.testing.Fixtures.assertClose;
import static io.wellposed.testing.Fixtures.gaussian;
import static io.wellposed.testing.Fixtures.iterates;
import static io.wellposed.testing.Fixtures.pData;
import static io.wellposed.testing.Fixtures.pSolution;
import static io.wellposed.testing.Fixtures.plus;
import static io.wellposed.testing.Fixtures.tabulate;
import static io.wellposed.testing.Fixtures.withSineNoise;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.wellposed.Iterate;
import io.wellposed.Iteration;
import io.wellposed.Model;
import io.wellposed.Noise;
import io.wellposed.Selection;
import io.wellposed.Solution;
import io.wellposed.Solver;
import io.wellposed.StopReason;
import io.wellposed.StoppingRule;
import io.wellposed.Traits;
import io.wellposed.iterative.Landweber;
import io.wellposed.iterative.Lsqr;
import io.wellposed.operator.LinearOperator;
import io.wellposed.problems.TestProblem;
import io.wellposed.testing.Jvm;
import io.wellposed.testing.Midpoint;
import java.time.Duration;
import java.util.List;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;

/** On the problem used here, Hanke-Raus picks 3 after 9 steps, and the discrepancy is met at 5. */
class RuleBehaviourTest {
  private static final TestProblem PHILLIPS = Midpoint.phillips(64);
  private static final double[] B = withSineNoise(PHILLIPS.data(), 0.01);
  private static final Solver LSQR = Lsqr.of(PHILLIPS.operator());
  private static final StoppingRule DISCREPANCY = Stop.discrepancy(Noise.relative(0.01));

  private static void assertEnds(StoppingRule rule, StopReason reason, int index, int steps) {
    Solution solution = LSQR.solve(B, rule);
    assertThat(List.<Object>of(solution.reason(), solution.index(), solution.steps()))
        .as("%s", rule)
        .containsExactly(reason, index, steps);
  }

  @Test
  void orAnswersForTheRuleThatCameFirst() {
    assertEnds(Stop.hankeRaus().or(DISCREPANCY), StopReason.RULE_MET, 5, 5);
    assertEnds(Stop.when(it -> it.index() == 12).or(Stop.hankeRaus()), StopReason.RULE_MET, 3, 9);
    assertEnds(Stop.maxSteps(5).or(DISCREPANCY), StopReason.RULE_MET, 5, 5);
  }

  @Test
  void aLimitAnswersWithTheOtherRulesBestSoFar() {
    StoppingRule day = Stop.after(Duration.ofDays(1));
    assertEnds(Stop.hankeRaus().or(Stop.maxSteps(6)), StopReason.LIMIT, 3, 6);
    assertEnds(Stop.maxSteps(6).or(day).or(Stop.hankeRaus()), StopReason.LIMIT, 3, 6);
    assertEnds(day.or(Stop.hankeRaus().or(Stop.maxSteps(6))), StopReason.LIMIT, 3, 6);
    assertEnds(DISCREPANCY.or(Stop.maxSteps(4)), StopReason.LIMIT, 4, 4);
    assertThat(LSQR.solve(B, Stop.maxSteps(6).or(Stop.hankeRaus())).remark()).contains("confirmed");
  }

  @Test
  void andWaitsForBoth() {
    assertEnds(DISCREPANCY.and(Stop.hankeRaus()), StopReason.RULE_MET, 3, 9);
    assertEnds(DISCREPANCY.and(Stop.maxSteps(7)), StopReason.RULE_MET, 7, 7);
    assertEnds(Stop.maxSteps(12).and(Stop.hankeRaus()), StopReason.RULE_MET, 3, 12);
    assertEnds(DISCREPANCY.and(Stop.hankeRaus()).or(Stop.maxSteps(7)), StopReason.LIMIT, 3, 7);
    StoppingRule unreachable = Stop.discrepancy(Noise.norm(0.1));
    assertThat(Lsqr.of(P).solve(pData(), Stop.tolerance(1e-6).and(unreachable)).reason())
        .isEqualTo(StopReason.NOISE_LEVEL_OUT_OF_REACH);
  }

  @Test
  void everyRunEndsButAnExplicitLimitReplacesTheDefault() {
    Solver slow = Landweber.of(P).stepSize(1e-9);
    assertThat(slow.solve(pData(), Stop.when(it -> false)).steps()).isEqualTo(10_000);
    assertThat(slow.solve(pData(), Stop.when(it -> false).or(Stop.maxSteps(12_345))).steps())
        .isEqualTo(12_345);
    assertThat(slow.solve(pData(), Stop.after(Duration.ofMillis(5))).reason())
        .isEqualTo(StopReason.DEADLINE);
    assertEnds(
        DISCREPANCY.or(Stop.after(Duration.ofSeconds(Long.MAX_VALUE))), StopReason.RULE_MET, 5, 5);
  }

  @Test
  void anUnreachableLevelOnAWellConditionedProblemGivesItsSolution() {
    Solution solution = Lsqr.of(P).solve(pData(), Stop.discrepancy(Noise.norm(0.1)));
    assertThat(solution.reason()).isEqualTo(StopReason.NOISE_LEVEL_OUT_OF_REACH);
    assertClose(solution.x(), pSolution(), 1e-12);
  }

  @Test
  void aGuardThatNeverOpensIsReported() {
    double[] mostlyNoise = plus(PHILLIPS.data(), 5, gaussian(64, 1));
    Solution solution = LSQR.solve(mostlyNoise, Stop.hankeRaus().or(Stop.maxSteps(10)));
    assertThat(solution.index()).isZero();
    assertThat(solution.remark()).contains("unguarded");
  }

  @Test
  void aRuleGivesTheSameAnswerOnCollectedIterates() {
    List<Iterate> path = iterates(LSQR, B, 60);
    for (StoppingRule rule :
        List.of(
            Stop.automatic(),
            DISCREPANCY,
            Stop.hankeRausPlateau(),
            Stop.quasiOptimality(),
            Stop.residualTimesNorm(),
            Stop.ncp())) {
      Selection selection = new Selection(rule);
      path.forEach(selection::offer);
      assertThat(selection.finish().orElseThrow()).hasToString(LSQR.solve(B, rule).toString());
    }
    assertThat(new Selection(DISCREPANCY).finish()).isEmpty();
  }

  @Test
  void iteratesOfTwoRunsAreRefused() {
    Selection selection = new Selection(DISCREPANCY);
    selection.offer(iterates(LSQR, B, 1).get(0));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> selection.offer(iterates(LSQR, B, 1).get(1)))
        .withMessageContaining("one run");
  }

  @Test
  void thePlateauRuleHoldsABoundedNumberOfLongVectors() {
    int n = 50_000;
    double[] sigma = tabulate(n, i -> Math.exp(-10.0 * i / n));
    BiConsumer<double[], double[]> diagonal =
        (in, out) -> {
          for (int i = 0; i < n; i++) {
            out[i] = sigma[i] * in[i];
          }
        };
    Solver solver = Landweber.of(LinearOperator.of(n, n, diagonal, diagonal));
    double[] b = withSineNoise(tabulate(n, i -> sigma[i] * sigma[i]), 0.1);
    Solution warm = solver.solve(b, Stop.hankeRausPlateau());
    assertThat(warm.steps()).isGreaterThan(500);
    long allowance = 80L * Double.BYTES * n;
    assertThat(Jvm.allocatedWhenWarm(() -> solver.solve(b, Stop.hankeRausPlateau()), allowance))
        .isLessThan(allowance);
  }

  /** A solver of one's own, whose run must not even begin under a rule that does not suit it. */
  private record Unstartable(Traits traits) implements Solver {
    @Override
    public Model model() {
      return Model.of(P);
    }

    @Override
    public StoppingRule defaultRule() {
      return Stop.maxSteps(7);
    }

    @Override
    public Iteration newIteration() {
      throw new AssertionError("the rule was not refused");
    }
  }

  @Test
  void aRuleThatDoesNotSuitIsRefusedWithOneThatDoes() {
    Solver converging = new Unstartable(Traits.of("mine", Traits.Steps.CONVERGE));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> converging.solve(pData(), Stop.maxSteps(3).or(DISCREPANCY)))
        .withMessageContainingAll("discrepancy", "mine", "a limit of 7 steps");
    Solver gainless = new Unstartable(Traits.of("mine", Traits.Steps.REGULARIZE));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> gainless.solve(pData(), Stop.hankeRaus()))
        .withMessageContainingAll("Hanke-Raus", "gain", "a limit of 7 steps");
  }
}
