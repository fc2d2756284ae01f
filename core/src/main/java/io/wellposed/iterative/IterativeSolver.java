package io.wellposed.iterative;

import io.wellposed.Model;
import io.wellposed.Solver;
import io.wellposed.StoppingRule;
import io.wellposed.internal.model.LeastSquares;
import io.wellposed.operator.LinearOperator;
import io.wellposed.stop.Stop;

/**
 * The options that the least-squares iterations share. They solve
 *
 * <pre>  min |W (b - A x)|^2 + alpha |L (x - prior)|^2</pre>
 *
 * <p>Without an alpha, stopping early is what regularises. Each option returns a new solver.
 *
 * @param <S> the method
 */
public abstract class IterativeSolver<S extends IterativeSolver<S>> implements Solver {
  final LeastSquares problem;
  private final Model model;

  IterativeSolver(LeastSquares problem) {
    this.problem = problem;
    model = problem.model();
  }

  /** The same method, with its own options, on another problem. */
  abstract S on(LeastSquares other);

  /**
   * Fixes the weight of the penalty, which is not squared. The default rule then solves that
   * problem to convergence; 0 asks for the plain least-squares solution.
   */
  public final S alpha(double alpha) {
    return on(problem.withAlpha(alpha));
  }

  /** Sets iterate 0; by default it is the prior. A start does not move the penalty. */
  public final S start(double[] start) {
    return on(problem.withStart(start));
  }

  /** Sets the centre of the penalty; by default it is zero. */
  public final S prior(double[] prior) {
    return on(problem.withPrior(prior));
  }

  /**
   * Sets L, which is the identity by default. It needs an {@link #alpha}, or an {@link AlphaPath}.
   */
  public final S penalty(LinearOperator penalty) {
    return on(problem.withPenalty(penalty));
  }

  /**
   * Multiplies each datum's residual by a weight, ideally the reciprocal of its noise. Residual
   * norms and noise levels then refer to the weighted data. A step takes two passes over A, not
   * one.
   */
  public final S weights(double[] weights) {
    return on(problem.withWeights(weights));
  }

  @Override
  public final Model model() {
    return model;
  }

  /** {@link Stop#automatic()}, or {@link Stop#convergence()} if alpha is fixed. */
  @Override
  public StoppingRule defaultRule() {
    return problem.alpha().isPresent() ? Stop.convergence() : Stop.automatic();
  }

  @Override
  public String toString() {
    return traits().name() + " on " + problem.operator();
  }
}
