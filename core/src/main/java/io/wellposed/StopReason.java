package io.wellposed;

import java.util.Locale;

/** Why a run ended. Only the first two mean success. Later releases may add reasons. */
public enum StopReason {
  /** The stopping rule chose an iterate. */
  RULE_MET,
  /** The iterate solves the problem as posed, to the tolerance or to rounding error. */
  CONVERGED,
  /** The step limit came first. The answer is the best iterate so far. */
  LIMIT,
  /** The time ran out. The answer is the best iterate so far. */
  DEADLINE,
  /** The run was cancelled, or its thread interrupted. The answer is the best iterate so far. */
  CANCELLED,
  /**
   * The given noise level is probably too low: the residual levelled off above it, or reached it
   * only as x blew up. The answer is a regularised iterate, the automatic rule's where that
   * applies.
   */
  NOISE_LEVEL_OUT_OF_REACH,
  /** The pick lies at an end of the parameter range, so a better one may lie outside it. */
  ON_BOUNDARY,
  /**
   * The iterates ended before the rule could confirm its pick, or the method stalled at an x that
   * is not the minimiser.
   */
  UNCONFIRMED,
  /** The iteration moved away from the data. The answer is the best iterate before that. */
  DIVERGED,
  /** A step led to an x for which F is not defined. The answer is the best iterate before that. */
  LEFT_DOMAIN,
  /** A problem within a step could not be solved. The answer is the best iterate before that. */
  BREAKDOWN;

  /** Whether the run achieved what was asked of it. */
  public boolean isSuccess() {
    return this == RULE_MET || this == CONVERGED;
  }

  /** The name in lower case with hyphens, as in metric tags and JSON: "rule-met". */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Whether the method itself failed: it diverged, left the domain or broke down. */
  public boolean isFailure() {
    return this == DIVERGED || this == LEFT_DOMAIN || this == BREAKDOWN;
  }

  /**
   * Whether this only cuts a run short and says nothing about its iterates: a limit, a deadline or
   * a cancel.
   */
  public boolean isBudget() {
    return this == LIMIT || this == DEADLINE || this == CANCELLED;
  }
}
