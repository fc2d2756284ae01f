package io.wellposed.internal.model;

import io.wellposed.Iteration;
import io.wellposed.Quantity;
import io.wellposed.Solver;
import io.wellposed.StopReason;

/**
 * The skeleton of every path over alpha. Iterate 0 is the limit of an infinite alpha, and each step
 * solves for the next alpha of a grid. It answers {@link #at} for any other alpha, marks the ends
 * of a given range, and ends after the last alpha: at 0, as converged only once that is confirmed.
 */
public abstract class PathWalk extends Iteration {
  private AlphaGrid grid = AlphaGrid.fixed(1);
  private double[] data = {};
  private boolean isAtZero;

  protected PathWalk(Solver solver, double[] x) {
    super(solver, x);
  }

  /** Goes to the limit of an infinite alpha, reports it, and returns the grid for these data. */
  protected abstract AlphaGrid enter(double[] b);

  /**
   * Goes from the present x to the solution for a finite alpha, and reports it but for its alpha
   * and gain. A solve that fails ends the run.
   */
  protected abstract void solve(double alpha);

  /** The gain that goes with a reciprocal of alpha. */
  protected abstract double gain(double reciprocal);

  /** Whether x is the minimiser for the alpha at which the path ends. */
  protected abstract boolean isMinimizer(double alpha, double[] b);

  /** Whether the path's first alpha is a boundary even of the method's own range. */
  protected boolean startsAtCeiling() {
    return false;
  }

  protected final AlphaGrid grid() {
    return grid;
  }

  /** The run's data, which must not be changed. */
  protected final double[] data() {
    return data;
  }

  @Override
  protected final void begin(double[] b) {
    data = b;
    grid = enter(b);
    report(Quantity.ALPHA, grid.isFixed() ? grid.alpha(1) : Double.MAX_VALUE);
    report(Quantity.GAIN, 0);
    if (grid.isBoundary(0) && ending().isEmpty()) {
      markBoundary();
    }
  }

  @Override
  protected final void step() {
    moveTo(grid.alpha(index()));
    if (grid.isBoundary(index()) || (index() == 1 && startsAtCeiling())) {
      markBoundary();
    }
    if (!(grid.isLast(index()) || isAtZero) || ending().isPresent()) {
      return;
    }
    if (grid.given()) {
      end(StopReason.ON_BOUNDARY);
    } else if (isMinimizer(get(Quantity.ALPHA), data)) {
      end(StopReason.CONVERGED);
    } else {
      end(StopReason.UNCONFIRMED, Confirmation.DOUBT);
    }
  }

  /** For {@link #solve}: it has gone on to an alpha of 0, where the path ends. */
  protected final void arriveAtZero() {
    isAtZero = true;
  }

  @Override
  protected final void moveTo(double alpha) {
    isAtZero = false;
    if (alpha == Double.MAX_VALUE) {
      enter(data);
    } else {
      solve(alpha);
    }
    report(Quantity.ALPHA, isAtZero ? 0 : alpha);
    report(Quantity.GAIN, Math.min(Double.MAX_VALUE, gain(grid.gain(isAtZero ? 0 : alpha))));
  }
}
