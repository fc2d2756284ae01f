package io.wellposed.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A costly value, computed on first use and shared between threads. A failure is not cached.
 *
 * <p>A run may give the computation up; see {@link Scope}. The next use calls the source again, but
 * its <i>stages</i> are remembered: a finished one just returns its result, and an unfinished one
 * goes on where it was. So a source must reach its stages in the same order each time, do nothing
 * costly between them, and change a stage's result only within another stage.
 */
public final class Lazy<T> implements Supplier<T> {
  private static final ThreadLocal<@Nullable Lazy<?>> COMPUTING = new ThreadLocal<>();

  private final Supplier<T> source;
  private final ReentrantLock lock = new ReentrantLock();
  private final List<Lazy<?>> stages = new ArrayList<>();
  private volatile @Nullable T value;

  /** The number of the next stage, or -1 where work remembers its own place. */
  private int next;

  public Lazy(Supplier<T> source) {
    this.source = source;
  }

  @Override
  public T get() {
    T known = value;
    return known != null ? known : compute();
  }

  private T compute() {
    acquire(lock);
    Lazy<?> outer = COMPUTING.get();
    boolean isResumable = false;
    try {
      T known = value;
      if (known == null) {
        COMPUTING.set(this);
        next = 0;
        known = source.get();
        value = known;
      }
      return known;
    } catch (CancellationException e) {
      isResumable = true;
      throw e;
    } finally {
      if (!isResumable) {
        stages.clear();
      }
      COMPUTING.set(outer);
      lock.unlock();
    }
  }

  /** Takes a lock on kept work. A run that waits for it still heeds its own cancel and deadline. */
  @SuppressWarnings("LockNotBeforeTry") // The caller unlocks.
  public static void acquire(ReentrantLock lock) {
    if (!Scope.isOpen()) {
      lock.lock();
      return;
    }
    while (!lock.tryLock()) {
      Scope.check(Scope.Work.KEPT);
      LockSupport.parkNanos(100_000);
    }
  }

  /** Whether this thread's present work is kept if it is given up. */
  static boolean isComputing() {
    return COMPUTING.get() != null;
  }

  /** One stage of the value that this thread is computing; elsewhere, a plain call. */
  @SuppressWarnings("unchecked") // Stages come in the same order each time.
  public static <S> S stage(Supplier<S> step) {
    Lazy<?> owner = COMPUTING.get();
    if (owner == null || owner.next < 0) {
      return step.get();
    }
    if (owner.next == owner.stages.size()) {
      owner.stages.add(new Lazy<>(step));
    }
    return (S) owner.stages.get(owner.next++).get();
  }

  /**
   * A stage whose work keeps its place in fields, and goes on from there when it is asked again.
   *
   * @param start makes that work
   */
  public static <S> S resumable(Supplier<Supplier<S>> start) {
    Lazy<?> owner = COMPUTING.get();
    if (owner == null || owner.next < 0) {
      return start.get().get();
    }
    return stage(
        () -> {
          Supplier<S> work = stage(start);
          Objects.requireNonNull(COMPUTING.get()).next = -1;
          return work.get();
        });
  }

  /** A stage that makes vectors one by one, each for so many operations. */
  public static double[][] tabulate(int count, long cost, IntFunction<double[]> vector) {
    return resumable(
        () -> {
          List<double[]> made = new ArrayList<>(count);
          return () -> {
            while (made.size() < count) {
              made.add(vector.apply(made.size()));
              Scope.spend(cost);
            }
            return made.toArray(double[][]::new);
          };
        });
  }
}
