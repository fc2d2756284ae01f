package io.wellposed.internal.model;

import io.wellposed.Progress;
import io.wellposed.Solver;
import io.wellposed.StopReason;
import io.wellposed.StoppingRule;
import io.wellposed.internal.Thresholds;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A default rule for methods whose own iterates do not reveal in time that a problem is well
 * conditioned. It asks at the start of its first run, as part of the set-up, and then either solves
 * the problem or regularises it.
 */
public record WellConditioned(
    Predicate<Progress> test, StoppingRule solving, StoppingRule regularizing)
    implements StoppingRule {
  /** Whether so many leading singular values are that close together. */
  public static boolean holdsFor(double[] values, int count) {
    return count == 0 || Math.pow(values[0] / values[count - 1], 2) <= Thresholds.WELL_CONDITIONED;
  }

  /** One rule if the problem's {@link Verdict} is good, and else another. */
  public static StoppingRule of(
      LeastSquares problem, StoppingRule solving, StoppingRule regularizing) {
    return new WellConditioned(start -> problem.isWellConditioned(), solving, regularizing);
  }

  @Override
  public Monitor newMonitor(Solver solver) {
    return new Monitor() {
      private final Monitor easy = solving.newMonitor(solver);
      private final Monitor hard = regularizing.newMonitor(solver);
      private Monitor chosen = hard;
      private boolean asked;
      private boolean solves;

      @Override
      public @Nullable StopReason observe(Progress current) {
        if (!asked) {
          solves = test.test(current);
          asked = true;
          chosen = solves ? easy : hard;
        }
        return chosen.observe(current);
      }

      @Override
      public StopReason conclude(Progress last, StopReason ending) {
        return chosen.conclude(last, ending);
      }

      @Override
      public @Nullable Progress pick() {
        return chosen.pick();
      }

      @Override
      public double score() {
        return chosen.score();
      }

      @Override
      public double noiseEstimate() {
        return chosen.noiseEstimate();
      }

      @Override
      public boolean reset() {
        return chosen.reset();
      }

      @Override
      public String remark() {
        return solves
            ? "The problem is well conditioned, so it was not regularised."
            : chosen.remark();
      }
    };
  }

  @Override
  public String toString() {
    return regularizing.toString();
  }
}
