package io.wellposed.internal.model;

import org.jspecify.annotations.Nullable;

/**
 * One iteration's {@link Scout}. It is made on first use, since most rules never ask for advice.
 */
public final class Scouting {
  private final LeastSquares problem;
  private @Nullable Scout scout;

  public Scouting(LeastSquares problem) {
    this.problem = problem;
  }

  public Scout scout() {
    if (scout == null) {
      scout = new Scout(problem);
    }
    return scout;
  }
}
