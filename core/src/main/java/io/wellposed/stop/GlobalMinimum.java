package io.wellposed.stop;

import io.wellposed.Progress;
import io.wellposed.StopReason;
import io.wellposed.StoppingRule;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** The least value of a function over a fixed range of iterates. */
final class GlobalMinimum implements StoppingRule.Monitor {
  private final ToDoubleFunction<? super Progress> function;
  private final int lastIndex;
  private final RunningMinimum minimum = RunningMinimum.unguarded(Double.POSITIVE_INFINITY);

  GlobalMinimum(ToDoubleFunction<? super Progress> function, int lastIndex) {
    this.function = function;
    this.lastIndex = lastIndex;
  }

  @Override
  public @Nullable StopReason observe(Progress current) {
    minimum.offer(current, function.applyAsDouble(current), current.index());
    return current.index() >= lastIndex ? StopReason.RULE_MET : null;
  }

  /** A method that fails has shown all its iterates, so a minimum among them stands. */
  @Override
  public StopReason conclude(Progress last, StopReason ending) {
    Progress best = minimum.best();
    int lastNew = last.index() - (ending.isFailure() ? 1 : 0);
    if (best != null && best.index() > 0 && best.index() < lastNew) {
      return ending.isBudget() ? ending : StopReason.RULE_MET;
    }
    return ending == StopReason.RULE_MET
        ? StopReason.UNCONFIRMED
        : RunningMinimum.conclude(best, last, ending);
  }

  @Override
  public @Nullable Progress pick() {
    return minimum.best();
  }

  @Override
  public double score() {
    return minimum.latest();
  }
}
