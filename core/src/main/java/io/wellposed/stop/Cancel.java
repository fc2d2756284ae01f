package io.wellposed.stop;

import io.wellposed.Progress;
import io.wellposed.StopReason;
import io.wellposed.StoppingRule;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Remembers a cancel that a step has seen, since that step was left unfinished. */
final class Cancel implements StoppingRule.Monitor {
  private final BooleanSupplier condition;
  private boolean seen;

  Cancel(BooleanSupplier condition) {
    this.condition = condition;
  }

  @Override
  public @Nullable StopReason observe(Progress current) {
    return cutOff(0);
  }

  @Override
  public @Nullable StopReason cutOff(long elapsedNanos) {
    return isOverdue() ? StopReason.CANCELLED : null;
  }

  @Override
  public boolean isOverdue() {
    seen = seen || condition.getAsBoolean();
    return seen;
  }

  @Override
  public boolean reset() {
    seen = false;
    return true;
  }
}
