package io.wellposed.nonlinear;

import io.wellposed.Quantity;
import io.wellposed.StopReason;
import io.wellposed.internal.kernel.Norms;
import io.wellposed.internal.kernel.Vectors;
import io.wellposed.internal.model.Confirmation;
import io.wellposed.internal.model.LeastSquares;
import io.wellposed.operator.LinearOperator;
import io.wellposed.operator.OutOfDomainException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Forms the derivative and the direction of steepest descent at each iterate, and ends at a
 * stationary point.
 */
abstract class DescentIteration extends NonlinearIteration {
  private static final double ROUNDING = 8 * Vectors.EPSILON;

  /**
   * An F with more rounding error than that has converged when it stalls, for so many steps, below
   * this optimality.
   */
  private static final double NEARLY = 1e-8;

  private static final int STALL = 20;

  /** Minus the gradient of the residual norm, in the inner product of the cell sizes. */
  final double[] descent = new double[x.length];

  private final double[] pull = new double[residual.length];
  private final double[] work = new double[x.length];
  private @Nullable LinearOperator jacobian;
  private double unit;
  private double operatorNorm;
  private double nextCheck;
  private double leastOptimality;
  private int lastProgress;
  private int doubts;
  private @Nullable Confirmation confirmation;

  DescentIteration(NonlinearSolver<?> solver) {
    super(solver);
  }

  /** The derivative at x. */
  final LinearOperator jacobian() {
    return Objects.requireNonNull(jacobian);
  }

  @Override
  final void arrived() {
    if (index() == 0) {
      unit = dataNorm() > 0 ? dataNorm() : residualNorm();
      leastOptimality = Double.POSITIVE_INFINITY;
      doubts = 0;
    }
    jacobian = derivative();
    Norms.gradient(residual, residualNorm(), model.exponent, pull);
    double length = Vectors.norm(pull);
    model.weigh(pull);
    jacobian.applyAdjoint(pull, descent);
    for (int j = 0; j < x.length; j++) {
      work[j] = descent[j] / Math.sqrt(model.cells()[j]);
      descent[j] /= model.cells()[j];
    }
    double slope = slope(Vectors.norm(work), length);
    double misfit = residualNorm() == 0 ? 0 : residualNorm() / unit;
    double optimality = Math.min(slope, misfit);
    report(Quantity.OPTIMALITY, optimality);
    if (optimality < leastOptimality) {
      leastOptimality = optimality;
      lastProgress = index();
    }
    if (slope * misfit <= ROUNDING || (optimality <= NEARLY && index() >= lastProgress + STALL)) {
      claim(slope * misfit <= ROUNDING);
    }
  }

  /**
   * The gradient is small, but that may overlook unknowns of other units. Damped steps can still
   * reach those, so such a run is given some more.
   */
  private void claim(boolean isAtRounding) {
    LeastSquares linear = model.linearized(jacobian());
    if (model.exponent != 2
        || !(linear.columns().areUnlike || (isAtRounding && model.f.isLinear()))) {
      end(StopReason.CONVERGED);
      return;
    }
    if (confirmation == null || !model.f.isLinear()) {
      confirmation = new Confirmation(linear);
    }
    for (int j = 0; j < x.length; j++) {
      work[j] = x[j] * Math.sqrt(model.cells()[j]);
    }
    if (confirmation.holds(work, residual, unit)) {
      end(StopReason.CONVERGED);
    } else {
      report(Quantity.OPTIMALITY, 1);
      if (++doubts > mostDoubts() || Vectors.norm(descent) == 0) {
        end(StopReason.UNCONFIRMED, Confirmation.DOUBT);
      }
    }
  }

  /** The steps that may follow a claim that was not confirmed. */
  int mostDoubts() {
    return STALL;
  }

  /**
   * The gradient relative to the derivative's norm. A small one may only mean that this norm has
   * fallen, so it is then taken anew.
   */
  private double slope(double steepness, double length) {
    if (index() == 0) {
      operatorNorm = model.operatorNorm();
      nextCheck = 1e-3;
      refuseFlatStart(operatorNorm);
    }
    if (!model.f.isLinear() && !Double.isFinite(steepness)) {
      throw new OutOfDomainException("the derivative is NaN or infinite at step " + index());
    }
    if (steepness == 0) {
      return 0;
    }
    if (!model.f.isLinear() && steepness < nextCheck * operatorNorm * length) {
      operatorNorm = model.scaled(jacobian()).norm();
      nextCheck = steepness / (operatorNorm * length) / 100;
    }
    return Math.min(1, steepness / (operatorNorm * length));
  }
}
