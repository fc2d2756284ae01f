package io.wellposed.iterative;

import static io.wellposed.internal.kernel.Vectors.axpby;
import static io.wellposed.internal.kernel.Vectors.copy;

import io.wellposed.Iteration;
import io.wellposed.Quantity;
import io.wellposed.Solver;
import io.wellposed.Traits;
import io.wellposed.internal.linalg.LsqrRecurrence;
import io.wellposed.internal.model.LeastSquares;
import io.wellposed.operator.LinearOperator;

/**
 * LSQR, the method to try first. Iterate k has the least residual in the k-th Krylov space of A'A,
 * and a step takes one pass over A.
 *
 * <p>C. C. Paige and M. A. Saunders, "LSQR: an algorithm for sparse linear equations and sparse
 * least squares", ACM Trans. Math. Software 8 (1982).
 */
public final class Lsqr extends KrylovSolver<Lsqr> {
  private Lsqr(LeastSquares problem) {
    super(problem);
  }

  /** LSQR for an operator. */
  public static Lsqr of(LinearOperator operator) {
    return new Lsqr(new LeastSquares(operator));
  }

  @Override
  Lsqr on(LeastSquares other) {
    return new Lsqr(other);
  }

  @Override
  public Traits traits() {
    return traits("lsqr").reporting(Quantity.STEP_SIZE);
  }

  @Override
  public Iteration newIteration() {
    return new State(this, problem);
  }

  /** The scalars come from the {@link LsqrRecurrence}. The search direction is w. */
  static final class State extends LeastSquaresIteration {
    private final LsqrRecurrence it = new LsqrRecurrence(newBasis());
    private final double[] w = new double[gradient.length];
    private double earlierGain;

    State(Solver solver, LeastSquares problem) {
      super(solver, problem, Cure.RESCALE);
    }

    @Override
    void prepare(double residualNorm) {
      it.start(r, gradient, residualNorm);
      copy(it.basis.v, w);
      earlierGain = gain;
      if (index() == 0) {
        report(Quantity.STEP_SIZE, 0);
      }
    }

    @Override
    protected void step() {
      it.step();
      double length = it.phi / it.rho;
      move(length, w); // x += (phi / rho) w
      axpby(1, it.basis.v, -it.theta / it.rho, w); // w = v - (theta / rho) w
      axpby(-length, it.basis.u, it.sine * it.sine, r); // r = s^2 r - c phiBar u, with |u| = beta
      gain = earlierGain + it.gain;
      report(Quantity.STEP_SIZE, 1 / (it.rho * it.rho));
      publish(it.phiBar * it.slope(), it.basis.scale);
    }

    @Override
    boolean isRead() {
      return true;
    }
  }
}
