package io.wellposed.stop;

import io.wellposed.Progress;
import io.wellposed.StopReason;
import io.wellposed.StoppingRule;
import org.jspecify.annotations.Nullable;

/** A monitor that stops when a running minimum is confirmed. */
abstract class MinimumMonitor implements StoppingRule.Monitor {
  final Clock clock;
  final RunningMinimum minimum;

  MinimumMonitor(Clock clock, double patience) {
    this.clock = clock;
    this.minimum = new RunningMinimum(patience);
  }

  /** Offers the function's value, if it has one here, to the minimum. */
  abstract void record(Progress current, double time);

  @Override
  public final @Nullable StopReason observe(Progress current) {
    record(current, clock.read(current));
    return minimum.signal();
  }

  /** Like {@link #observe}, but a confirmed pick stays as it is. */
  final void observeUntilConfirmed(Progress current) {
    if (!minimum.isConfirmed()) {
      record(current, clock.read(current));
    }
  }

  @Override
  public StopReason conclude(Progress last, StopReason ending) {
    return RunningMinimum.conclude(pick(), last, ending);
  }

  @Override
  public @Nullable Progress pick() {
    return minimum.best();
  }

  @Override
  public String remark() {
    return minimum.remark();
  }

  @Override
  public double score() {
    return minimum.latest();
  }

  @Override
  public boolean reset() {
    clock.reset();
    minimum.reset();
    return true;
  }
}
