package io.wellposed;

import org.jspecify.annotations.Nullable;

/** What ends a run when several things could at one iterate, and what its reason then becomes. */
enum Precedence {
  /**
   * A cancel or a deadline within the step: the iterate is unfinished, so nothing is claimed of it.
   */
  UNFINISHED_STEP,
  /** The rule's decision on the merits of the iterates. */
  RULE,
  /** The method can go no further. */
  METHOD,
  CANCEL,
  LIMIT,
  DEADLINE,
  NOTHING;

  /** The rank of what a rule answers. */
  static Precedence of(@Nullable StopReason fired) {
    if (fired == null) {
      return NOTHING;
    }
    return switch (fired) {
      case CANCELLED -> CANCEL;
      case LIMIT -> LIMIT;
      case DEADLINE -> DEADLINE;
      default -> RULE;
    };
  }

  boolean beats(Precedence other) {
    return compareTo(other) < 0;
  }

  /** A pick at an end of a range is no success, and only such a pick is on the boundary. */
  static StopReason forPick(StopReason reason, boolean isOnBoundary) {
    return switch (reason) {
      case RULE_MET, CONVERGED, UNCONFIRMED, ON_BOUNDARY ->
          isOnBoundary
              ? StopReason.ON_BOUNDARY
              : reason == StopReason.ON_BOUNDARY ? StopReason.UNCONFIRMED : reason;
      default -> reason;
    };
  }
}
