package io.wellposed.internal.linalg;

import io.wellposed.internal.Lazy;
import io.wellposed.internal.Scope;
import java.util.function.IntConsumer;

/**
 * Statements as {@linkplain Lazy#stage stages}, so that a decomposition that works in place reads
 * as plain code, and still goes on where it was given up. Whatever such code changes, it must also
 * read within a stage.
 */
final class Stages {
  private Stages() {}

  /** Does some work once. It is either short, or made of stages. */
  static void run(Runnable work) {
    Lazy.stage(
        () -> {
          work.run();
          return true;
        });
  }

  /** Takes a step for each number in [from, to), for so many operations. No step may poll. */
  static void loop(int from, int to, long cost, IntConsumer step) {
    Lazy.resumable(
        () -> {
          int[] next = {from};
          return () -> {
            while (next[0] < to) {
              step.accept(next[0]++);
              Scope.spend(cost);
            }
            return true;
          };
        });
  }
}
