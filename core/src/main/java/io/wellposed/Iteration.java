package io.wellposed;

import io.wellposed.internal.Scope;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The mutable state of one run, and the only place where a method's recurrence is written. Not
 * thread-safe. It can be restarted on new data without allocating.
 *
 * <p>A method implements {@link #begin} and {@link #step}. Both must report the residual norm and
 * every quantity in the solver's {@link Traits}; a value that is not finite fails the run.
 */
public abstract non-sealed class Iteration extends Progress {
  /** So that asking for the ending allocates nothing. */
  private static final Map<StopReason, Optional<StopReason>> ENDINGS =
      Arrays.stream(StopReason.values()).collect(Collectors.toMap(it -> it, Optional::of));

  private long startNanos;
  private boolean started;
  private boolean hasResidual;
  private final boolean[] hasValue;
  @Nullable StopReason ending;
  String remark = "";

  /** Whether a step was cut short. */
  boolean isUnfinished;

  BooleanSupplier cutShort = () -> false;

  /**
   * Binds the iteration to its solver.
   *
   * @param x the array in which the method holds its unknowns, or their coordinates in the
   *     {@linkplain Model#basis() basis}
   */
  protected Iteration(Solver solver, double[] x) {
    this(solver, x, true);
  }

  @SuppressWarnings("this-escape") // The context only stores it.
  Iteration(Solver solver, double[] x, boolean usesBasis) {
    RunContext run = new RunContext(solver, this, usesBasis);
    context = run;
    state = x;
    values = new double[run.quantities.length];
    hasValue = new boolean[values.length];
  }

  /** Goes to iterate 0 for new data, of which it takes a copy. A datum of weight 0 may be NaN. */
  public final void restart(double[] b) {
    startNanos = System.nanoTime();
    accept(b);
    restartAccepted();
  }

  /** The same for the data that it has {@linkplain #accept accepted}. */
  final void restartAccepted() {
    ending = null;
    remark = "";
    isUnfinished = false;
    index = 0;
    Arrays.fill(values, Double.NaN);
    Arrays.fill(hasValue, false);
    forgetResidual();
    begin(context().data);
    checkReports();
  }

  /** Checks data, and returns the run's copy of them. */
  final double[] accept(double[] b) {
    context().load(b);
    return context().data;
  }

  /** Takes one step. Returns false, and does nothing, if the method has ended. */
  public final boolean advance() {
    if (!started) {
      throw new IllegalStateException("the iteration has not been started, or it has failed");
    }
    if (ending != null) {
      return false;
    }
    index++;
    forgetResidual();
    step();
    checkReports();
    return true;
  }

  /** Why the method can go no further, once that is so. */
  public final Optional<StopReason> ending() {
    return ENDINGS.getOrDefault(ending, Optional.empty());
  }

  @Override
  public final long elapsedNanos() {
    return System.nanoTime() - startNanos;
  }

  /**
   * Sets up iterate 0.
   *
   * @param b the data; the array stays valid for the run and must not be changed
   */
  protected abstract void begin(double[] b);

  /** Moves to the next iterate. {@link #index()} is already that of the new one. */
  protected abstract void step();

  /**
   * For a {@linkplain Traits.Steps#PATH path}: goes from the current iterate to the solution for an
   * alpha, and reports it like a step. The iterate is put back afterwards, so later steps must
   * depend on nothing else that this changes.
   */
  protected void moveTo(double alpha) {
    throw new UnsupportedOperationException(context().traits.name() + " is no path over alpha");
  }

  /**
   * Whether the run has been cancelled or its time is up. A step with an inner loop should then
   * leave it and report what it has; the run ends with that iterate.
   */
  protected final boolean isCutShort() {
    isUnfinished |= cutShort.getAsBoolean();
    return isUnfinished;
  }

  /** For {@link #begin}: moves the method's start to where a {@link Session} wants it. */
  protected final void adjustStart(double[] start) {
    context().carry.blend(context().carry.startShare, start);
  }

  /** The same for the prior, in a method whose traits {@linkplain Traits#movingPrior() say so}. */
  protected final void adjustPrior(double[] prior) {
    context().carry.blend(context().carry.priorShare, prior);
  }

  /**
   * For a method that wraps another on the same unknowns: begins that one's run, with the start and
   * the prior that a {@link Session} wants for this one.
   */
  protected final Run delegate(Solver inner, double[] b, StoppingRule rule) {
    Carry carry = context().carry;
    Run run = new Run(inner, rule);
    run.starter =
        (iteration, data) -> {
          iteration.context().carry.assign(carry);
          iteration.restart(data);
        };
    return run.open(b, System.nanoTime());
  }

  /**
   * For a method with a {@linkplain Model#basis() basis}: the x at which all coordinates are 0. It
   * is zero unless {@link #begin} writes to this array.
   */
  protected final double[] offset() {
    return context().offset;
  }

  /** For a method whose unknowns change in number: makes another array the one that holds them. */
  protected final void replaceX(double[] x) {
    state = x;
  }

  /** Notes that the current iterate's parameter lies at an end of its range. */
  protected final void markBoundary() {
    onBoundary = true;
  }

  /** Reports the norm of the true residual. */
  protected final void reportResidualNorm(double norm) {
    reportResidualEstimate(norm);
    trueResidualNorm = norm;
  }

  /** Reports a residual norm from a recurrence. A rule that relies on it will check it. */
  protected final void reportResidualEstimate(double norm) {
    hasResidual = true;
    residualNorm = norm;
  }

  /** Reports one of the quantities in the solver's traits. */
  protected final void report(Quantity quantity, double value) {
    int slot = context().requireSlot(quantity);
    values[slot] = value;
    hasValue[slot] = true;
  }

  /** Makes the current iterate the last. */
  protected final void end(StopReason reason) {
    end(reason, "");
  }

  /** The same, with a sentence for {@link Solution#remark()}. */
  protected final void end(StopReason reason, String why) {
    ending = reason;
    remark = why;
  }

  /** Counts the time of the run from an earlier moment. */
  final void startedAt(long nanos) {
    startNanos = nanos;
  }

  final Iterate probe(Progress near, double alpha) {
    Scope.check();
    Candidate saved = new Candidate();
    saved.keep(this);
    RunContext own = context();
    StopReason ownEnding = ending;
    String ownRemark = remark;
    try {
      assign(near);
      context = own;
      forgetResidual();
      moveTo(alpha);
      Scope.check(); // A solve that was cut short is no solution for that alpha.
      checkReports();
      return new Iterate(this, near);
    } finally {
      assign(saved);
      started = true;
      ending = ownEnding;
      remark = ownRemark;
    }
  }

  private void forgetResidual() {
    started = false;
    hasResidual = false;
    onBoundary = false;
    residualNorm = Double.NaN;
    trueResidualNorm = Double.NaN;
  }

  private void checkReports() {
    check("residual norm", hasResidual, residualNorm);
    for (int i = 0; i < values.length; i++) {
      check(context().quantities[i], hasValue[i], values[i]);
    }
    started = true;
  }

  private void check(Object what, boolean isReported, double value) {
    if (!isReported) {
      throw new IllegalStateException(
          context().traits
              + ": "
              + (index == 0 ? "begin()" : "step()")
              + " did not report the "
              + what);
    }
    requireFinite(what, value);
  }
}
