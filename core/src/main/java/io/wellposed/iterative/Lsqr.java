package io.wellposed.iterative;

import static io.wellposed.internal.kernel.Vectors.axpby;
import static io.wellposed.internal.kernel.Vectors.copy;
import static io.wellposed.internal.kernel.Vectors.hypot;

import io.wellposed.Iteration;
import io.wellposed.Progress;
import io.wellposed.Quantity;
import io.wellposed.Solver;
import io.wellposed.StopReason;
import io.wellposed.StoppingRule;
import io.wellposed.Traits;
import io.wellposed.internal.Thresholds;
import io.wellposed.internal.kernel.Vectors;
import io.wellposed.internal.linalg.GolubKahan;
import io.wellposed.internal.model.LeastSquares;
import io.wellposed.internal.model.WellConditioned;
import io.wellposed.operator.LinearOperator;
import io.wellposed.stop.Stop;
import java.util.SplittableRandom;
import java.util.function.Predicate;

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
    return traits("lsqr");
  }

  @Override
  public Iteration newIteration() {
    return new State(this, problem);
  }

  /**
   * The automatic rule; but a run that can end at the least-squares solution goes there if that is
   * safe.
   */
  static StoppingRule automatic(LeastSquares problem, boolean canSolve) {
    return canSolve
        ? unlessWellConditioned(problem, Stop.convergence(), Stop.automatic())
        : Stop.automatic();
  }

  /**
   * A default rule that first lets LSQR try whether the problem is well conditioned. It tries on
   * random data, so that the verdict holds for all frames of a session.
   */
  static StoppingRule unlessWellConditioned(
      LeastSquares problem, StoppingRule solving, StoppingRule regularizing) {
    Lsqr probe = new Lsqr(problem.unconstrained());
    Predicate<Progress> isLate =
        it ->
            it.get(Quantity.GAIN) * Math.pow(problem.operatorNorm(), 2)
                > Thresholds.WELL_CONDITIONED;
    return new WellConditioned(
        start -> {
          double[] b = new SplittableRandom(1).doubles(start.dataSize(), -1, 1).toArray();
          Vectors.scale(start.dataNorm() > 0 ? start.dataNorm() / b.length : 1, b);
          return probe.solve(b, Stop.when(isLate).or(Stop.tolerance(1e-6))).reason()
              == StopReason.CONVERGED;
        },
        solving,
        regularizing);
  }

  /**
   * Rotations (c, s) turn the lower bidiagonal (alpha, beta) into an upper one (rho, theta), and
   * the right-hand side into (phi, phiBar). The search direction is w.
   */
  static final class State extends LeastSquaresIteration {
    private final GolubKahan basis = newBasis();
    private final double[] w = new double[gradient.length];
    private double rhoBar;
    private double phiBar;

    /** The value at 0 of the polynomial in A'A that gives the direction. */
    private double weight;

    State(Solver solver, LeastSquares problem) {
      super(solver, problem);
    }

    @Override
    void prepare(double residualNorm) {
      basis.start(r, gradient);
      copy(basis.v, w);
      rhoBar = basis.alpha;
      phiBar = residualNorm;
      weight = 1;
    }

    @Override
    protected void step() {
      basis.step();
      double rho = hypot(rhoBar, basis.beta);
      double c = rhoBar / rho;
      double s = basis.beta / rho;
      double theta = s * basis.alpha;
      double phi = c * phiBar;
      rhoBar = -c * basis.alpha;
      phiBar = s * phiBar;

      move(phi / rho, w);
      axpby(1, basis.v, -theta / rho, w);
      axpby(-phi / rho, basis.u, s * s, r); // r = s^2 r - c phiBar u, and u has length beta

      gain += weight / (rho * rho);
      weight = 1 + weight * (theta / rho) * (theta / rho);
      publish(phiBar * Math.abs(rhoBar), basis.scale);
    }
  }
}
