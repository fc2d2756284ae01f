package io.wellposed.iterative;

import static io.wellposed.internal.kernel.Vectors.axpby;
import static io.wellposed.internal.kernel.Vectors.axpy;
import static io.wellposed.internal.kernel.Vectors.combine;
import static io.wellposed.internal.kernel.Vectors.hypot;
import static io.wellposed.internal.kernel.Vectors.norm;

import io.wellposed.Iteration;
import io.wellposed.Quantity;
import io.wellposed.StopReason;
import io.wellposed.StoppingRule;
import io.wellposed.Traits;
import io.wellposed.internal.Require;
import io.wellposed.internal.model.LeastSquares;
import io.wellposed.internal.model.Scout;
import io.wellposed.internal.picard.Advice;
import io.wellposed.operator.LinearOperator;
import io.wellposed.stop.Stop;
import java.util.OptionalDouble;

/**
 * Brakhage's nu-method: Landweber's iteration with momentum, in about the square root of its steps.
 * Its coefficients are fixed, so it is linear in the data; {@link Lsqr} needs fewer steps still. It
 * reports the {@link Quantity#SMOOTHED_RESIDUAL} for {@link Stop#smoothedDiscrepancy}.
 *
 * <p>M. Hanke and H. W. Engl, "An optimal stopping rule for the nu-method for solving ill-posed
 * problems, using Christoffel functions", J. Approx. Theory 79 (1994).
 */
public final class NuMethod extends IterativeSolver<NuMethod> {
  /** The estimate of the norm is from below, and the slightest excess makes the method explode. */
  private static final double MARGIN = 1.03;

  private static final double TOLERANCE = 1e-6;

  private final double nu;
  private final OptionalDouble normBound;

  private NuMethod(LeastSquares problem, double nu, OptionalDouble normBound) {
    super(problem);
    this.nu = nu;
    this.normBound = normBound;
  }

  /** The method with nu = 1 for an operator. */
  public static NuMethod of(LinearOperator operator) {
    return new NuMethod(new LeastSquares(operator), 1, OptionalDouble.empty());
  }

  /** Sets nu. A larger one suits smoother solutions; 1/2 is the Chebyshev method. */
  public NuMethod nu(double value) {
    return new NuMethod(problem, Require.positive("nu", value), normBound);
  }

  /**
   * Gives an upper bound on the operator's norm, penalty included, in place of the estimate. If it
   * is too small, the run ends as {@link StopReason#DIVERGED}.
   */
  public NuMethod normBound(double bound) {
    return new NuMethod(problem, nu, OptionalDouble.of(Require.positive("the bound", bound)));
  }

  /** Makes steps cheap for a long stream; see {@link KrylovSolver#inSingularBasis()}. */
  public NuMethod inSingularBasis() {
    return on(problem.inSingularBasis());
  }

  @Override
  NuMethod on(LeastSquares other) {
    return new NuMethod(other, nu, normBound);
  }

  @Override
  public Traits traits() {
    return problem
        .traits("nu")
        .takingWeights()
        .reporting(Quantity.SMOOTHED_RESIDUAL)
        .allowingFailure();
  }

  /** The error falls only like a power of k, so here solving means a tolerance of 1e-6. */
  @Override
  public StoppingRule defaultRule() {
    return problem.alpha().isPresent() ? Stop.tolerance(TOLERANCE) : Stop.automatic();
  }

  @Override
  public Iteration newIteration() {
    return new State();
  }

  /** The step is A'd over the squared bound, where d sums the residuals; eta averages |d|^2. */
  private final class State extends LeastSquaresIteration {
    private final double[] d = new double[r.length];
    private final double[] adjointOfD = new double[x.length];
    private double bound;
    private double firstResidual;
    private double rootOfEta;

    State() {
      super(NuMethod.this, NuMethod.this.problem, Cure.NONE);
    }

    @Override
    void prepare(double residualNorm) {
      bound = normBound.isPresent() ? normBound.getAsDouble() : MARGIN * problem.systemNorm();
      firstResidual = residualNorm;
      double omega = (4 * nu + 2) / (4 * nu + 1);
      combine(omega * residualNorm, r, 0, r, d);
      combine(omega * residualNorm, gradient, 0, gradient, adjointOfD);
      rootOfEta = residualNorm;
      report(Quantity.SMOOTHED_RESIDUAL, rootOfEta);
    }

    @Override
    protected void step() {
      axpy(1 / (bound * bound), adjointOfD, x);
      residualAndGradient();
      double k = index();
      gain = k * (k + 2 * nu) / ((2 * nu + 0.5) * bound * bound);
      publishExact(norm(gradient), bound / MARGIN);
      endIfResidualExceeds(firstResidual);

      double shared = (2 * k + 2 * nu + 1) / ((k + 2 * nu) * (2 * k + 4 * nu + 1));
      double momentum = shared * k * (2 * k - 1) / (2 * k + 2 * nu - 1);
      double omega = shared * 4 * (k + nu);
      axpby(omega, r, momentum, d);
      axpby(omega, gradient, momentum, adjointOfD);

      double a = (2 * nu + 1.5) * (2 * k + 2 * nu + 1) / ((k + 2 * nu + 1.5) * (k + 2 * nu + 1));
      double fresh = (2 * nu + 0.5) / (2 * k + 2 * nu + 1) * norm(d);
      rootOfEta = hypot(Math.sqrt(1 - a) * rootOfEta, Math.sqrt(a) * fresh);
      report(Quantity.SMOOTHED_RESIDUAL, rootOfEta);
    }

    @Override
    Advice advise(Scout from, double[] b) {
      Advice advice = from.gain(b, Scout.LANDWEBER);
      advice.value = advice.kind == Advice.Kind.SOLVE ? TOLERANCE : advice.value;
      return advice;
    }
  }
}
