package io.wellposed.iterative;

import io.wellposed.Bounds;
import io.wellposed.Iteration;
import io.wellposed.Traits;
import io.wellposed.internal.Lazy;
import io.wellposed.internal.model.LeastSquares;
import io.wellposed.operator.LinearOperator;
import java.util.Optional;

/**
 * Least squares within bounds, such as nonnegativity. It runs conjugate gradients on the unknowns
 * that are off their bounds, fixes those that reach one, and frees those that pull away from one.
 * Every iterate is feasible and lowers the objective, and the limit is the exact minimiser.
 *
 * <p>With an {@link #alpha} it solves that problem. Without one, stopping early regularises; or let
 * a rule choose alpha with {@link AlphaPath}.
 *
 * <p>A positive alpha on a dense matrix of up to 500 columns takes only a few steps, if the rule
 * asks for convergence or a tolerance: each minimises a quadratic model within the bounds, and the
 * next corrects its rounding error. The model is kept for further data and other alphas.
 *
 * <p>It follows Z. Dostal and J. Schoberl, "Minimizing quadratic functions subject to bound
 * constraints with the rate of convergence and finite termination", Comput. Optim. Appl. 30 (2005),
 * but solves each face ever more exactly, which ill-conditioned problems need.
 */
public final class BoundedLeastSquares extends IterativeSolver<BoundedLeastSquares> {
  final Bounds bounds;
  final Lazy<Optional<double[][]>> curvature;
  private final BoundedCurvature terms;

  private BoundedLeastSquares(LeastSquares problem, Bounds bounds, BoundedCurvature terms) {
    super(problem);
    this.bounds = bounds;
    this.terms = terms;
    curvature = new Lazy<>(() -> terms.at(problem));
  }

  /** The method for an operator. A start outside the bounds is moved onto them. */
  public static BoundedLeastSquares of(LinearOperator operator, Bounds bounds) {
    LeastSquares problem = new LeastSquares(operator).withProjection(bounds);
    return new BoundedLeastSquares(problem, bounds, new BoundedCurvature(problem));
  }

  @Override
  BoundedLeastSquares on(LeastSquares other) {
    return new BoundedLeastSquares(
        other, bounds, other.sharesOperatorsWith(problem) ? terms : new BoundedCurvature(other));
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
