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
  private @Nullable Solution solution;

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
    if (end != null && end.byRule()) {
      // A rule at the source chose first. Its choice stands, as it would under "or".
      solution = end.solution();
    } else {
      StopReason ending = judge.observe(iterate, end == null ? null : end.cause());
      solution = ending == null ? null : judge.conclude(iterate, ending).solution(iterate);
    }
    return solution != null;
  }

  /**
   * The answer, or nothing if no iterate was offered. If the rule has not chosen yet, this ends the
   * selection as {@link StopReason#LIMIT} with the best iterate so far.
   */
  public Optional<Solution> finish() {
    if (solution == null && judge != null && last != null) {
      solution = judge.conclude(last, StopReason.LIMIT).solution(last);
    }
    return Optional.ofNullable(solution);
  }
}
