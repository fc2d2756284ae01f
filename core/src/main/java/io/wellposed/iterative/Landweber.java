package io.wellposed.iterative;

import static io.wellposed.internal.kernel.Vectors.axpy;
import static io.wellposed.internal.kernel.Vectors.norm;

import io.wellposed.Iteration;
import io.wellposed.StopReason;
import io.wellposed.Traits;
import io.wellposed.internal.Require;
import io.wellposed.internal.model.LeastSquares;
import io.wellposed.operator.LinearOperator;
import java.util.OptionalDouble;

/**
 * Landweber's iteration, {@code x <- x + omega A'(b - A x)}. It is robust and linear in the data,
 * but slow: where {@link Lsqr} takes ten steps, it may take thousands.
 *
 * <p>L. Landweber, "An iteration formula for Fredholm integral equations of the first kind", Amer.
 * J. Math. 73 (1951).
 */
public final class Landweber extends IterativeSolver<Landweber> {
  private final OptionalDouble stepSize;

  private Landweber(LeastSquares problem, OptionalDouble stepSize) {
    super(problem);
    this.stepSize = stepSize;
  }

  /** Landweber's iteration for an operator. */
  public static Landweber of(LinearOperator operator) {
    return new Landweber(new LeastSquares(operator), OptionalDouble.empty());
  }

  /**
   * Fixes omega. The iteration converges for omega below 2/|A|^2, and above that it ends as {@link
   * StopReason#DIVERGED}. The default of 1/|A|^2 leaves a margin of 2 for the estimate of the norm.
   */
  public Landweber stepSize(double omega) {
    return new Landweber(problem, OptionalDouble.of(Require.positive("the step size", omega)));
  }

  @Override
  Landweber on(LeastSquares other) {
    return new Landweber(other, stepSize);
  }

  @Override
  public Traits traits() {
    return problem.traits("landweber").allowingDivergence();
  }

  @Override
  public Iteration newIteration() {
    return new State();
  }

  private final class State extends LeastSquaresIteration {
    private double omega;
    private double operatorNorm;

    State() {
      super(Landweber.this);
    }

    @Override
    void prepare(double residualNorm) {
      operatorNorm = stepSize.isPresent() ? 0 : problem.systemNorm();
      omega = stepSize.orElse(1 / (operatorNorm * operatorNorm));
    }

    @Override
    protected void step() {
      double previous = systemResidual;
      axpy(omega, gradient, x);
      residualAndGradient();
      gain += omega;
      publishExact(norm(gradient), operatorNorm);
      endIfResidualExceeds(previous);
    }
  }
}
