package io.wellposed.penalized;

import io.wellposed.Quantity;
import io.wellposed.StopReason;
import io.wellposed.internal.Require;
import io.wellposed.internal.kernel.Norms;
import io.wellposed.internal.kernel.Vectors;
import io.wellposed.internal.model.AlphaGrid;
import io.wellposed.internal.model.ScoutedPath;
import java.util.Arrays;
import java.util.Objects;

/** {@link Reweighted} over alpha: an iterate is some reweightings from equal weights. */
final class ReweightedPath extends ScoutedPath {

  private static final int STEPS_FOR_EACH_ALPHA = 30;

  private final Reweighted solver;
  private final Reweighter steps;
  private final double[] x;

  ReweightedPath(Reweighted solver, double[] x) {
    super(solver, solver.problem, x, false);
    this.solver = solver;
    this.x = x;
    steps = new Reweighter(solver, x);
  }

  @Override
  protected AlphaGrid enter(double[] b) {
    Arrays.fill(x, 0);
    steps.load(b, this::isCutShort);
    publish(0);
    if (steps.isSolved) {
      end(StopReason.CONVERGED);
    }
    double top = steps.largestAlpha;
    return Objects.requireNonNullElse(
        solver.options.range,
        new AlphaGrid(top, 1e-9 * top, -1 / Math.log10(Reweighted.RATIO), false));
  }

  @Override
  protected void solve(double alpha) {
    steps.level();
    int count = 0;
    boolean solved;
    do {
      solved = alpha > 0 && steps.reweight(alpha);
      count++;
    } while (solved && count < STEPS_FOR_EACH_ALPHA && steps.change > 1e-9 && !isCutShort());
    Require.that(solved || count > 1 || alpha < grid().largest(), Reweighter.NOT_UNIQUE);
    // At the far end of the default path, rounding error may swamp the penalty before alpha is 0.
    boolean isAtEnd = alpha == 0 || (!solved && !grid().given() && alpha < 1e-6 * grid().largest());
    if (isAtEnd) {
      Vectors.axpy(1, steps.data.stepToMinimum(x), x);
      arriveAtZero();
    } else if (!solved) {
      end(StopReason.BREAKDOWN);
    }
    publish(count);
  }

  @Override
  protected double gain(double reciprocal) {
    double norm = solver.problem.operatorNorm();
    return reciprocal == 0 ? 0 : grid().largest() * reciprocal / norm / norm;
  }

  private void publish(int count) {
    reportResidualNorm(trueResidualNorm());
    report(Quantity.PENALTY_NORM, Norms.of(steps.penalty.apply(x), 1));
    report(Quantity.INNER_STEPS, count);
  }
}
