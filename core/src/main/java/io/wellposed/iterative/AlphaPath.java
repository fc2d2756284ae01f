package io.wellposed.iterative;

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
import org.jspecify.annotations.Nullable;

/**
 * A Tikhonov path without a factorisation, so that a rule can choose alpha for a large, matrix-free
 * or bounded problem. Each step is a whole solve by an iterative method, started from the last one,
 * and there are four to a decade. A cancel or a deadline reaches into those solves.
 */
public final class AlphaPath implements Solver {
  private static final int PER_DECADE = 4;

  private final IterativeSolver<?> inner;
  private final LeastSquares problem;
  private final @Nullable AlphaGrid range;

  private AlphaPath(IterativeSolver<?> inner, @Nullable AlphaGrid range) {
    this.inner = inner;
    this.problem = inner.problem;
    this.range = range;
  }

  /**
   * The path of a method, with that method's penalty, prior, weights and bounds. It starts at the
   * prior, where an infinite alpha leads, so the method's start plays no part.
   */
  public static AlphaPath of(IterativeSolver<?> method) {
    Require.that(
        method.problem.alpha().isEmpty(), "a path varies alpha, so its method must not fix it");
    Require.that(
        method.problem.rowScaling().isNone(), method.traits().name() + " takes no alpha; use lsqr");
    return new AlphaPath(method.on(method.problem.withoutStart()), null);
  }

  /**
   * Limits the path; a pick at either end has the reason {@link StopReason#ON_BOUNDARY}. By default
   * it falls from {@code |A|^2 / |L|^2}, or 10,000 times that with a penalty, to 1e-14 times it,
   * and ends at 0.
   */
  public AlphaPath range(double largestAlpha, double smallestAlpha) {
    return new AlphaPath(inner, AlphaGrid.given(largestAlpha, smallestAlpha, PER_DECADE));
  }

  private AlphaGrid alphas() {
    if (range != null) {
      return range;
    }
    double ratio = Math.pow(problem.operatorNorm() / problem.penaltyNorm(), 2);
    double unit = ratio > 0 && Double.isFinite(ratio) ? ratio : 1;
    return new AlphaGrid((problem.hasPenalty() ? 1e4 : 1) * unit, 1e-14 * unit, PER_DECADE, false);
  }

  @Override
  public Traits traits() {
    return Traits.of(
            inner.traits().name() + "-path",
            Traits.Steps.PATH,
            Quantity.GAIN,
            Quantity.ALPHA,
            Quantity.PENALTY_NORM)
        .takingWeights();
  }

  @Override
  public Model model() {
    return problem;
  }

  @Override
  public StoppingRule defaultRule() {
    return Stop.automatic();
  }

  @Override
  public Iteration newIteration() {
    return new State(new double[problem.unknowns()]);
  }

  private final class State extends ScoutedPath {

    private final double[] x;

    State(double[] x) {
      super(AlphaPath.this, problem, x, true);
      this.x = x;
    }

    @Override
    protected AlphaGrid enter(double[] b) {
      AlphaGrid grid = alphas();

      problem.start(x);
      Solution start = inner.alpha(0).solve(b, Stop.maxSteps(0));
      publish(start);
      if (start.reason() == StopReason.CONVERGED) {
        end(StopReason.CONVERGED);
      }
      return grid;
    }

    @Override
    protected void solve(double alpha) {
      Solution solution =
          inner.alpha(alpha).start(x).solve(data(), InnerSolve.rule(alpha, this::isCutShort));
      Vectors.copy(solution.x(), x);
      publish(solution);
      if (solution.reason() == StopReason.LIMIT || solution.reason() == StopReason.DIVERGED) {
        end(solution.reason());
      }
    }

    /** It is scaled so that the clock stands at 2 for the default range's first alpha. */
    @Override
    protected double gain(double reciprocal) {
      return reciprocal * (problem.hasPenalty() ? 1e4 / Math.pow(problem.penaltyNorm(), 2) : 1);
    }

    private void publish(Solution solution) {
      double[] deviation = new double[x.length];
      problem.copyPrior(deviation);
      Vectors.axpby(1, x, -1, deviation);
      reportResidualNorm(solution.residualNorm());
      report(Quantity.PENALTY_NORM, Vectors.norm(problem.penalty().apply(deviation)));
    }
  }
}
