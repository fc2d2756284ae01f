package io.wellposed;

import io.wellposed.internal.Aim;
import io.wellposed.internal.Origin;
import io.wellposed.internal.Scope;
import io.wellposed.internal.batch.Forecast;
import io.wellposed.internal.batch.Foresight;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * One solve under a rule, driven by its caller: take the iterates one by one, or {@link #finish()}.
 * Only {@link #cancel()} may be called from another thread.
 *
 * <p>A solver's costly set-up is part of its first run's first iterate. If that run is cancelled or
 * its time is up meanwhile, it answers with the start, and the next run takes the set-up up again.
 */
public final class Run implements Iterator<Iterate> {
  final Solver solver;

  /** A further way to cancel, which lets the first step happen. */
  BooleanSupplier stale = () -> false;

  /** Brings an iteration to iterate 0. */
  BiConsumer<Iteration, double[]> starter = Iteration::restart;

  /**
   * Whether a later run goes on from this one's answer, so that a first step is worth being late.
   */
  boolean isCarriedOn;

  /** Without a start to answer with, nothing can be given up before iterate 0. */
  private final boolean hasOrigin;

  private Judge judge;
  final Scope scope = new Scope(this::wantsOut);
  private final Candidate before = new Candidate();
  private @Nullable Iteration iteration;
  private @Nullable Standby standby;

  /** The latest iterate: the iteration, or what stands in for it. Null before the start. */
  private @Nullable Progress current;

  private double[] data = {};
  private long startNanos;
  private long stepNanos;
  private boolean startSeen;
  private boolean isStepping;
  private @Nullable StopReason cut;
  private @Nullable StoppingRule cutBy;
  private @Nullable Solution solution;
  private volatile boolean cancelled;

  /** A run that has yet to be started. */
  Run(Solver solver, StoppingRule rule) {
    this.solver = solver;
    hasOrigin = Origin.of(solver.model()) != null;
    judge = new Judge(solver, rule);
  }

  /** Gets ready for data, which stay the caller's, with the time counted from a given moment. */
  void load(double[] b, long nanos) {
    judge.reset();
    data = b;
    startNanos = nanos;
    current = null;
    startSeen = false;
    isStepping = false;
    cut = null;
    cutBy = null;
    solution = null;
  }

  /** Starts as far as no set-up is needed, so that bad data and options are refused now. */
  Run open(double[] b, long nanos) {
    load(b, nanos);
    if (!withoutSetUp(this::begin)) {
      data = Objects.requireNonNull(standby()).accept(b);
    }
    return this;
  }

  /** Refuses bad options now, as far as no set-up is needed to see them. */
  Run checked() {
    startNanos = System.nanoTime();
    withoutSetUp(this::method);
    return this;
  }

  /**
   * Gets ready for data as one of a {@link Batch}. Returns what the iteration foresees, or null if
   * the run needs set-up first, cannot share its products, or has a deadline and so no time to wait
   * for others.
   */
  @Nullable Foresight enlist(double[] b) {
    load(b, System.nanoTime());
    starter = Iteration::restart;
    if (judge.cutOff(Long.MAX_VALUE) != null
        || !withoutSetUp(this::method)
        || !(iteration instanceof Foresight.Source source)) {
      return null;
    }
    data = iteration.accept(b);
    starter =
        (it, accepted) -> {
          if (it == iteration) {
            it.restartAccepted();
          } else {
            it.restart(accepted);
          }
        };
    return source.foresight();
  }

  /** The next product, if it is known. */
  @Nullable Forecast foresee(Foresight foresight) {
    if (isCalledOff()) {
      return null;
    }
    return current == null ? foresight.foreseeStart(data) : foresight.foreseeStep();
  }

  /** For a run that has been waiting its turn, which does not count as its time. */
  Solution finishAlone() {
    startNanos = System.nanoTime();
    return finish();
  }

  /** The snapshot of the pick, once the run has ended. */
  Iterate answer() {
    return judge.pick(last()).snapshot();
  }

  /** The start or one step, without a snapshot. */
  void stride() {
    drive(false, true);
  }

  private boolean withoutSetUp(Runnable work) {
    scope.enter();
    scope.defersSetUp = true;
    try {
      work.run();
      return true;
    } catch (CancellationException e) {
      if (standby() == null || scope.isOuterCut()) {
        throw e;
      }
      return false;
    } finally {
      scope.defersSetUp = false;
      scope.isShielded = false;
      scope.leave();
    }
  }

  private Iteration method() {
    if (iteration == null) {
      scope.isShielded = !hasOrigin;
      iteration = solver.newIteration();
      iteration.cutShort = () -> cutOff() != null;
    }
    return iteration;
  }

  private void begin() {
    Iteration method = method();
    scope.isShielded = !hasOrigin;
    if (method instanceof Aim.Target target) {
      target.aimAt(Aim.of(judge.rule));
    }
    starter.accept(method, data);
    method.startedAt(startNanos);
    scope.isShielded = false;
    current = method;
  }

  private @Nullable Standby standby() {
    double[] origin = standby == null ? Origin.of(solver.model()) : null;
    if (origin != null) {
      standby = new Standby(solver, origin);
    }
    return standby;
  }

  void setRule(StoppingRule rule) {
    judge = new Judge(solver, rule);
  }

  /** Whether there is another iterate. This takes no step. */
  @Override
  public boolean hasNext() {
    return judge.cause() == null;
  }

  /** The start on the first call; after that, the result of one more step. */
  @Override
  public Iterate next() {
    if (!hasNext()) {
      throw new NoSuchElementException("the run has ended: " + finish());
    }
    drive(true, true);
    if (!hasNext()) {
      finish();
    }
    return new Iterate(last(), last(), stepNanos, judge.score());
  }

  /**
   * Takes the remaining steps without snapshots, and returns the answer. If the thread is
   * interrupted, the run ends as {@link StopReason#CANCELLED} and the thread stays interrupted.
   */
  public Solution finish() {
    if (solution == null) {
      complete();
      return finish(answer());
    }
    return solution;
  }

  /** For a run that has ended, with the snapshot of its pick. */
  Solution finish(Iterate answer) {
    StopReason cause = complete();
    String remark = last() instanceof Iteration method ? method.remark : "";
    solution = judge.solution(answer, last(), remark);
    last().context().frozen().end = new RunContext.End(solution, cause, judge.rank(), remark);
    return solution;
  }

  /** Ends the run within one step, with the best iterate so far. */
  public void cancel() {
    cancelled = true;
  }

  /** Takes the remaining steps without allocating, and returns what ended the run. */
  StopReason complete() {
    if (hasNext()) {
      drive(false, false);
    }
    return Objects.requireNonNull(judge.cause());
  }

  Judge verdict() {
    return judge;
  }

  Progress last() {
    return Objects.requireNonNull(current);
  }

  /** One iterate, which may be handed out, or else all that remain. */
  private void drive(boolean isEmitted, boolean isSingle) {
    scope.enter();
    try {
      try {
        do {
          take(isEmitted);
        } while (!isSingle && hasNext());
      } catch (CancellationException e) {
        if (cutOff() == null || scope.isOuterCut() || (current == null && standby() == null)) {
          throw e;
        }
        scope.isShielded = true;
        fallBack(isEmitted);
      }
      if (!hasNext()) {
        scope.isShielded = true;
        judge.conclude(last());
      }
    } finally {
      scope.isShielded = false;
      scope.leave();
    }
  }

  private void take(boolean isEmitted) {
    if (startSeen && !isEmitted && isCancelled()) {
      judge.offer(Precedence.CANCEL, StopReason.CANCELLED, null);
      return;
    }
    if (current == null) {
      begin();
    }
    Iteration method = method();
    long began = isEmitted ? System.nanoTime() : 0;
    if (startSeen) {
      before.assign(method);
      isStepping = true;
      method.advance();
      isStepping = false;
    }
    startSeen = true;
    stepNanos = isEmitted ? System.nanoTime() - began : 0;
    if (method.isUnfinished) {
      judge.offer(Precedence.UNFINISHED_STEP, cutOff(), cutBy);
      return;
    }
    judge.observe(method);
    judge.offer(Precedence.METHOD, method.ending, null);
    if (isEmitted && isCancelled()) {
      judge.offer(Precedence.CANCEL, StopReason.CANCELLED, null);
    }
  }

  /** After work was given up halfway, the last whole iterate stands in, or else the start. */
  private void fallBack(boolean isEmitted) {
    if (current == null) {
      Standby start = Objects.requireNonNull(standby);
      boolean wasInterrupted = Thread.interrupted(); // The operator would refuse its product.
      try {
        starter.accept(start, data);
      } finally {
        if (wasInterrupted) {
          Thread.currentThread().interrupt();
        }
      }
      start.startedAt(startNanos);
      current = start;
    } else if (isStepping) {
      before.index += isEmitted ? 1 : 0; // A stream gets that iterate again, under the next index.
      before.elapsedNanos = System.nanoTime() - startNanos;
      current = before;
    }
    judge.offer(Precedence.UNFINISHED_STEP, cutOff(), cutBy);
  }

  /** The step under way, or the latest. */
  private int index() {
    return current == null ? 0 : current.index;
  }

  private boolean isCancelled() {
    return isCalledOff() || (index() > 0 && stale.getAsBoolean());
  }

  private boolean isCalledOff() {
    return cancelled || Thread.currentThread().isInterrupted();
  }

  /** Why the run must end now, whatever its iterates are like. Once that is so, it stays so. */
  private @Nullable StopReason cutOff() {
    if (cut == null && isCancelled()) {
      cut = StopReason.CANCELLED;
    } else if (cut == null) {
      long elapsed = System.nanoTime() - startNanos;
      cut = judge.cutOff(elapsed);
      cutBy = cut == null ? null : judge.cutter(elapsed);
    }
    return cut;
  }

  private boolean wantsOut(Scope.Work work) {
    if (isCalledOff()) {
      return true;
    }
    if (cutOff() == null) {
      return false;
    }
    if (cut == StopReason.CANCELLED) {
      return cutBy != null || index() > 1; // A stale frame is to finish its first step.
    }
    return work == Scope.Work.KEPT || (work == Scope.Work.LOST && (index() > 1 || !isCarriedOn));
  }
}
