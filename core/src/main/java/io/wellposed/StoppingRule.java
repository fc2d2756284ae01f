package io.wellposed;

import org.jspecify.annotations.Nullable;

/**
 * An immutable recipe for ending a run and choosing its answer, which may be an earlier iterate.
 * The library's rules come from {@code Stop}. A rule of your own is a function from the solver to a
 * fresh {@link Monitor}.
 *
 * <p>Every run ends: a rule that is not {@linkplain #isBounded() bounded} gets the solver's {@link
 * Traits#defaultLimit()}.
 */
@FunctionalInterface
public interface StoppingRule {
  /**
   * Makes the state for one run.
   *
   * @throws IllegalArgumentException if the rule does not suit the solver
   */
  Monitor newMonitor(Solver solver);

  /** Whether the rule is certain to end every run, as a step limit or a deadline is. */
  default boolean isBounded() {
    return false;
  }

  /**
   * Stops when the first of two rules does, with that rule's answer. When a limit or a deadline
   * comes first, the answer is the other rule's best iterate so far.
   */
  default StoppingRule or(StoppingRule other) {
    return new RulePair(this, other, false);
  }

  /** Stops once each of two rules has been met, with the answer of the later one. */
  default StoppingRule and(StoppingRule other) {
    return new RulePair(this, other, true);
  }

  /**
   * A rule's state during one run. It sees the iterates in order until it stops the run or
   * something else does. Then {@link #conclude} is called once, before {@link #pick} and {@link
   * #remark}.
   */
  @FunctionalInterface
  interface Monitor {
    /** Looks at an iterate, and returns a reason to stop or null to go on. */
    @Nullable StopReason observe(Progress current);

    /**
     * Gives the reason to report.
     *
     * @param last the last iterate that was observed
     * @param ending what ended the run: this monitor's own reason, a limit, or the method's end
     */
    default StopReason conclude(Progress last, StopReason ending) {
      return ending;
    }

    /** The answer, usually a {@link Candidate}, or null for the last iterate. */
    default @Nullable Progress pick() {
      return null;
    }

    /** Whether the run's time is up. See {@link #cutOff}. */
    default boolean isOverdue() {
      return false;
    }

    /**
     * Why the run must end now, whatever its iterates are like: {@link StopReason#DEADLINE}, {@link
     * StopReason#CANCELLED} or null. It is asked during long steps and during a solver's set-up,
     * even before the first iterate. By default it follows {@link #isOverdue()}.
     *
     * @param elapsedNanos the time since the run began
     */
    default @Nullable StopReason cutOff(long elapsedNanos) {
      return isOverdue() ? StopReason.DEADLINE : null;
    }

    /** The latest value of the function that this rule watches, or NaN; for plots. */
    default double score() {
      return Double.NaN;
    }

    /** After {@link #conclude}: the norm of the noise as this rule has estimated it, or NaN. */
    default double noiseEstimate() {
      return Double.NaN;
    }

    /**
     * Makes this monitor as good as new and returns true, if it can do so. Otherwise a {@link
     * Session} makes a new one for each frame.
     */
    default boolean reset() {
      return false;
    }

    /** What a person should know about the answer, or "". */
    default String remark() {
      return "";
    }
  }
}
