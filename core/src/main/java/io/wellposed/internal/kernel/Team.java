package io.wellposed.internal.kernel;

import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Runs the parts of a job on the caller's thread and on the common pool, again and again without
 * allocating. The caller takes every part that no helper has begun, so a busy pool costs only the
 * speed-up, and who ran a part never affects the result. One caller at a time.
 */
final class Team {
  private static final int SPINS = 1 << 12;

  /** All teams share them, so a pool that never runs its tasks holds only these, and no matrix. */
  private static final List<Helper> HELPERS =
      Stream.generate(Helper::new).limit(ForkJoinPool.getCommonPoolParallelism()).toList();

  private final int parts;
  private final IntConsumer job;

  private final AtomicInteger unclaimed = new AtomicInteger();
  private final AtomicInteger unfinished = new AtomicInteger();
  private volatile @Nullable Throwable failure;

  Team(int parts, IntConsumer job) {
    this.parts = parts;
    this.job = job;
  }

  void run() {
    unfinished.set(parts);
    unclaimed.set(parts);
    for (int i = 0, wanted = parts - 1; i < HELPERS.size() && wanted > 0; i++) {
      wanted -= HELPERS.get(i).hire(this) ? 1 : 0;
    }
    work();
    for (int i = 0; i < HELPERS.size(); i++) {
      HELPERS.get(i).team.compareAndSet(this, null);
    }
    for (int spins = 0; unfinished.get() > 0; spins++) {
      if (spins < SPINS) {
        Thread.onSpinWait();
      } else {
        LockSupport.parkNanos(10_000);
      }
    }
    Throwable thrown = failure;
    failure = null;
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
  private static final class Helper extends ForkJoinTask<Boolean> {
    final AtomicReference<@Nullable Team> team = new AtomicReference<>();
    private volatile boolean queued;

    /** Returns false if another team has this helper. */
    boolean hire(Team employer) {
      if (!team.compareAndSet(null, employer)) {
        return false;
      }
      if (!queued) {
        queued = true;
        ForkJoinPool.commonPool().execute(this);
      }
      return true;
    }

    @Override
    protected boolean exec() {
      queued = false;
      Team employer = team.get();
      if (employer != null) {
        employer.work();
      }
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
