package io.wellposed;

import io.wellposed.internal.MovablePrior;
import io.wellposed.internal.Require;
import io.wellposed.internal.kernel.Vectors;
import io.wellposed.operator.LinearOperator;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A read-only view of one iterate, which is what a stopping rule sees. It may be the running {@link
 * Iteration} itself and change with the next step: to hold on to it, use a {@link Candidate}, or
 * take a {@link #snapshot()}.
 */
public abstract sealed class Progress permits Iteration, Iterate, Candidate {
  private static final double[] NONE = {};

  @Nullable RunContext context;
  int index;
  double[] state = NONE;
  double[] values = NONE;
  double residualNorm;
  boolean onBoundary;

  /** NaN until it is known. Several threads may fill it in, all with the same value. */
  volatile double trueResidualNorm;

  /** With a basis: x, if it has been formed before the iterate was handed out. */
  double @Nullable [] formed;

  private double[] scratch = NONE;
  private double[] scratchForX = NONE;

  Progress() {}

  /** The number of steps that led here; 0 is the start. */
  public final int index() {
    return index;
  }

  /** The unknowns, in a new array. */
  public final double[] x() {
    double[] x = new double[solutionSize()];
    copyX(x);
    return x;
  }

  /** Writes the unknowns to an array of {@link #solutionSize()} entries, without allocating. */
  public final void copyX(double[] into) {
    Require.length("the array for x", into, solutionSize(), "columns");
    LinearOperator basis = context().basis;
    if (basis == null || formed != null) {
      Vectors.copy(formed != null ? formed : state, into);
    } else {
      basis.apply(state, into);
      Vectors.axpy(1, context().offset, into);
    }
  }

  /** The number of unknowns. */
  public final int solutionSize() {
    LinearOperator basis = context().basis;
    return basis == null ? state.length : basis.rows();
  }

  /** The Euclidean norm of x. */
  public final double solutionNorm() {
    return Vectors.norm(unknowns());
  }

  /** The distance to another iterate of the run; for a factorised method, in its penalty. */
  public final double distanceTo(Progress other) {
    if (other.state.length != state.length) {
      throw new IllegalArgumentException(
          "the iterates have " + state.length + " and " + other.state.length + " unknowns");
    }
    return Vectors.distance(state, other.state);
  }

  /**
   * The norm of the residual, as the method tracks it. After many steps on an ill-conditioned
   * problem, a recurrence can drift below {@link #trueResidualNorm()}.
   */
  public final double residualNorm() {
    return residualNorm;
  }

  /**
   * The weighted norm of {@link #residual()}. It costs one product, unless the method had it
   * anyway.
   */
  public final double trueResidualNorm() {
    double norm = trueResidualNorm;
    if (Double.isNaN(norm)) {
      double[] residual = residualBuffer();
      copyTrueResidual(residual);
      norm = settle(residual);
    }
    return norm;
  }

  /** Keeps the norm of the true weighted residual. */
  final double settle(double[] residual) {
    double norm = requireFinite("residual norm", context().model.norm(residual));
    trueResidualNorm = norm;
    return norm;
  }

  /** {@link Quantity#OPTIMALITY} computed afresh where the model can, for about two products. */
  public final double trueOptimality() {
    double claimed = get(Quantity.OPTIMALITY);
    RunContext run = context();
    if (run.carry.priorShare == 0) {
      return run.model.optimality(unknowns(), run.data).orElse(claimed);
    }
    return run.model instanceof MovablePrior movable
        ? movable.optimality(
            unknowns(), run.data, prior -> run.carry.blend(run.carry.priorShare, prior))
        : claimed;
  }

  /** The true residual b - A x in a new array, at the cost of one product. */
  public final double[] residual() {
    double[] residual = new double[dataSize()];
    context().model.residual(unknowns(), context().data, residual);
    return residual;
  }

  /** Writes the weighted residual to an array, for free where the running method tracks it. */
  public void copyResidual(double[] into) {
    copyTrueResidual(into);
  }

  private void copyTrueResidual(double[] into) {
    context().model.residual(unknowns(), context().data, into);
    context().model.weigh(into);
  }

  /** The weighted norm of the data b. */
  public final double dataNorm() {
    return context().dataNorm;
  }

  /**
   * The norm of the data beyond the model's {@link Model#baseline()}; for a linear model, {@link
   * #dataNorm()}.
   */
  public final double signalNorm() {
    return context().signalNorm;
  }

  /** The norm of the noise in this run's weighted data. */
  public final double noiseNorm(Noise noise) {
    double factor = noise.isPerSample ? context().whiteNoiseFactor : 1;
    if (Double.isNaN(factor)) {
      throw new IllegalArgumentException(
          noise + " needs the Euclidean data norm; give the noise as a norm, or as relative");
    }
    return factor * noise.normFor(context().weighted, dataNorm(), context().counted);
  }

  /** The number of data. */
  public final int dataSize() {
    return context().data.length;
  }

  /**
   * The {@linkplain Model#dataDimension() number of independent components} in a residual norm.
   * Rows of weight 0 do not count.
   */
  public final int dataDimension() {
    return Math.min(context().model.dataDimension(), context().counted.count());
  }

  /** Writes the data b to an array. A NaN in a row of weight 0 has become 0. */
  public final void copyData(double[] into) {
    System.arraycopy(context().data, 0, into, 0, dataSize());
  }

  /** Whether the method reports a quantity. */
  public final boolean has(Quantity quantity) {
    return context().slot(quantity) >= 0;
  }

  /**
   * The value of a quantity.
   *
   * @throws IllegalArgumentException if the method does not report it
   */
  public final double get(Quantity quantity) {
    return values[context().requireSlot(quantity)];
  }

  /** Whether this iterate's parameter lies at an end of the range that the method was given. */
  public final boolean isOnBoundary() {
    return onBoundary;
  }

  /** Whether a {@link Session} has moved this run's start or prior to an earlier estimate. */
  public final boolean isWarm() {
    Carry carry = context().carry;
    Traits traits = context().traits;
    return (carry.startShare > 0 && traits.startsWarm()) || carry.priorShare > 0;
  }

  /** The solver that made this iterate. */
  public final Solver solver() {
    return context().solver;
  }

  /**
   * On a {@linkplain Traits.Steps#PATH path}, the solution of this run's problem for another alpha.
   * It takes this iterate's index. Rules use it to refine their pick between two iterates.
   */
  public final Iterate at(double alpha) {
    return context().at(this, Require.nonNegative("alpha", alpha));
  }

  /** An earlier iterate of this run, computed again from the start. */
  public final Iterate replay(int earlierIndex) {
    Objects.checkIndex(earlierIndex, index + 1);
    Iteration again = rerun(context().data);
    for (int i = 0; i < earlierIndex; i++) {
      again.advance();
    }
    return new Iterate(again, this);
  }

  /** A new iteration on other data, at iterate 0, with the start and prior that this run had. */
  public final Iteration rerun(double[] b) {
    return context().newIteration(b);
  }

  /** The time from the beginning of the run to this iterate. */
  public abstract long elapsedNanos();

  /** This iterate in immutable form. */
  public Iterate snapshot() {
    return new Iterate(this, this);
  }

  @Override
  public String toString() {
    return context == null
        ? "no iterate"
        : context.traits.name() + " iterate " + index + ", residual norm " + residualNorm;
  }

  final RunContext context() {
    if (context == null) {
      throw new IllegalStateException("this candidate holds no iterate");
    }
    return context;
  }

  /** The unknowns, in an array that must not be changed. */
  final double[] unknowns() {
    if (context().basis == null || formed != null) {
      return formed != null ? formed : state;
    }
    if (this instanceof Iterate) {
      return x(); // It may be shared between threads.
    }
    scratchForX = scratchForX.length == solutionSize() ? scratchForX : new double[solutionSize()];
    copyX(scratchForX);
    return scratchForX;
  }

  /** Room for a residual. Overridden where the object may be shared between threads. */
  double[] residualBuffer() {
    if (scratch.length != dataSize()) {
      scratch = new double[dataSize()];
    }
    return scratch;
  }

  /** Becomes a copy of another view, in the arrays at hand where they fit. */
  final void assign(Progress source) {
    context = source.context();
    index = source.index;
    state = copy(source.state, state);
    values = copy(source.values, values);
    residualNorm = source.residualNorm;
    onBoundary = source.onBoundary;
    trueResidualNorm = source.trueResidualNorm;
  }

  final double requireFinite(Object what, double value) {
    if (!Double.isFinite(value)) {
      throw new ArithmeticException(
          context().traits.name()
              + ": the "
              + what
              + " is "
              + value
              + " at step "
              + index
              + "; the operator returned NaN or infinity, the steps diverged, or the problem needs rescaling");
    }
    return value;
  }

  private static double[] copy(double[] from, double[] to) {
    if (from.length != to.length) {
      return from.clone();
    }
    if (from != to) {
      System.arraycopy(from, 0, to, 0, from.length);
    }
    return to;
  }
}
