package io.wellposed;

import java.util.Iterator;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/**
 * One solve under a rule, driven by its caller: take the iterates one by one, or {@link #finish()}.
 * Only {@link #cancel()} may be called from another thread.
 */
public final class Run implements Iterator<Iterate> {
  private final Iteration iteration;
  private final Judge judge;
  private boolean startSeen;
  private @Nullable Solution solution;
  private volatile boolean cancelled;

  Run(Solver solver, double[] b, StoppingRule rule) {
    long now = System.nanoTime();
    judge = new Judge(solver, rule);
    iteration = solver.newIteration();
    iteration.cutShort = () -> isCancelled() || judge.isOverdue();
    iteration.restart(b);
    iteration.startedAt(now);
  }

  /** Whether there is another iterate. This takes no step. */
  @Override
  public boolean hasNext() {
    return solution == null;
  }

  /** The start on the first call; after that, the result of one more step. */
  @Override
  public Iterate next() {
    if (solution != null) {
      throw new NoSuchElementException("the run has ended: " + solution);
    }
    long before = System.nanoTime();
    move();
    long stepNanos = System.nanoTime() - before;
    judge(isCancelled());
    return new Iterate(iteration, iteration, stepNanos);
  }

  /**
   * Takes the remaining steps without snapshots, and returns the answer. If the thread is
   * interrupted, the run ends as {@link StopReason#CANCELLED} and the thread stays interrupted.
   */
  public Solution finish() {
    while (solution == null) {
      if (startSeen && isCancelled()) {
        conclude(StopReason.CANCELLED);
      } else {
        move();
        judge(false);
      }
    }
    return solution;
  }

  /** Ends the run within one step, with the best iterate so far. */
  public void cancel() {
    cancelled = true;
  }

  private boolean isCancelled() {
    return cancelled || Thread.currentThread().isInterrupted();
  }

  private void move() {
    if (startSeen) {
      iteration.advance();
    }
    startSeen = true;
  }

  private void judge(boolean isLast) {
    StopReason ending = iteration.ending;
    ending = judge.observe(iteration, ending == null && isLast ? StopReason.CANCELLED : ending);
    if (ending != null) {
      conclude(ending);
    }
  }

  private void conclude(StopReason ending) {
    solution = judge.conclude(iteration, ending);
    boolean byRule = ending != iteration.ending && !ending.isBudget();
    iteration.context().frozen().end = new RunContext.End(solution, ending, byRule);
  }
}
