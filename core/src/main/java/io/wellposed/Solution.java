package io.wellposed;

import io.wellposed.internal.Text;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** The answer of a run: the chosen iterate, and why it was chosen. Immutable. */
public final class Solution {
  private final Iterate iterate;

  private final int steps;
  private final StopReason reason;
  private final String remark;
  private final double noise;
  private final @Nullable StoppingRule rule;

  Solution(
      Iterate iterate,
      int steps,
      StopReason reason,
      String remark,
      @Nullable StoppingRule rule,
      double noise) {
    this.noise = noise;
    this.rule = rule;
    this.iterate = iterate;
    if (reason != StopReason.CANCELLED) {
      iterate.trueResidualNorm(); // Part of the run, unless that is no longer wanted.
    }
    this.steps = steps;
    this.reason = reason;
    this.remark = remark;
  }

  /** The unknowns, in a new array. */
  public double[] x() {
    return iterate.x();
  }

  /** The chosen iterate, with its quantities. */
  public Iterate iterate() {
    return iterate;
  }

  /** The index of the chosen iterate. */
  public int index() {
    return iterate.index();
  }

  /** The number of steps taken, which is more than {@link #index()} if the rule looked ahead. */
  public int steps() {
    return steps;
  }

  /** The norm of the true residual of {@link #x()}, never a recurrence's estimate of it. */
  public double residualNorm() {
    return iterate.trueResidualNorm();
  }

  /** Why the run ended. */
  public StopReason reason() {
    return reason;
  }

  /**
   * The rule that ended the run; of several that were joined, the one that did. Empty if the method
   * ended by itself or at its own limit, or by {@link Run#cancel()} or an interrupt.
   */
  public Optional<StoppingRule> rule() {
    return Optional.ofNullable(rule);
  }

  /**
   * The norm of the noise in the weighted data, as the automatic rule has estimated it. It is empty
   * unless that rule saw the noise, and tends to be some 10% too high.
   */
  public OptionalDouble noiseEstimate() {
    return Double.isNaN(noise) ? OptionalDouble.empty() : OptionalDouble.of(noise);
  }

  /** What the rule or the method has to say about the answer, for people to read; often empty. */
  public String remark() {
    return remark;
  }

  @Override
  public String toString() {
    return reason.label()
        + ": iterate "
        + index()
        + " after "
        + steps
        + " steps, residual norm "
        + Text.brief(reason == StopReason.CANCELLED ? iterate.residualNorm() : residualNorm())
        + (remark.isEmpty() ? "" : ". " + remark);
  }
}
