package io.wellposed;

import io.wellposed.internal.Scope;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * One solve under a rule, driven by its caller: take the iterates one by one, or {@link #finish()}.
 * Only {@link #cancel()} may be called from another thread.
 */
public final class Run implements Iterator<Iterate> {
  final Iteration iteration;

  /** A further way to cancel, which lets the first step happen. */
  BooleanSupplier stale = () -> false;

  private Judge judge;
  private final Scope scope = new Scope(this::mayAbandonStep);
  private final Candidate before = new Candidate();
  private long stepNanos;
  private boolean startSeen;
  private @Nullable StopReason ending;
  private @Nullable Solution solution;
  private volatile boolean cancelled;

  /** A run that has yet to be started. */
  Run(Solver solver, StoppingRule rule) {
    judge = new Judge(solver, rule);
    iteration = solver.newIteration();
    iteration.cutShort = () -> isCancelled() || judge.isOverdue();
  }

  /** Starts on new data, with the time counted from a given moment. */
  Run restart(double[] b, long startNanos) {
    judge.reset();
    startSeen = false;
    ending = null;
    solution = null;
    iteration.restart(b);
    iteration.startedAt(startNanos);
    return this;
  }

  void setRule(StoppingRule rule) {
    judge = new Judge(iteration.solver(), rule);
  }

  /** Whether there is another iterate. This takes no step. */
  @Override
  public boolean hasNext() {
    return ending == null;
  }

  /** The start on the first call; after that, the result of one more step. */
  @Override
  public Iterate next() {
    if (ending != null) {
      throw new NoSuchElementException("the run has ended: " + finish());
    }
    take(true);
    if (ending != null) {
      finish();
    }
    return new Iterate(iteration, iteration, stepNanos, judge.score());
  }

  /**
   * Takes the remaining steps without snapshots, and returns the answer. If the thread is
   * interrupted, the run ends as {@link StopReason#CANCELLED} and the thread stays interrupted.
   */
  public Solution finish() {
    if (solution == null) {
      StopReason cause = complete();
      solution = judge.solution(iteration);
      boolean byRule = cause != iteration.ending && !cause.isBudget();
      iteration.context().frozen().end = new RunContext.End(solution, cause, byRule);
    }
    return solution;
  }

  /** Ends the run within one step, with the best iterate so far. */
  public void cancel() {
    cancelled = true;
  }

  /** Takes the remaining steps without allocating, and returns what ended the run. */
  StopReason complete() {
    while (ending == null) {
      if (startSeen && isCancelled()) {
        conclude(StopReason.CANCELLED);
      } else {
        take(false);
      }
    }
    return ending;
  }

  Judge verdict() {
    return judge;
  }

  /** During a step the index is already raised, and a stale frame is to finish its first. */
  private boolean mayAbandonStep() {
    return cancelled || (iteration.index > 1 && stale.getAsBoolean());
  }

  private boolean isCancelled() {
    return cancelled
        || Thread.currentThread().isInterrupted()
        || (iteration.index > 0 && stale.getAsBoolean());
  }

  /** A step, which an operator may abandon halfway. */
  private void take(boolean isEmitted) {
    if (!Scope.isInUse()) {
      move(isEmitted);
      return;
    }
    before.keep(iteration);
    int index = iteration.index + (startSeen && isEmitted ? 1 : 0);
    scope.enter();
    try {
      move(isEmitted);
    } catch (CancellationException e) {
      if (!isCancelled()) {
        throw e;
      }
      iteration.assign(before);
      iteration.index = index; // A stream gets the last iterate again, under the next index.
      conclude(StopReason.CANCELLED);
    } finally {
      scope.leave();
    }
  }

  private void move(boolean isEmitted) {
    long began = isEmitted ? System.nanoTime() : 0;
    if (startSeen) {
      iteration.advance();
    }
    startSeen = true;
    stepNanos = isEmitted ? System.nanoTime() - began : 0;
    judge(isEmitted && isCancelled());
  }

  private void judge(boolean isLast) {
    StopReason cause = iteration.ending;
    cause = judge.observe(iteration, cause == null && isLast ? StopReason.CANCELLED : cause);
    if (cause != null) {
      conclude(cause);
    }
  }

  private void conclude(StopReason cause) {
    ending = cause;
    judge.conclude(iteration, cause);
  }
}
