package io.wellposed;

import io.wellposed.internal.kernel.Vectors;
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

  /** NaN until it is known. Several threads may fill it in, all with the same value. */
  volatile double trueResidualNorm;

  private double[] scratch = NONE;

  Progress() {}

  /** The number of steps that led here; 0 is the start. */
  public final int index() {
    return index;
  }

  /** The unknowns, in a new array. */
  public final double[] x() {
    return state.clone();
  }

  /** The number of unknowns. */
  public final int solutionSize() {
    return state.length;
  }

  /** The Euclidean norm of x. */
  public final double solutionNorm() {
    return Vectors.norm(state);
  }

  /** The Euclidean distance to another iterate of the same run. */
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

  /** The norm of {@link #residual()}. It costs one product, unless the method had it anyway. */
  public final double trueResidualNorm() {
    double norm = trueResidualNorm;
    if (Double.isNaN(norm)) {
      double[] residual = residualBuffer();
      context().model.residual(state, context().data, residual);
      norm = requireFinite("residual norm", context().model.norm(residual));
      trueResidualNorm = norm;
    }
    return norm;
  }

  /** The true residual b - A x in a new array, at the cost of one product. */
  public final double[] residual() {
    double[] residual = new double[dataSize()];
    context().model.residual(state, context().data, residual);
    return residual;
  }

  /** Writes the residual to an array, for free where the running method tracks it. */
  public void copyResidual(double[] into) {
    context().model.residual(state, context().data, into);
  }

  /** The norm of the data b. */
  public final double dataNorm() {
    return context().dataNorm;
  }

  /** The number of data. */
  public final int dataSize() {
    return context().data.length;
  }

  /** Writes the data b to an array. */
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

  /** The solver that made this iterate. */
  public final Solver solver() {
    return context().solver;
  }

  /** The time from the beginning of the run to this iterate. */
  public abstract long elapsedNanos();

  /** This iterate in immutable form. */
  public Iterate snapshot() {
    return new Iterate(this, 0);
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
              + "; the operator returned NaN or infinity, or the problem needs rescaling");
    }
    return value;
  }

  private static double[] copy(double[] from, double[] to) {
    if (from.length != to.length) {
      return from.clone();
    }
    System.arraycopy(from, 0, to, 0, from.length);
    return to;
  }
}
