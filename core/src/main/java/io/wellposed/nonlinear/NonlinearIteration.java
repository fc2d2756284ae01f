package io.wellposed.nonlinear;

import io.wellposed.Iteration;
import io.wellposed.StopReason;
import io.wellposed.internal.Require;
import io.wellposed.internal.kernel.Vectors;
import io.wellposed.operator.LinearOperator;
import io.wellposed.operator.OutOfDomainException;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates F for a method. A step writes its proposal to {@link #trial}, which becomes x only if F
 * is sound there.
 */
abstract class NonlinearIteration extends Iteration {
  private static final double BLOW_UP = 1000;

  final NonlinearModel model;
  final double[] x;
  final double[] trial;

  /** The weighted b - F(x). */
  final double[] residual;

  /** The same at the trial. */
  final double[] trialResidual;

  private double[] data = {};
  private double norm;
  private double ceiling;
  private double trialNorm;
  private @Nullable Supplier<LinearOperator> derivative;

  NonlinearIteration(NonlinearSolver<?> solver) {
    this(solver, new double[solver.model.start.length]);
  }

  private NonlinearIteration(NonlinearSolver<?> solver, double[] x) {
    super(solver, x);
    this.x = x;
    model = solver.model;
    trial = new double[x.length];
    residual = new double[model.dataSize()];
    trialResidual = new double[model.dataSize()];
  }

  /** Has the last word on the start, before F sees it. */
  void placeStart(double[] start) {
    adjustStart(start);
  }

  /** Resets the method, and reports its quantities for iterate 0. */
  abstract void first();

  /** Takes a step, or ends the run. Quantities that it does not report stay as they were. */
  abstract void next();

  /** Called whenever x has been set, and before {@link #first}. */
  void arrived() {}

  @Override
  protected final void begin(double[] b) {
    data = b;
    Vectors.copy(model.start, trial);
    placeStart(trial);
    if (!Double.isFinite(evaluateTrial())) {
      throw new OutOfDomainException(
          "F is NaN or infinite at the start; give a start inside its domain");
    }
    ceiling = BLOW_UP * Math.max(trialNorm, dataNorm());
    acceptTrial();
    first();
  }

  @Override
  protected final void step() {
    reportResidualNorm(norm);
    try {
      next();
    } catch (OutOfDomainException e) {
      end(StopReason.LEFT_DOMAIN); // F is defined here, but its derivative is not.
    }
  }

  /** The residual norm at the trial: NaN outside the domain, and infinity on overflow. */
  final double evaluateTrial() {
    if (!Double.isFinite(Vectors.norm(trial))) {
      return Double.POSITIVE_INFINITY;
    }
    try {
      derivative = model.f.evaluate(trial, trialResidual);
    } catch (OutOfDomainException e) {
      if (index() == 0) {
        throw e;
      }
      return Double.NaN;
    }
    Vectors.axpby(1, data, -1, trialResidual);
    model.weigh(trialResidual);
    trialNorm = model.norm(trialResidual);
    if (Double.isFinite(trialNorm)) {
      return trialNorm;
    }
    if (model.f.isLinear()) {
      throw new ArithmeticException("the operator returned NaN or infinity at step " + index());
    }
    return Arrays.stream(trialResidual).anyMatch(Double::isNaN)
        ? Double.NaN
        : Double.POSITIVE_INFINITY;
  }

  /** Ends the run and returns false, if a trial with this residual norm is unsound. */
  final boolean isSound(double normAtTrial) {
    if (!(normAtTrial <= ceiling && Double.isFinite(normAtTrial))) {
      end(Double.isNaN(normAtTrial) ? StopReason.LEFT_DOMAIN : StopReason.DIVERGED);
      return false;
    }
    return true;
  }

  final void acceptTrial() {
    Vectors.copy(trial, x);
    Vectors.copy(trialResidual, residual);
    norm = trialNorm;
    reportResidualNorm(norm);
    arrived();
  }

  /** Evaluates the trial and goes there, or else ends the run and returns false. */
  final boolean moveToTrial() {
    if (!isSound(evaluateTrial())) {
      return false;
    }
    acceptTrial();
    return true;
  }

  /** The derivative at the trial that was evaluated last. It holds until the trial is changed. */
  final LinearOperator derivative() {
    return model.checked(Objects.requireNonNull(derivative).get());
  }

  /** A start at which a nonlinear F has no slope would pass for a solution. */
  final void refuseFlatStart(double sizeOfDerivative) {
    Require.that(
        sizeOfDerivative > 0 || index() > 0 || norm == 0 || model.f.isLinear(),
        "the derivative is zero at the start; give another start");
  }

  @Override
  public final void copyResidual(double[] into) {
    Vectors.copy(residual, into);
  }
}
