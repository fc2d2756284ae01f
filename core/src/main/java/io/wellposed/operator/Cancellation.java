package io.wellposed.operator;

import io.wellposed.internal.Scope;

/**
 * Lets a slow operator, such as one on a cluster, give up in the middle of a product. It asks
 * {@link #isRequested()} when it is made, and then while it waits; if so, it stops its work and
 * throws {@link java.util.concurrent.CancellationException}. The run then ends as cancelled, with
 * the iterate before. A solver's set-up has no iterate and heeds only an interrupt; there the
 * exception reaches the caller.
 */
public final class Cancellation {
  private Cancellation() {}

  /** Whether this thread is interrupted, or the run that it works for has been cancelled. */
  public static boolean isRequested() {
    return Scope.isCancelled();
  }
}
