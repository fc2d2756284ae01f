package io.wellposed;

import io.wellposed.internal.kernel.Vectors;

/** Iterate 0 of a run that is cut off before its solver's set-up is done. */
final class Standby extends Iteration {
  private final double[] origin;
  private final double[] x;

  Standby(Solver solver, double[] origin) {
    this(solver, origin, origin.clone());
  }

  private Standby(Solver solver, double[] origin, double[] x) {
    super(solver, x, false);
    this.origin = origin;
    this.x = x;
  }

  @Override
  protected void begin(double[] b) {
    Vectors.copy(origin, x);
    if (context().traits.startsWarm() || context().traits.movesPrior()) {
      adjustStart(x);
    }
    boolean predictsZero = Vectors.norm(x) == 0 && context().model.baseline() == null;
    reportResidualNorm(predictsZero ? dataNorm() : trueResidualNorm());
    for (Quantity quantity : context().quantities) {
      boolean isUndone = quantity == Quantity.OPTIMALITY || quantity == Quantity.RELATIVE_CHANGE;
      report(quantity, quantity == Quantity.ALPHA ? Double.MAX_VALUE : isUndone ? 1 : 0);
    }
    isUnfinished = true;
    end(
        StopReason.LIMIT,
        "The solver was still preparing, so this is the start. Its next run goes on from there.");
  }

  @Override
  protected void step() {
    throw new IllegalStateException("a standby has ended at its start");
  }
}
