package io.wellposed.penalized;

import io.wellposed.Candidate;
import io.wellposed.Progress;
import io.wellposed.Solver;
import io.wellposed.StopReason;
import io.wellposed.StoppingRule;
import org.jspecify.annotations.Nullable;

/**
 * The default rule of {@link MultiPenalty}. Until there is a candidate, it keeps a regularised fit.
 */
final class LeastScore implements StoppingRule {
  @Override
  public Monitor newMonitor(Solver solver) {
    return new Monitor() {
      private final Candidate best = new Candidate();

      @Override
      public @Nullable StopReason observe(Progress current) {
        if (best.isEmpty()
            || current.get(MultiPenalty.SCORE) < best.get(MultiPenalty.SCORE)
            || (isEmpty() && isBetterFallback(current))) {
          best.keep(current);
        }
        return null;
      }

      /** Once half of the data is fitted, the least residual norm times solution norm wins. */
      private boolean isBetterFallback(Progress current) {
        double half = current.dataNorm() / 2;
        double ratio = current.residualNorm() / best.residualNorm();
        return best.residualNorm() > half
            ? ratio < 1
            : (current.residualNorm() <= half
                && ratio * current.solutionNorm() < best.solutionNorm());
      }

      private boolean isEmpty() {
        return best.get(MultiPenalty.SCORE) == Double.MAX_VALUE;
      }

      @Override
      public StopReason conclude(Progress last, StopReason ending) {
        if (ending != StopReason.UNCONFIRMED) {
          return ending;
        }
        return isEmpty() ? StopReason.NOISE_LEVEL_OUT_OF_REACH : StopReason.RULE_MET;
      }

      @Override
      public Progress pick() {
        return best;
      }

      @Override
      public String remark() {
        return isEmpty() && best.index() > 0
            ? "No parameters were admissible: the noise level is too low, or the grid does not go low enough."
            : "";
      }
    };
  }

  @Override
  public String toString() {
    return "the discrepancy domain principle";
  }
}
