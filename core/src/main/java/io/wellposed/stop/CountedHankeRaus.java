package io.wellposed.stop;

import io.wellposed.Progress;
import io.wellposed.Quantity;
import io.wellposed.StopReason;
import io.wellposed.StoppingRule;
import org.jspecify.annotations.Nullable;

/** The Hanke-Raus rule on the count of steps. Its offset takes the place of a guard. */
final class CountedHankeRaus implements StoppingRule.Monitor {
  private final double offset;
  private final RunningMinimum minimum;
  private boolean converged;

  CountedHankeRaus(double offset, double patience) {
    this.offset = offset;
    minimum = RunningMinimum.unguarded(patience);
  }

  /** The p-th root of the paper's function has the same minimum, and does not overflow. */
  @Override
  public @Nullable StopReason observe(Progress current) {
    double p = current.has(Quantity.CONVEXITY) ? current.get(Quantity.CONVEXITY) : 2;
    double time = current.index() + offset;
    minimum.offer(current, Math.pow(time, 1 / p) * current.residualNorm(), time);
    return minimum.signal();
  }

  @Override
  public StopReason conclude(Progress last, StopReason ending) {
    converged = ending == StopReason.CONVERGED;
    return ending == StopReason.RULE_MET && picksStart() ? StopReason.UNCONFIRMED : ending;
  }

  private boolean picksStart() {
    return minimum.bestTime() == offset;
  }

  @Override
  public @Nullable Progress pick() {
    return converged ? null : minimum.best();
  }

  @Override
  public String remark() {
    if (converged) {
      return "The method converged within the rule's patience, so x was not regularised.";
    }
    return picksStart() ? "The minimum lies at the start; try a larger offset." : minimum.remark();
  }

  @Override
  public double score() {
    return minimum.latest();
  }

  @Override
  public boolean reset() {
    minimum.reset();
    converged = false;
    return true;
  }
}
