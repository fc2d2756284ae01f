package io.wellposed.stop;

import io.wellposed.Progress;
import io.wellposed.StopReason;
import io.wellposed.StoppingRule;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Reads the wall clock, so that time which iterates spend in a queue counts too. */
final class Deadline implements StoppingRule.Monitor {
  private final long budget;
  private long origin;
  private boolean started;

  Deadline(Duration time) {
    budget = TimeUnit.NANOSECONDS.convert(time);
  }

  @Override
  public @Nullable StopReason observe(Progress current) {
    if (!started) {
      long elapsed = current.elapsedNanos();
      origin = System.nanoTime() - elapsed;
      started = true;
    }
    return isOverdue() ? StopReason.DEADLINE : null;
  }

  @Override
  public boolean isOverdue() {
    return started && System.nanoTime() - origin >= budget;
  }

  @Override
  public @Nullable StopReason cutOff(long elapsedNanos) {
    return elapsedNanos >= budget ? StopReason.DEADLINE : null;
  }

  @Override
  public boolean reset() {
    started = false;
    return true;
  }
}
