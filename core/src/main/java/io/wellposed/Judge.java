package io.wellposed;

import org.jspecify.annotations.Nullable;

/** Applies a rule to the iterates of one run. Every driver stops through this class. */
final class Judge {
  private final StoppingRule.Monitor monitor;
  private final int limit;
  private final @Nullable Candidate leastResidual;

  Judge(Solver solver, StoppingRule rule) {
    monitor = rule.newMonitor(solver);
    limit = rule.isBounded() ? Integer.MAX_VALUE : solver.traits().defaultLimit();
    leastResidual = solver.traits().mayDiverge() ? new Candidate() : null;
  }

  /**
   * Shows the rule an iterate, and returns what ends the run there, if anything does.
   *
   * @param ending why this iterate is the last in any case, or null
   */
  @Nullable StopReason observe(Progress current, @Nullable StopReason ending) {
    if (leastResidual != null
        && (leastResidual.isEmpty() || current.residualNorm <= leastResidual.residualNorm)) {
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

  Solution conclude(Progress last, StopReason ending) {
    StopReason reason = monitor.conclude(last, ending);
    Progress pick = monitor.pick();
    if (pick == null) {
      pick = ending == StopReason.DIVERGED && leastResidual != null ? leastResidual : last;
    }
    if (pick.onBoundary && (reason == StopReason.RULE_MET || reason == StopReason.UNCONFIRMED)) {
      reason = StopReason.ON_BOUNDARY;
    } else if (!pick.onBoundary && reason == StopReason.ON_BOUNDARY) {
      reason = StopReason.UNCONFIRMED;
    }
    Solution solution = new Solution(pick.snapshot(), last.index, reason, monitor.remark());
    last.context().frozen().outcome = solution;
    return solution;
  }
}
