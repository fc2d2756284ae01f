package io.wellposed.internal.kernel;

import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * Passes one kernel's work from a scalar stand-in to its vector version. The two agree bit for bit,
 * so the moment shows in no result, and races between threads are harmless.
 *
 * <p>The Vector API takes a tenth of a second to load, and its code is a hundred times slower until
 * C2 has compiled it. So a short job never loads it. In a longer one, a calling thread now and then
 * rehearses the vector version on small data, until that keeps up with the stand-in.
 */
final class Handover<K> {
  /** Work is counted in multiply-adds. So many take several times as long as the loading. */
  private static final long BEFORE_LOADING = 2_000_000_000;

  private static final long BETWEEN_REVIEWS = 500_000;
  private static final long REHEARSAL_NANOS = 3_000_000;

  /** After so many, the vector version takes over however slow it seems. */
  private static final int MOST_REHEARSALS = 100;

  private static final int CALLS_TIMED = 4;

  private static volatile boolean hurried;
  private static volatile long workOfAll;

  private final K standIn;
  private final VectorVersion<K> vector;
  private final @Nullable Rehearsal rehearsal;
  private final AtomicBoolean busy = new AtomicBoolean();
  private K current;
  private boolean isDone;
  private long work;
  private int rehearsals;
  private long restEnds;

  /** Without a rehearsal, the vector version takes over as soon as it is loaded. */
  Handover(K standIn, VectorVersion<K> vector, @Nullable Rehearsal rehearsal) {
    this.standIn = standIn;
    this.vector = vector;
    this.rehearsal = rehearsal;
    current = standIn;
  }

  /** From now on, each vector version takes over at its next call. */
  static void hurry() {
    hurried = true;
  }

  /** The version that is to do so much work. */
  K take(long amount) {
    if (!isDone && ((work += amount) >= BETWEEN_REVIEWS || hurried)) {
      review();
    }
    return current;
  }

  private void review() {
    long total = workOfAll + work;
    workOfAll = total;
    work = 0;
    boolean hasRested = rehearsals == 0 || System.nanoTime() - restEnds >= 0;
    if ((hurried || (total >= BEFORE_LOADING && hasRested)) && busy.compareAndSet(false, true)) {
      try {
        K candidate = vector.get();
        if (hurried
            || rehearsal == null
            || ++rehearsals > MOST_REHEARSALS
            || keepsUp(rehearsal, candidate)) {
          current = candidate;
          isDone = true;
        }
      } finally {
        restEnds = System.nanoTime() + (rehearsal == null ? 0 : rehearsal.restNanos());
        busy.set(false);
      }
    }
  }

  private boolean keepsUp(Rehearsal job, K candidate) {
    long allowed = 3 * Math.min(time(job, standIn), time(job, standIn)) / 2;
    long start = System.nanoTime();
    do {
      if (time(job, candidate) <= allowed) {
        return true;
      }
    } while (System.nanoTime() - start < REHEARSAL_NANOS);
    return false;
  }

  private static long time(Rehearsal job, Object version) {
    long start = System.nanoTime();
    for (int i = 0; i < CALLS_TIMED; i++) {
      job.run(version);
    }
    return System.nanoTime() - start;
  }
}
