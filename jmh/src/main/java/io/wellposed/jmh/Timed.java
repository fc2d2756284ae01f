package io.wellposed.jmh;

import io.wellposed.operator.Tuning;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/**
 * The settings that the benchmarks share. A small young generation is soon used up once, so that
 * the first touch of fresh memory falls within the warm-up.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(
    value = 1,
    jvmArgsPrepend = {"--add-modules=jdk.incubator.vector", "-Xmn64m"})
public abstract class Timed {
  /** Each contender has a JVM of its own, so the choice of kernels is still open in a set-up. */
  static void tuneFor(String contender) {
    chooseFor(contender);
    Tuning.loadKernels();
  }

  /** The same, but leaves the kernels as cold as a user finds them. */
  static void chooseFor(String contender) {
    // Beside our vector species, netlib's would no longer compile well, which would be unfair to
    // it.
    boolean scalar = contender.equals("scalar") || contender.equals("netlib");
    System.setProperty("wellposed.kernels", scalar ? "scalar" : "auto");
    if (Tuning.kernels().equals("scalar") != scalar) {
      throw new IllegalStateException("the " + Tuning.kernels() + " kernels are in use");
    }
    Tuning.setThreads(contender.equals("threads") ? 2 : 1);
  }
}
