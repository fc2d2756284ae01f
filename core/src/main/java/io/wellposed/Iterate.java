package io.wellposed;

import java.util.Optional;
import java.util.OptionalDouble;

/** An immutable snapshot of one iterate. It shares no array with the run or with its readers. */
public final class Iterate extends Progress {
  private final long elapsedNanos;
  private final long stepNanos;
  private final double ruleScore;

  /** A copy of the source, as part of the run that another iterate belongs to. */
  Iterate(Progress source, Progress sibling) {
    this(source, sibling, 0, Double.NaN);
  }

  Iterate(Progress source, Progress sibling, long stepNanos, double ruleScore) {
    this.ruleScore = ruleScore;
    assign(source);
    this.context = sibling.context().frozen();
    this.elapsedNanos = sibling.elapsedNanos();
    this.stepNanos = stepNanos;
  }

  @Override
  public long elapsedNanos() {
    return elapsedNanos;
  }

  /**
   * The time that the step to this iterate took, without any wait for demand. Steps are timed only
   * when their iterates are handed out one by one; otherwise this is 0.
   */
  public long stepNanos() {
    return stepNanos;
  }

  /** The value of the function that the rule at the source watches, if there is one; for plots. */
  public OptionalDouble ruleScore() {
    return Double.isFinite(ruleScore) ? OptionalDouble.of(ruleScore) : OptionalDouble.empty();
  }

  /**
   * How the run that this iterate belongs to was concluded, at its source or by a {@link
   * Selection}. Empty while the run is under way, and after it was merely abandoned.
   */
  public Optional<Solution> outcome() {
    return Optional.ofNullable(context().outcome);
  }

  @Override
  public Iterate snapshot() {
    return this;
  }

  @Override
  double[] residualBuffer() {
    return new double[dataSize()];
  }
}
