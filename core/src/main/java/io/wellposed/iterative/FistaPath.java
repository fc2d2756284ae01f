package io.wellposed.iterative;

import io.wellposed.Quantity;
import io.wellposed.StopReason;
import io.wellposed.internal.model.AlphaGrid;
import io.wellposed.internal.model.ScoutedPath;
import java.util.Arrays;

/** {@link Fista} over alpha: an iterate is a whole solve, from the one before. */
final class FistaPath extends ScoutedPath {

  private static final double TOLERANCE = 1e-3;
  private static final int LAST_STEPS = 10_000;

  private final Fista solver;
  private final ProximalGradient steps;
  private final double[] x;

  /** The value of all unknowns in the best fit that the penalty does not see. */
  private double level;

  FistaPath(Fista solver, double[] x) {
    super(solver, solver.problem, x, false);
    this.solver = solver;
    this.x = x;
    steps = new ProximalGradient(solver, x);
  }

  @Override
  protected AlphaGrid enter(double[] b) {
    Arrays.fill(x, 0);
    steps.load(b);
    publish(0);
    if (steps.hasStalled) {
      end(StopReason.CONVERGED);
    }
    level = solver.term.freeLevel(solver.problem, steps.data);
    if (level != 0) {
      Arrays.fill(x, level);
      steps.restart();
      solver.problem.start(x);
    }
    double top = solver.term.largestAlpha(steps.gradient) * Math.pow(10, -1.0 / Fista.PER_DECADE);
    top = top > 0 ? top : 1;
    return solver.range != null
        ? solver.range
        : new AlphaGrid(top, 1e-8 * top, Fista.PER_DECADE, false);
  }

  @Override
  protected void solve(double alpha) {
    if (get(Quantity.INNER_STEPS) == 0) {
      Arrays.fill(x, level);
    }
    steps.restart();
    int count = 0;
    do {
      steps.advance(alpha);
      count++;
    } while (!steps.hasStalled
        && (alpha > 0 ? !isGoodEnough(count) : count < LAST_STEPS)
        && Double.isFinite(steps.residualNorm)
        && !isCutShort());
    publish(count);
    if (alpha == 0 && !steps.hasStalled) {
      end(StopReason.LIMIT);
    }
  }

  private boolean isGoodEnough(int count) {
    return steps.isExact
        ? (steps.optimality <= TOLERANCE || count >= 1000)
        : (steps.descent <= TOLERANCE || count >= 100);
  }

  @Override
  protected double gain(double reciprocal) {
    return grid().largest() * reciprocal / (steps.norm * steps.norm);
  }

  private void publish(int count) {
    reportResidualNorm(steps.residualNorm);
    report(Quantity.PENALTY_NORM, solver.term.value(x));
    report(Quantity.INNER_STEPS, count);
  }
}
