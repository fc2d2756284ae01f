package io.wellposed.operator;

import io.wellposed.internal.Scope;

/**
 * Lets a slow operator, such as one on a cluster, give up in the middle of a product. It asks
 * {@link #isRequested()} while it waits; if so, it stops its work and throws {@link
 * java.util.concurrent.CancellationException}. The run then ends as cancelled, with the iterate
 * before or, during the solver's set-up, with the start. A deadline lets the product finish.
 */
public final class Cancellation {
  private Cancellation() {}

  /** Whether this thread is interrupted, or the run that it works for has been cancelled. */
  public static boolean isRequested() {
    return Scope.isCancelled();
  }
}
