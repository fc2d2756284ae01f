package io.wellposed.iterative;

import static io.wellposed.internal.kernel.Vectors.axpby;
import static io.wellposed.internal.kernel.Vectors.combine;
import static io.wellposed.internal.kernel.Vectors.norm;

import io.wellposed.Iteration;
import io.wellposed.Quantity;
import io.wellposed.Traits;
import io.wellposed.internal.linalg.OrthonormalSet;
import io.wellposed.internal.model.LeastSquares;
import io.wellposed.operator.LinearOperator;
import java.util.function.DoubleUnaryOperator;

/**
 * CGLS: conjugate gradients on the normal equations, without forming them. In exact arithmetic its
 * iterates are those of {@link Lsqr}, whose step is a little cheaper.
 *
 * <p>M. R. Hestenes and E. Stiefel, "Methods of conjugate gradients for solving linear systems", J.
 * Res. Nat. Bur. Standards 49 (1952).
 */
public final class Cgls extends KrylovSolver<Cgls> {
  private Cgls(LeastSquares problem) {
    super(problem);
  }

  /** CGLS for an operator. */
  public static Cgls of(LinearOperator operator) {
    return new Cgls(new LeastSquares(operator));
  }

  @Override
  Cgls on(LeastSquares other) {
    return new Cgls(other);
  }

  @Override
  public Traits traits() {
    return traits("cgls").reporting(Quantity.STEP_SIZE);
  }

  @Override
  public Iteration newIteration() {
    return new State(this);
  }

  /** The search direction is p, and q = A p. Norms are divided before they are squared. */
  private static final class State extends LeastSquaresIteration {
    private final double[] p = new double[gradient.length];
    private final OrthonormalSet gradients = new OrthonormalSet(p.length);
    private final double[] q = new double[r.length];
    private double gradientNorm;
    private final DoubleUnaryOperator stepLength = this::stepLength;

    /** The value at 0 of the polynomial in A'A that gives the direction. */
    private double weight;

    State(Cgls solver) {
      super(solver, solver.problem, Cure.RESCALE);
    }

    @Override
    void prepare(double residualNorm) {
      combine(residualNorm, gradient, 0, gradient, p);
      gradientNorm = norm(p);
      weight = 1;
      gradients.clear();
      if (index() == 0) {
        report(Quantity.STEP_SIZE, 0);
      }
    }

    @Override
    protected void step() {
      if (problem.reorthogonalizes()) {
        gradients.add(1 / gradientNorm, gradient);
      }
      double a = operator.lineStep(p, stepLength, q, r, gradient);
      move(a, p);
      gradients.orthogonalize(gradient);
      double previous = gradientNorm;
      gradientNorm = norm(gradient);
      double b = square(gradientNorm / previous);
      axpby(1, gradient, b, p);

      report(Quantity.STEP_SIZE, a);
      gain += a * weight;
      weight = 1 + b * weight;
      double before = systemResidual;
      publish(gradientNorm, 1 / Math.sqrt(a)); // a is at least the reciprocal of |A|^2
      if (systemResidual > before * (1 + 1e-9) && ending().isEmpty()) {
        // Only rounding error is left in the gradient, and from here it would grow without end.
        claim();
      }
    }

    @Override
    boolean isRead() {
      return true;
    }

    private double stepLength(double qNorm) {
      return square(gradientNorm / qNorm);
    }

    private static double square(double value) {
      return value * value;
    }
  }
}
