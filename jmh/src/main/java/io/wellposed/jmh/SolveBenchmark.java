package io.wellposed.jmh;

import java.util.function.DoubleSupplier;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.runner.RunnerException;

/** A whole job, with its set-up. A solve returns the error of its answer. */
public class SolveBenchmark extends Timed {
  /** The name of a table, a colon, and that table's case. */
  @Param("tv:4")
  public String problem;

  @Param("fista")
  public String contender;

  private DoubleSupplier work;

  @Setup
  public void prepare() {
    tuneFor(contender);
    work = work(problem, contender);
  }

  @Benchmark
  public double run() {
    return work.getAsDouble();
  }

  static DoubleSupplier work(String problem, String contender) {
    String[] parts = problem.split(":", 2);
    return switch (parts[0]) {
      case "jobs" -> JobTable.work(parts[1], contender);
      case "tv" -> VariationTable.work(parts[1], contender);
      case "periodic" -> PeriodicTable.work(parts[1], contender);
      case "sketch" -> SketchTable.work(parts[1], contender);
      case "read" -> ReadTable.work(parts[1]);
      default -> throw new IllegalArgumentException("there is no table " + parts[0]);
    };
  }

  /** A period lasts for at least one solve, so there are fewer of them. */
  static double time(String problem, String contender) throws RunnerException {
    return Timing.statistics(
            Timing.options(SolveBenchmark.class, problem, contender)
                .warmupIterations(2)
                .measurementIterations(3))
        .getMin();
  }

  /** For a solve so long that it warms itself up. */
  static double timeOnce(String problem, String contender) throws RunnerException {
    return Timing.statistics(
            Timing.options(SolveBenchmark.class, problem, contender)
                .warmupIterations(0)
                .measurementIterations(1))
        .getMin();
  }
}
