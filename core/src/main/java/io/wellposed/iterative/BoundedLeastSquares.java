package io.wellposed.iterative;

import io.wellposed.Bounds;
import io.wellposed.Iteration;
import io.wellposed.Traits;
import io.wellposed.internal.model.LeastSquares;
import io.wellposed.operator.LinearOperator;

/**
 * Least squares within bounds, such as nonnegativity. It runs conjugate gradients on the unknowns
 * that are off their bounds, fixes those that reach one, and frees those that pull away from one.
 * Every iterate is feasible and lowers the objective, and the limit is the exact minimiser.
 *
 * <p>With an {@link #alpha} it solves that problem. Without one, stopping early regularises; or let
 * a rule choose alpha with {@link AlphaPath}.
 *
 * <p>It follows Z. Dostal and J. Schoberl, "Minimizing quadratic functions subject to bound
 * constraints with the rate of convergence and finite termination", Comput. Optim. Appl. 30 (2005),
 * but solves each face ever more exactly, which ill-conditioned problems need.
 */
public final class BoundedLeastSquares extends IterativeSolver<BoundedLeastSquares> {
  final Bounds bounds;

  private BoundedLeastSquares(LeastSquares problem, Bounds bounds) {
    super(problem);
    this.bounds = bounds;
  }

  /** The method for an operator. A start outside the bounds is moved onto them. */
  public static BoundedLeastSquares of(LinearOperator operator, Bounds bounds) {
    return new BoundedLeastSquares(new LeastSquares(operator).withProjection(bounds), bounds);
  }

  @Override
  BoundedLeastSquares on(LeastSquares other) {
    return new BoundedLeastSquares(other, bounds);
  }

  @Override
  public Traits traits() {
    Traits traits = problem.traits("bounded").takingWeights();
    return problem.alpha().isPresent() ? traits.limitedTo(200_000) : traits;
  }

  @Override
  public Iteration newIteration() {
    return new BoundedIteration(this);
  }
}
