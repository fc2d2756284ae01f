package io.wellposed;

import io.wellposed.internal.Aim;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Two rules joined by "or" or by "and". */
final class RulePair implements StoppingRule, Aim.Source {
  @Override
  public Aim aim() {
    return Aim.of(first).with(Aim.of(second));
  }

  private final StoppingRule first;
  private final StoppingRule second;
  private final boolean needsBoth;

  RulePair(StoppingRule first, StoppingRule second, boolean needsBoth) {
    this.first = first;
    this.second = Objects.requireNonNull(second, "the other rule");
    this.needsBoth = needsBoth;
  }

  @Override
  public Monitor newMonitor(Solver solver) {
    return new Both(new Part(first, solver), new Part(second, solver));
  }

  @Override
  public boolean isBounded() {
    return needsBoth
        ? first.isBounded() && second.isBounded()
        : first.isBounded() || second.isBounded();
  }

  @Override
  public String toString() {
    return "(" + first + (needsBoth ? " and " : " or ") + second + ")";
  }

  /** The single rule that speaks for a rule's monitor at present. */
  static StoppingRule leader(StoppingRule rule, Monitor monitor) {
    return monitor instanceof Both both ? leader(both.leader.rule, both.leader.monitor) : rule;
  }

  /** The single rule that has cut a run off. */
  static StoppingRule cutter(StoppingRule rule, Monitor monitor, long elapsedNanos) {
    if (monitor instanceof Both both) {
      Part part = both.cutter(elapsedNanos);
      return cutter(part.rule, part.monitor, elapsedNanos);
    }
    return rule;
  }

  /** One of the two monitors. Once it has fired, it sees no more iterates. */
  private static final class Part {
    final StoppingRule rule;
    final Monitor monitor;
    @Nullable StopReason fired;
    int firedAt;
    StopReason verdict = StopReason.LIMIT;

    Part(StoppingRule rule, Solver solver) {
      this.rule = rule;
      monitor = rule.newMonitor(solver);
    }

    void observe(Progress current) {
      if (fired == null) {
        fired = monitor.observe(current);
        firedAt = current.index();
      }
    }

    /** Whether it fired on the merits of the iterates, not on a budget. */
    boolean decided() {
      return fired != null && !fired.isBudget();
    }

    boolean isOver() {
      return fired != null || monitor.isOverdue();
    }

    boolean isOver(long elapsedNanos) {
      return fired != null || monitor.cutOff(elapsedNanos) != null;
    }

    void conclude(Progress last, StopReason ending) {
      verdict = monitor.conclude(last, fired != null && decided() ? fired : ending);
    }
  }

  private final class Both implements Monitor {
    private final Part left;
    private final Part right;
    private Part leader;

    Both(Part left, Part right) {
      this.left = left;
      this.right = right;
      leader = left;
    }

    @Override
    public @Nullable StopReason observe(Progress current) {
      left.observe(current);
      right.observe(current);
      if (needsBoth && (left.fired == null || right.fired == null)) {
        return null;
      }
      leader = leads(right, left) ? right : left;
      return leader.fired;
    }

    /** Among parts that fired, a decision beats a budget, and a later one an earlier one. */
    private boolean leads(Part one, Part other) {
      if (one.fired != null
          && other.fired != null
          && one.decided() == other.decided()
          && one.firedAt != other.firedAt) {
        return one.firedAt > other.firedAt;
      }
      return Precedence.of(one.fired).beats(Precedence.of(other.fired));
    }

    private Part cutter(long elapsedNanos) {
      Precedence first = Precedence.of(left.monitor.cutOff(elapsedNanos));
      return Precedence.of(right.monitor.cutOff(elapsedNanos)).beats(first) ? right : left;
    }

    @Override
    public @Nullable StopReason cutOff(long elapsedNanos) {
      boolean waits = needsBoth && !(left.isOver(elapsedNanos) && right.isOver(elapsedNanos));
      return waits ? null : cutter(elapsedNanos).monitor.cutOff(elapsedNanos);
    }

    @Override
    public StopReason conclude(Progress last, StopReason ending) {
      left.conclude(last, ending);
      right.conclude(last, ending);
      if (needsBoth
          && left.decided()
          && right.decided()
          && left.verdict.isSuccess() != right.verdict.isSuccess()) {
        leader = left.verdict.isSuccess() ? right : left; // "And" is spoilt by one failure.
      } else if (needsBoth
          && left.decided() != right.decided()
          && (left.fired == null || right.fired == null)) {
        leader = left.decided() ? right : left;
      } else if (!left.decided() && !right.decided()) {
        leader = weight(right, ending) > weight(left, ending) ? right : left;
      }
      return leader.verdict;
    }

    /** When neither part decided the run, the one that has more to say about it speaks. */
    private int weight(Part part, StopReason ending) {
      boolean picks = part.monitor.pick() != null;
      if (!picks && part.verdict == ending && part.monitor.remark().isEmpty()) {
        return 0;
      }
      // "Or" is satisfied by one success, while "and" is spoilt by one failure.
      return (part.verdict.isSuccess() != needsBoth ? 3 : 1) + (picks ? 1 : 0);
    }

    @Override
    public double score() {
      return Double.isNaN(left.monitor.score()) ? right.monitor.score() : left.monitor.score();
    }

    @Override
    public double noiseEstimate() {
      double estimate = leader.monitor.noiseEstimate();
      return Double.isNaN(estimate)
          ? (leader == left ? right : left).monitor.noiseEstimate()
          : estimate;
    }

    @Override
    public boolean reset() {
      leader = left;
      left.fired = null;
      right.fired = null;
      return left.monitor.reset() && right.monitor.reset();
    }

    @Override
    public boolean isOverdue() {
      return needsBoth
          ? (left.isOver() && right.isOver())
          : (left.monitor.isOverdue() || right.monitor.isOverdue());
    }

    @Override
    public @Nullable Progress pick() {
      return leader.monitor.pick();
    }

    @Override
    public String remark() {
      return leader.monitor.remark();
    }
  }
}
