package io.wellposed.internal.kernel;

import java.util.Arrays;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs the parts of a job on the caller's thread and on the common pool, again and again without
 * allocating. The caller takes every part that no helper has begun, so a busy pool costs only the
 * speed-up, and who ran a part never affects the result. One caller at a time.
 */
final class Team {
  private static final int SPINS = 1 << 12;

  private final int parts;
  private final IntConsumer job;
  private final Helper[] helpers;
  private final AtomicInteger unclaimed = new AtomicInteger();
  private final AtomicInteger unfinished = new AtomicInteger();
  private volatile @Nullable Throwable failure;

  Team(int parts, IntConsumer job) {
    this.parts = parts;
    this.job = job;
    helpers = new Helper[Math.min(parts - 1, ForkJoinPool.getCommonPoolParallelism())];
    Arrays.setAll(helpers, i -> new Helper());
  }

  void run() {
    unfinished.set(parts);
    unclaimed.set(parts);
    for (Helper helper : helpers) {
      if (!helper.queued) {
        helper.queued = true;
        ForkJoinPool.commonPool().execute(helper);
      }
    }
    work();
    for (int spins = 0; unfinished.get() > 0; spins++) {
      if (spins < SPINS) {
        Thread.onSpinWait();
      } else {
        LockSupport.parkNanos(10_000);
      }
    }
    Throwable thrown = failure;
    if (thrown instanceof Error error) {
      throw error;
    } else if (thrown instanceof RuntimeException exception) {
      throw exception;
    }
  }

  private void work() {
    for (int left = unclaimed.get(); left > 0; left = unclaimed.get()) {
      if (unclaimed.compareAndSet(left, left - 1)) {
        try {
          job.accept(parts - left);
        } catch (RuntimeException | Error e) {
          failure = e;
        } finally {
          unfinished.decrementAndGet();
        }
      }
    }
  }

  /** A task that never counts as done, so that it can be queued again. */
  @SuppressWarnings("serial")
  private final class Helper extends ForkJoinTask<Boolean> {
    volatile boolean queued;

    @Override
    protected boolean exec() {
      queued = false;
      work();
      return false;
    }

    @Override
    public Boolean getRawResult() {
      return false;
    }

    @Override
    protected void setRawResult(Boolean value) {}
  }
}
