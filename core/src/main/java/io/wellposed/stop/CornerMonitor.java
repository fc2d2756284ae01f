package io.wellposed.stop;

import io.wellposed.Progress;
import io.wellposed.StopReason;
import io.wellposed.StoppingRule;
import org.jspecify.annotations.Nullable;

/** A rule that looks for a corner once the whole run has been seen, however that run ended. */
abstract class CornerMonitor implements StoppingRule.Monitor {
  private @Nullable Progress corner;
  private boolean missing;

  abstract @Nullable Progress findCorner(Progress last);

  @Override
  public final StopReason conclude(Progress last, StopReason ending) {
    corner = findCorner(last);
    missing = corner == null && last.index() > 0;
    boolean pathIsWhole =
        ending == StopReason.CONVERGED
            || ending == StopReason.UNCONFIRMED
            || ending == StopReason.LIMIT
            || ending == StopReason.ON_BOUNDARY;
    if (corner != null) {
      return pathIsWhole ? StopReason.RULE_MET : ending;
    }
    return missing && ending == StopReason.CONVERGED ? StopReason.UNCONFIRMED : ending;
  }

  @Override
  public final @Nullable Progress pick() {
    return corner;
  }

  @Override
  public final String remark() {
    return missing ? "The L-curve has no corner; this is its last point." : "";
  }
}
