package io.wellposed.penalized;

import io.wellposed.Iteration;
import io.wellposed.Quantity;
import io.wellposed.StopReason;
import io.wellposed.internal.Require;
import io.wellposed.internal.kernel.Vectors;
import java.util.Arrays;

/** {@link Reweighted} for a fixed alpha: an iterate is one reweighting. */
final class Reweighting extends Iteration {
  private final Reweighter steps;
  private final double alpha;
  private final double[] x;

  Reweighting(Reweighted solver, double[] x) {
    super(solver, x);
    this.x = x;
    alpha = solver.options.alpha.orElseThrow();
    steps = new Reweighter(solver, x);
  }

  @Override
  protected void begin(double[] b) {
    Arrays.fill(x, 0);
    adjustStart(x);
    steps.load(b, this::isCutShort);
    publish();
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
    publish();
    if (!solved || steps.change <= 1e-14) {
      end(solved ? StopReason.CONVERGED : StopReason.BREAKDOWN);
    }
  }

  private void publish() {
    reportResidualNorm(trueResidualNorm());
    report(Quantity.ALPHA, alpha);
    report(Quantity.ROOT_OBJECTIVE, steps.rootObjective(alpha));
    report(Quantity.OPTIMALITY, steps.change);
  }
}
