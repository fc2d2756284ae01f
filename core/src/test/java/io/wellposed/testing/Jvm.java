package io.wellposed.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.wellposed.operator.Tuning;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Tests that need a JVM of their own, or this one's allocation counter. */
public final class Jvm {
  private static final com.sun.management.ThreadMXBean THREADS =
      (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();

  private Jvm() {}

  /** Runs a main class, requires a normal exit within 50 s, and returns all that it printed. */
  public static String run(Class<?> main, String... jvmOptions)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of(jvmOptions));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
    Path log = Files.createTempFile("wellposed", ".log");
    Process process =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile()).start();
    try {
      // A thread pool that holds the JVM up does so for at least 60 s.
      assertThat(process.waitFor(50, TimeUnit.SECONDS)).as("the JVM has exited").isTrue();
      String output = Files.readString(log, UTF_8);
      assertThat(process.exitValue()).as(output).isZero();
      return output;
    } finally {
      process.destroyForcibly();
      Files.delete(log);
    }
  }

  /** The bytes that this thread allocates during an action. */
  public static long allocatedBy(Runnable action) {
    long before = THREADS.getCurrentThreadAllocatedBytes();
    action.run();
    return THREADS.getCurrentThreadAllocatedBytes() - before;
  }

  /**
   * The bytes that an action allocates once it is compiled. Vector API code allocates until then,
   * so this repeats the action until it stays within the allowance, or for 20 s.
   */
  public static long allocatedWhenWarm(Runnable action, long allowance) {
    Tuning.loadKernels();
    long giveUp = System.nanoTime() + TimeUnit.SECONDS.toNanos(20);
    long bytes = allocatedBy(action);
    while (bytes > allowance && System.nanoTime() < giveUp) {
      bytes = allocatedBy(action);
    }
    return bytes;
  }
}
