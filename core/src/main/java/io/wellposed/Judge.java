package io.wellposed;

import org.jspecify.annotations.Nullable;

/**
 * Applies a rule to the iterates of one run after another. Every driver stops through this class.
 */
final class Judge {
  private final Solver solver;
  private final StoppingRule rule;
  private final int limit;
  private final @Nullable Candidate leastResidual;
  private StoppingRule.Monitor monitor;
  private boolean used;
  private @Nullable Progress pick;
  private StopReason reason = StopReason.LIMIT;

  Judge(Solver solver, StoppingRule rule) {
    this.solver = solver;
    this.rule = rule;
    monitor = rule.newMonitor(solver);
    limit = rule.isBounded() ? Integer.MAX_VALUE : solver.traits().defaultLimit();
    leastResidual = solver.traits().mayFail() ? new Candidate() : null;
  }

  void reset() {
    if (used && !monitor.reset()) {
      monitor = rule.newMonitor(solver);
    }
    if (leastResidual != null) {
      leastResidual.clear();
    }
    used = false;
  }

  /**
   * Shows the rule an iterate, and returns what ends the run there, if anything does.
   *
   * @param ending why this iterate is the last in any case, or null
   */
  @Nullable StopReason observe(Progress current, @Nullable StopReason ending) {
    used = true;
    if (leastResidual != null
        && (leastResidual.isEmpty() || current.residualNorm < leastResidual.residualNorm)) {
      leastResidual.keep(current);
    }
    StopReason fired = monitor.observe(current);
    if (fired != null && (ending == null || !fired.isBudget())) {
      return fired;
    }
    return ending == null && current.index >= limit ? StopReason.LIMIT : ending;
  }

  boolean isOverdue() {
    return monitor.isOverdue();
  }

  double score() {
    return monitor.score();
  }

  /** Settles the pick and the reason. */
  Judge conclude(Progress last, StopReason ending) {
    reason = monitor.conclude(last, ending);
    pick = monitor.pick();
    if (pick instanceof Iteration) {
      throw new IllegalStateException(
          "the rule picked a view that every step overwrites; keep an iterate in a Candidate, or pick null for the last");
    }
    // A method that only converges may be passing through iterates far worse than none.
    boolean isAstray =
        ending.isBudget()
            && last.context().traits.steps() == Traits.Steps.CONVERGE
            && last.residualNorm > 2 * last.dataNorm();
    if (pick == null && (ending.isFailure() || isAstray)) {
      pick = leastResidual;
    }
    boolean onBoundary = pick(last).onBoundary;
    if (onBoundary && (reason == StopReason.RULE_MET || reason == StopReason.UNCONFIRMED)) {
      reason = StopReason.ON_BOUNDARY;
    } else if (!onBoundary && reason == StopReason.ON_BOUNDARY) {
      reason = StopReason.UNCONFIRMED;
    }
    return this;
  }

  Progress pick(Progress last) {
    return pick == null ? last : pick;
  }

  StopReason reason() {
    return reason;
  }

  Solution solution(Progress last) {
    Solution solution = new Solution(pick(last).snapshot(), last.index, reason, monitor.remark());
    last.context().frozen().outcome = solution;
    return solution;
  }
}
