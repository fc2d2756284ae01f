package io.wellposed.sketch;

import io.wellposed.Iteration;
import io.wellposed.Model;
import io.wellposed.Quantity;
import io.wellposed.Solution;
import io.wellposed.Solver;
import io.wellposed.StopReason;
import io.wellposed.StoppingRule;
import io.wellposed.Traits;
import io.wellposed.internal.Require;
import io.wellposed.internal.kernel.Vectors;
import io.wellposed.internal.model.AlphaGrid;
import io.wellposed.internal.model.LeastSquares;
import io.wellposed.internal.model.ScoutedPath;
import io.wellposed.stop.Stop;

/** A Tikhonov path whose every step is a solve by M-IHS, so that a rule can choose alpha. */
record SketchedPath(HessianSketch origin) implements Solver {
  private static final int PER_DECADE = 2;

  @Override
  public Traits traits() {
    return Traits.of(
            "m-ihs-path", Traits.Steps.PATH, Quantity.GAIN, Quantity.ALPHA, Quantity.INNER_STEPS)
        .takingWeights();
  }

  @Override
  public Model model() {
    return origin.model();
  }

  @Override
  public StoppingRule defaultRule() {
    return Stop.automatic();
  }

  @Override
  public Iteration newIteration() {
    return new State(new double[origin.problem.unknowns()]);
  }

  private final class State extends ScoutedPath {
    private final LeastSquares problem = origin.problem;

    private final double[] x;
    private double unit;

    State(double[] x) {
      super(SketchedPath.this, origin.problem, x, true);
      this.x = x;
    }

    @Override
    protected AlphaGrid enter(double[] b) {
      unit =
          problem.operatorNorm() > 0 ? Math.pow(Require.squarable(problem.operatorNorm()), 2) : 1;
      problem.copyPrior(x);
      reportResidualNorm(trueResidualNorm());
      report(Quantity.INNER_STEPS, 0);
      return new AlphaGrid(unit, 1e-14 * unit, PER_DECADE, false);
    }

    /** Some forms need a positive alpha. */
    @Override
    protected void solve(double alpha) {
      StoppingRule rule = alpha == 0 ? Stop.convergence() : Stop.tolerance(1e-6);
      Solution solution =
          origin
              .alpha(alpha > 0 ? alpha : 1e-30 * unit)
              .solve(data(), rule.or(Stop.cancelWhen(this::isCutShort)));
      Vectors.copy(solution.x(), x);
      reportResidualNorm(solution.residualNorm());
      report(Quantity.INNER_STEPS, solution.steps());
      if (!solution.reason().isSuccess()) {
        end(StopReason.UNCONFIRMED, "The sketch cannot solve for so small an alpha.");
      }
    }

    @Override
    protected double gain(double reciprocal) {
      return reciprocal;
    }
  }
}
