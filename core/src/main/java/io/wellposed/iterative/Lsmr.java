package io.wellposed.iterative;

import static io.wellposed.internal.kernel.Vectors.axpby;
import static io.wellposed.internal.kernel.Vectors.axpy;
import static io.wellposed.internal.kernel.Vectors.copy;
import static io.wellposed.internal.kernel.Vectors.hypot;

import io.wellposed.Iteration;
import io.wellposed.Traits;
import io.wellposed.internal.linalg.GolubKahan;
import io.wellposed.internal.model.LeastSquares;
import io.wellposed.internal.model.Scout;
import io.wellposed.internal.picard.Advice;
import io.wellposed.operator.LinearOperator;
import java.util.Arrays;

/**
 * LSMR. Iterate k has the least {@code |A'r|} in the Krylov space of {@link Lsqr}, so that falls
 * steadily, and a tolerance is often met sooner. As a regulariser it is a little slower than LSQR.
 *
 * <p>D. C.-L. Fong and M. A. Saunders, "LSMR: an iterative algorithm for sparse least-squares
 * problems", SIAM J. Sci. Comput. 33 (2011).
 */
public final class Lsmr extends KrylovSolver<Lsmr> {
  private Lsmr(LeastSquares problem) {
    super(problem);
  }

  /** LSMR for an operator. */
  public static Lsmr of(LinearOperator operator) {
    return new Lsmr(new LeastSquares(operator));
  }

  @Override
  Lsmr on(LeastSquares other) {
    return new Lsmr(other);
  }

  @Override
  public Traits traits() {
    return traits("lsmr");
  }

  @Override
  public Iteration newIteration() {
    return new State(this);
  }

  /**
   * One rotation (c, s) makes the bidiagonal upper, with entries (rho, theta); a second one, with
   * bars, does the same for its transpose. The directions h and hBar are followed by their images
   * under A, for the residual, and by their polynomials' values at 0, for the gain.
   */
  private static final class State extends LeastSquaresIteration {
    private final GolubKahan basis = newBasis();
    private final double[] h = new double[gradient.length];
    private final double[] hBar = new double[gradient.length];
    private final double[] imageOfH = new double[r.length];
    private final double[] imageOfHBar = new double[r.length];
    private double firstResidual;
    private double alphaBar;
    private double zetaBar;
    private double rhoProduct;
    private double cBar;
    private double sBar;
    private double carry;
    private double uAtZero;
    private double vAtZero;
    private double hAtZero;
    private double hBarAtZero;

    State(Lsmr solver) {
      super(solver, solver.problem, Cure.RESCALE);
    }

    @Override
    void prepare(double residualNorm) {
      basis.start(r, gradient);
      copy(basis.v, h);
      Arrays.fill(hBar, 0);
      Arrays.fill(imageOfH, 0);
      Arrays.fill(imageOfHBar, 0);
      firstResidual = residualNorm;
      alphaBar = basis.alpha;
      zetaBar = basis.alpha;
      rhoProduct = 1;
      cBar = 1;
      sBar = 0;
      carry = 0;
      uAtZero = 1;
      vAtZero = 1 / basis.alpha;
      hAtZero = vAtZero;
      hBarAtZero = 0;
    }

    @Override
    protected void step() {
      double alpha = basis.alpha;
      axpby(alpha / basis.beta, basis.u, -carry, imageOfH); // A v = alpha u + beta u'
      basis.step();
      axpy(basis.beta == 0 ? 0 : 1, basis.u, imageOfH);

      double rho = hypot(alphaBar, basis.beta);
      double theta = basis.beta / rho * basis.alpha;
      alphaBar = alphaBar / rho * basis.alpha;
      double damping = sBar * rho * rho / rhoProduct;
      double rhoBar = hypot(cBar * rho, theta);
      cBar = cBar * rho / rhoBar;
      sBar = theta / rhoBar;
      rhoProduct = rho * rhoBar;
      double length = cBar * zetaBar / rhoProduct;
      zetaBar = -sBar * zetaBar;
      carry = theta / rho;

      axpby(1, h, -damping, hBar);
      axpby(1, imageOfH, -damping, imageOfHBar);
      move(length * firstResidual, hBar);
      axpy(-length * firstResidual, imageOfHBar, r);
      axpby(1, basis.v, -carry, h);

      hBarAtZero = hAtZero - damping * hBarAtZero;
      gain += length * hBarAtZero;
      uAtZero *= -alpha / basis.beta;
      vAtZero = (uAtZero - basis.beta * vAtZero) / basis.alpha;
      hAtZero = vAtZero - carry * hAtZero;
      publish(Math.abs(zetaBar) * firstResidual, basis.scale);
    }

    @Override
    Advice advise(Scout from, double[] b) {
      return from.krylovGain(b);
    }
  }
}
