package io.wellposed.iterative;

import io.wellposed.Quantity;
import io.wellposed.Traits;
import io.wellposed.internal.model.LeastSquares;
import io.wellposed.operator.LinearOperator;

/**
 * The further options of the Krylov methods for least squares.
 *
 * @param <S> the method
 */
public abstract class KrylovSolver<S extends KrylovSolver<S>> extends IterativeSolver<S> {
  KrylovSolver(LeastSquares problem) {
    super(problem);
  }

  /**
   * Iterates on y in {@code x = start + M y}. A smoothing M makes early iterates smooth; one that
   * approximates the inverse of A speeds up convergence. M may have fewer columns than rows, and
   * then confines x to its range.
   */
  public final S preconditioner(LinearOperator m) {
    return on(problem.withPreconditioner(m));
  }

  /**
   * Keeps the basis orthogonal, so that rounding error does not delay the iteration and it ends
   * within min(m, n) steps. Step k then stores another vector or two, and costs O(k (m + n)) more.
   */
  public final S reorthogonalized() {
    return on(problem.withReorthogonalization());
  }

  final Traits traits(String name) {
    return problem.traits(name).takingWeights().reporting(Quantity.DEGREES_OF_FREEDOM);
  }
}
