package io.wellposed.iterative;

import io.wellposed.StoppingRule;
import io.wellposed.stop.Stop;
import java.util.function.BooleanSupplier;

/** How far a path solves for each alpha. */
final class InnerSolve {
  private InnerSolve() {}

  static StoppingRule rule(double alpha, BooleanSupplier cutShort) {
    return (alpha == 0 ? Stop.convergence() : Stop.tolerance(1e-9))
        .or(Stop.when(it -> cutShort.getAsBoolean()));
  }
}
