package io.wellposed;

import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Applies a rule to iterates that arrive from elsewhere, such as a stream or a list. They must come
 * from one run, in order. Not thread-safe.
 */
public final class Selection {
  private final StoppingRule rule;
  private @Nullable Judge judge;
  private @Nullable Iterate last;
  volatile @Nullable Solution solution;

  /** A selection that has seen nothing yet. */
  public Selection(StoppingRule rule) {
    this.rule = Objects.requireNonNull(rule, "rule");
  }

  /**
   * Shows the rule the next iterate, and returns whether the choice is made. Iterates after that
   * are ignored.
   *
   * @throws IllegalArgumentException if the rule does not suit the solver
   */
  public boolean offer(Iterate iterate) {
    if (solution != null) {
      return true;
    }
    if (last != null && (iterate.context != last.context || iterate.index <= last.index)) {
      throw new IllegalArgumentException(
          "a rule needs the iterates of one run in order, but ("
              + iterate
              + ") follows ("
              + last
              + "); apply it before merging or repeating streams");
    }
    if (judge == null) {
      judge = new Judge(iterate.solver(), rule);
    }
    last = iterate;
    RunContext.End end = iterate.context().end;
    if (end != null && end.solution().steps() != iterate.index) {
      end = null;
    }
    if (end != null && end.rank() == Precedence.RULE) {
      // A rule at the source chose first. Its choice stands, as it would under "or".
      solution = end.solution();
      return true;
    }
    if (end == null || end.rank() != Precedence.UNFINISHED_STEP) {
      judge.observe(iterate);
    }
    if (end != null) {
      judge.offer(
          end.rank(),
          end.cause(),
          end.cause().isBudget() ? end.solution().rule().orElse(null) : null);
    }
    if (judge.cause() != null) {
      settle(judge, iterate, end == null ? "" : end.remark());
    }
    return solution != null;
  }

  /**
   * The same iterate, for readers behind this selection: its {@link Iterate#streamOutcome()} is
   * this selection's answer.
   */
  public Iterate pass(Iterate iterate) {
    return new Iterate(iterate, this);
  }

  private void settle(Judge verdict, Iterate at, String methodsRemark) {
    verdict.conclude(at);
    solution = verdict.solution(verdict.pick(at).snapshot(), at, methodsRemark);
    at.context().selected = solution;
  }

  /**
   * The answer, or nothing if no iterate was offered. If the rule has not chosen yet, this ends the
   * selection as {@link StopReason#LIMIT} with the best iterate so far.
   */
  public Optional<Solution> finish() {
    if (solution == null && judge != null && last != null) {
      judge.offer(Precedence.LIMIT, StopReason.LIMIT, null);
      settle(judge, last, "");
    }
    return Optional.ofNullable(solution);
  }
}
