package io.wellposed;

import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** An immutable snapshot of one iterate. It shares no array with the run or with its readers. */
public final class Iterate extends Progress {
  private final long elapsedNanos;
  private final long stepNanos;
  private final double ruleScore;

  /** The selection that passed this iterate on, and the iterate that it was given. */
  private final @Nullable Selection passedBy;

  private final @Nullable Iterate original;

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
    passedBy = null;
    original = null;
  }

  /** The same iterate behind a selection. The two share their arrays, which neither changes. */
  Iterate(Iterate original, Selection passedBy) {
    this.original = original;
    this.passedBy = passedBy;
    elapsedNanos = original.elapsedNanos;
    stepNanos = original.stepNanos;
    ruleScore = original.ruleScore;
    state = original.state;
    values = original.values;
    assign(original);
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
   * How the run that this iterate belongs to was concluded: the {@link #streamOutcome()}, or else
   * the latest answer of any {@link Selection} that saw the run. Empty while the run is under way,
   * and after it was merely abandoned.
   */
  public Optional<Solution> outcome() {
    return streamOutcome().or(() -> Optional.ofNullable(context().selected));
  }

  /**
   * The answer of what ended the stream that this iterate came by: a selection that {@linkplain
   * Selection#pass passed it on}, or the source. Other readers of the same iterates have no say.
   */
  public Optional<Solution> streamOutcome() {
    if (passedBy != null && original != null) {
      return Optional.ofNullable(passedBy.solution).or(original::streamOutcome);
    }
    return Optional.ofNullable(context().end).map(RunContext.End::solution);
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
