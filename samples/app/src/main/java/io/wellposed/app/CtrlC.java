package io.wellposed.app;

import io.wellposed.StoppingRule;
import io.wellposed.stop.Stop;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.IntSupplier;

/**
 * Turns Ctrl-C, or a request to terminate, into a cancel of the solve, whose best iterate is then
 * written as usual. Before there is an iterate, the process just ends.
 */
final class CtrlC {
  private static final int PATIENCE_SECONDS = 60;

  private static volatile boolean hasIterate;
  private static volatile boolean pressed;

  /** Not an interrupt of the thread, which would close the files that are being written. */
  static final StoppingRule RULE = Stop.cancelWhen(() -> pressed);

  private CtrlC() {}

  /** From now on there is something worth writing. */
  static void noteIterate() {
    hasIterate = true;
  }

  /** Runs the command, and ends the process with its status. */
  static void exitWith(IntSupplier command) {
    CompletableFuture<Integer> status = new CompletableFuture<>();
    Runtime.getRuntime().addShutdownHook(new Thread(() -> await(status)));
    try {
      status.complete(command.getAsInt());
    } finally {
      status.complete(1);
    }
    System.exit(status.join());
  }

  private static void await(CompletableFuture<Integer> status) {
    if (hasIterate && !status.isDone()) {
      pressed = true;
      System.err.println("Stopping after this step.");
      try {
        Runtime.getRuntime().halt(status.get(PATIENCE_SECONDS, TimeUnit.SECONDS));
      } catch (InterruptedException | ExecutionException | TimeoutException e) {
        System.err.println("wellposed: the step did not end in time, so nothing is written");
      }
    }
  }
}
