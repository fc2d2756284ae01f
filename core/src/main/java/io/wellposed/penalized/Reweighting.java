package io.wellposed.penalized;

import io.wellposed.Iteration;
import io.wellposed.Quantity;
import io.wellposed.StopReason;
import io.wellposed.internal.Require;
import io.wellposed.internal.kernel.Vectors;
import io.wellposed.internal.model.Confirmation;
import java.util.Arrays;

/** {@link Reweighted} for a fixed alpha: an iterate is one reweighting. */
final class Reweighting extends Iteration {

  /** A growing space may yet gain the direction that it lacks. */
  private static final int MOST_STALLS = 20;

  private final Reweighter steps;
  private final double alpha;
  private final double[] x;

  /** Whether the problem is posed in a fixed Krylov space, outside which the gradient remains. */
  private final boolean isReduced;

  private int stalls;

  Reweighting(Reweighted solver, double[] x) {
    super(solver, x);
    this.x = x;
    isReduced = solver.options.krylovSteps > 0;
    alpha = solver.options.alpha.orElseThrow();
    steps = new Reweighter(solver, x);
  }

  @Override
  protected void begin(double[] b) {
    Arrays.fill(x, 0);
    adjustStart(x);
    steps.load(b, this::isCutShort);
    stalls = 0;
    publish(steps.change);
    if (steps.isSolved) {
      end(StopReason.CONVERGED);
    } else if (Vectors.norm(x) == 0) {
      steps.level();
    }
  }

  @Override
  protected void step() {
    boolean solved = steps.reweight(alpha);
    Require.that(solved || index() > 1, Reweighter.NOT_UNIQUE);
    boolean stands = solved && steps.change <= 1e-14;
    // With a large offset in x, the objective may still fall fast while x hardly changes.
    double fall =
        stands ? 0 : Math.pow(get(Quantity.ROOT_OBJECTIVE) / steps.rootObjective(alpha), 2) - 1;
    publish(fall > steps.change ? Math.min(1, fall) : steps.change);
    if (!solved) {
      end(StopReason.BREAKDOWN);
    } else if (stands && (isReduced || steps.slack(alpha) <= 1e-12)) {
      end(StopReason.CONVERGED);
    } else if (stands && ++stalls > MOST_STALLS) {
      end(StopReason.UNCONFIRMED, Confirmation.DOUBT);
    }
  }

  private void publish(double optimality) {
    reportResidualNorm(trueResidualNorm());
    report(Quantity.ALPHA, alpha);
    report(Quantity.ROOT_OBJECTIVE, steps.rootObjective(alpha));
    report(Quantity.OPTIMALITY, optimality);
  }
}
