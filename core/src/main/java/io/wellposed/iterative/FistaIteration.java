package io.wellposed.iterative;

import io.wellposed.Iteration;
import io.wellposed.Quantity;
import io.wellposed.StopReason;
import io.wellposed.internal.kernel.Vectors;
import io.wellposed.internal.model.Confirmation;
import io.wellposed.internal.model.LeastSquares;
import io.wellposed.internal.model.Scouting;
import io.wellposed.internal.picard.Advice;
import org.jspecify.annotations.Nullable;

/** {@link Fista} for a fixed alpha or for bounds alone: an iterate is one step. */
final class FistaIteration extends Iteration implements Advice.Source {
  private final Scouting scouting;
  private final Fista solver;
  private final LeastSquares problem;
  private final ProximalGradient steps;
  private final double alpha;
  private final double[] x;
  private double[] data = {};
  private @Nullable Confirmation confirmation;

  FistaIteration(Fista solver, double[] x) {
    super(solver, x);
    this.solver = solver;
    this.x = x;
    problem = solver.problem;
    scouting = new Scouting(problem);
    alpha = solver.alpha.orElse(0);
    steps = new ProximalGradient(solver, x);
  }

  @Override
  protected void begin(double[] b) {
    data = b;
    problem.start(x);
    adjustStart(x);
    steps.load(b);
    publish();
  }

  @Override
  protected void step() {
    steps.advance(alpha);
    publish();
  }

  @Override
  public @Nullable Advice advice() {

    return scouting.scout().residual(data);
  }

  private void publish() {
    reportResidualNorm(steps.residualNorm);
    if (solver.alpha.isPresent()) {
      report(Quantity.ALPHA, alpha);
    } else {
      report(Quantity.GAIN, steps.gain);
    }
    boolean isSolved = steps.hasStalled && isMinimizer();
    report(Quantity.OPTIMALITY, isSolved ? 0 : steps.hasStalled ? 1 : steps.optimality);
    if (isSolved) {
      end(StopReason.CONVERGED);
    } else if (steps.hasStalled) {
      end(StopReason.UNCONFIRMED, Confirmation.DOUBT);
    }
  }

  /**
   * A penalty that is no square has no {@link Confirmation}; its steps just must not be too short
   * for some unknowns.
   */
  private boolean isMinimizer() {
    if (alpha > 0) {
      return index() == 0 || !problem.columns().areUnlike || Vectors.norm(x) == 0;
    }
    if (confirmation == null) {
      confirmation = new Confirmation(problem);
    }
    return confirmation.holds(x, steps.data);
  }

  @Override
  public void copyResidual(double[] into) {
    Vectors.combine(-1, steps.r, 0, steps.r, into);
  }
}
