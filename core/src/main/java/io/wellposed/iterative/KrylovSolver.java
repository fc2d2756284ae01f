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

  /**
   * Runs the iteration on the singular values of A, for a long stream or many right-hand sides on
   * one matrix. The first solve decomposes A, as the factorised methods do. After it, new data cost
   * two or three products, and a step only O(n). The iterates are the same but for rounding error.
   * It goes with weights, a start, a prior and an alpha, but not with a penalty or a
   * preconditioner. With an alpha, the part of x that A does not see is the prior's from iterate 0
   * on.
   */
  public final S inSingularBasis() {
    return on(problem.inSingularBasis());
  }

  final Traits traits(String name) {
    return problem.traits(name).takingWeights().reporting(Quantity.DEGREES_OF_FREEDOM);
  }
}
