package io.wellposed;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The owner of a run's end. It shows the rule the iterates of one run after another, ranks what
 * could end the run by {@link Precedence}, and settles the answer. Every driver stops through it.
 */
final class Judge {
  private final Solver solver;
  final StoppingRule rule;
  private final int limit;
  private final @Nullable Candidate leastResidual;
  private StoppingRule.Monitor monitor;
  private boolean used;

  /** Whether the rule has seen an iterate to the end, and so has something to conclude from. */
  private boolean hasSeen;

  private Precedence rank = Precedence.NOTHING;
  private @Nullable StopReason cause;
  private @Nullable StoppingRule endedBy;
  private @Nullable Progress pick;
  private StopReason reason = StopReason.LIMIT;
  private double byMethod;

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
    hasSeen = false;
    rank = Precedence.NOTHING;
    cause = null;
    endedBy = null;
  }

  /** Shows the rule a finished iterate. */
  void observe(Progress current) {
    used = true;
    if (leastResidual != null
        && (leastResidual.isEmpty() || current.residualNorm < leastResidual.residualNorm)) {
      leastResidual.keep(current);
    }
    StopReason fired = monitor.observe(current);
    hasSeen = true;
    if (fired != null) {
      offer(Precedence.of(fired), fired, RulePair.leader(rule, monitor));
    }
    if (current.index >= limit) {
      offer(Precedence.LIMIT, StopReason.LIMIT, null);
    }
  }

  /** Notes something that could end the run here, and the rule that it comes from, if any. */
  void offer(Precedence precedence, @Nullable StopReason why, @Nullable StoppingRule source) {
    if (why != null && precedence.beats(rank)) {
      rank = precedence;
      cause = why;
      endedBy = source;
    }
  }

  /** What has ended the run, if anything has. */
  @Nullable StopReason cause() {
    return cause;
  }

  Precedence rank() {
    return rank;
  }

  /** Whether the rule's deadline or cancel has come, without a look at an iterate. */
  @Nullable StopReason cutOff(long elapsedNanos) {
    used = true;
    return monitor.cutOff(elapsedNanos);
  }

  /** The part of the rule that says so. */
  StoppingRule cutter(long elapsedNanos) {
    return RulePair.cutter(rule, monitor, elapsedNanos);
  }

  double score() {
    return monitor.score();
  }

  /** Settles the pick and the reason, once there is a cause. */
  void conclude(Progress last) {
    StopReason ending = Objects.requireNonNull(cause);
    reason = hasSeen ? monitor.conclude(last, ending) : ending;
    pick = hasSeen ? monitor.pick() : null;
    if (pick instanceof Iteration) {
      throw new IllegalStateException(
          "the rule picked a view that every step overwrites; keep an iterate in a Candidate, or pick null for the last");
    }
    if (endedBy == null && reason != ending) {
      endedBy = RulePair.leader(rule, monitor);
    }
    // A method that only converges may be passing through iterates far worse than none.
    boolean isAstray =
        ending.isBudget()
            && last.context().traits.steps() == Traits.Steps.CONVERGE
            && last.residualNorm > 2 * last.dataNorm();
    if (pick == null && hasSeen && (ending.isFailure() || isAstray)) {
      pick = leastResidual;
    }
    byMethod = last.has(Quantity.NOISE_ESTIMATE) ? last.get(Quantity.NOISE_ESTIMATE) : 0;
    reason = Precedence.forPick(reason, pick(last).onBoundary);
  }

  Progress pick(Progress last) {
    return pick == null ? last : pick;
  }

  StopReason reason() {
    return reason;
  }

  /** The answer. What the method says about its end counts if that end is the reason. */
  Solution solution(Iterate answer, Progress last, String methodsRemark) {
    String remark = hasSeen ? monitor.remark() : "";
    if ((rank == Precedence.METHOD && reason == cause) || !hasSeen) {
      remark = (remark + " " + methodsRemark).strip();
    }
    return new Solution(answer, last.index, reason, remark, endedBy, noiseEstimate());
  }

  double noiseEstimate() {
    double byRule = hasSeen ? monitor.noiseEstimate() : Double.NaN;
    return Double.isNaN(byRule) && byMethod > 0 ? byMethod : byRule;
  }
}
