package io.wellposed.internal;

import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The run that this thread is taking a step of, for operators that ask whether to give up. Runs
 * keep track of this only once some operator has asked, so that the others pay nothing.
 */
public final class Scope {
  private static final ThreadLocal<@Nullable Scope> CURRENT = new ThreadLocal<>();
  private static volatile boolean inUse;

  private final BooleanSupplier cancelled;
  private @Nullable Scope outer;

  public Scope(BooleanSupplier cancelled) {
    this.cancelled = cancelled;
  }

  public static boolean isInUse() {
    return inUse;
  }

  public static boolean isCancelled() {
    inUse = true;
    for (Scope scope = CURRENT.get(); scope != null; scope = scope.outer) {
      if (scope.cancelled.getAsBoolean()) {
        return true;
      }
    }
    return Thread.currentThread().isInterrupted();
  }

  public void enter() {
    outer = CURRENT.get();
    CURRENT.set(this);
  }

  public void leave() {
    CURRENT.set(outer);
    outer = null;
  }
}
