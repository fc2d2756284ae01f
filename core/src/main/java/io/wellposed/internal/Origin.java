package io.wellposed.internal;

import org.jspecify.annotations.Nullable;

/**
 * A model that knows where its runs start, so that one can be answered before the set-up is done.
 */
public interface Origin {
  /** That x in a new array, or null if it is not known after all. */
  double @Nullable [] origin();

  static double @Nullable [] of(Object model) {
    return model instanceof Origin known ? known.origin() : null;
  }
}
