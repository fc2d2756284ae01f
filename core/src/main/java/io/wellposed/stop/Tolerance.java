package io.wellposed.stop;

import io.wellposed.Progress;
import io.wellposed.Quantity;
import io.wellposed.StopReason;
import io.wellposed.StoppingRule;
import io.wellposed.internal.Text;
import org.jspecify.annotations.Nullable;

/** A tolerance on the method's own measure of optimality, confirmed by the model. */
final class Tolerance implements StoppingRule.Monitor {
  private final double tolerance;

  /** A check costs two products, so after one fails the next waits for the measure to halve. */
  private double nextCheck;

  private double claimed;
  private double checked;
  private boolean met;
  private boolean stalled;

  Tolerance(double tolerance) {
    this.tolerance = tolerance;
    nextCheck = tolerance;
  }

  @Override
  public @Nullable StopReason observe(Progress current) {
    claimed = current.get(Quantity.OPTIMALITY);
    if (claimed <= nextCheck) {
      check(current);
      nextCheck = claimed / 2;
    }
    return met ? StopReason.CONVERGED : null;
  }

  private void check(Progress iterate) {
    checked = iterate.trueOptimality();
    met = checked <= tolerance;
  }

  @Override
  public StopReason conclude(Progress last, StopReason ending) {
    if (ending == StopReason.CONVERGED && !met) {
      check(last);
      stalled = !met;
    }
    return stalled ? StopReason.UNCONFIRMED : ending;
  }

  @Override
  public String remark() {
    return stalled
        ? "Rounding error stalled the method at "
            + Text.brief(checked)
            + ", above the tolerance of "
            + tolerance
            + "."
        : "";
  }

  @Override
  public double score() {
    return claimed;
  }

  @Override
  public boolean reset() {
    nextCheck = tolerance;
    met = false;
    stalled = false;
    return true;
  }
}
