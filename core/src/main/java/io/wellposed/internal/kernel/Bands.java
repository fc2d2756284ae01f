package io.wellposed.internal.kernel;

import java.util.function.IntConsumer;

/** Shares the bands of a job among the threads that are allowed. */
public final class Bands {
  private Bands() {}

  /** Returns when the job has run for each number below the count. */
  public static void run(int count, IntConsumer job) {
    int threads = Math.min(count, Products.threads());
    IntConsumer share =
        part -> {
          for (int band = part; band < count; band += threads) {
            job.accept(band);
          }
        };
    if (threads > 1) {
      new Team(threads, share).run();
    } else {
      share.accept(0);
    }
  }
}
