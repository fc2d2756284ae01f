package io.wellposed.jmh;

import static io.wellposed.jmh.Markdown.header;
import static io.wellposed.jmh.Markdown.row;
import static io.wellposed.jmh.Markdown.time;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Predicate;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.util.Statistics;

/** Median times in a JVM that has just started. */
final class ColdTable {
  private static final int RUNS = 5;

  private ColdTable() {}

  static void print(Predicate<String> rows) throws Exception {
    header("in a new JVM", "vector kernels", "scalar kernels");
    for (String problem : SpeedTables.cases(rows, "64x64", "1000x1000", "8000x4000")) {
      row(problem + ", 50 steps", firstSolve(problem, "vector"), firstSolve(problem, "scalar"));
    }
    for (String problem : SpeedTables.cases(rows, "tooth")) {
      row(problem + ", the whole command", command("auto"), command("scalar"));
    }
    for (String problem : SpeedTables.cases(rows, "256x128")) {
      header("a tracker's first frame", "cold", "after warmUp", "the slowest of those");
      Statistics cold = once(ColdFrameBenchmark.class, problem, "cold");
      Statistics warmed = once(ColdFrameBenchmark.class, problem, "warmed");
      row(
          problem + ", 20 steps",
          time(cold.getPercentile(50)),
          time(warmed.getPercentile(50)),
          time(warmed.getMax()));
    }
  }

  private static String firstSolve(String problem, String kernels) throws RunnerException {
    return time(once(ColdBenchmark.class, problem, kernels).getPercentile(50));
  }

  private static Statistics once(Class<? extends Timed> benchmark, String problem, String contender)
      throws RunnerException {
    return Timing.statistics(
        Timing.options(benchmark, problem, contender)
            .warmupIterations(0)
            .measurementIterations(1)
            .forks(RUNS));
  }

  private static String command(String kernels) throws IOException, InterruptedException {
    Path picture = Files.createTempFile("tooth", ".png");
    ProcessBuilder command =
        new ProcessBuilder(
                Timing.ROOT.resolve("wellposed").toString(),
                "solve",
                Case.toothFolder().resolve("A.mtx.gz").toString(),
                Case.toothFolder().resolve("b.mtx").toString(),
                "--shape=64x64",
                "--output=" + picture)
            .redirectError(ProcessBuilder.Redirect.DISCARD);
    command.environment().put("JAVA_OPTS", "-Dwellposed.kernels=" + kernels);
    double[] times = new double[RUNS];
    Timing.output(command); // This run may have to build.
    for (int i = 0; i < RUNS; i++) {
      long start = System.nanoTime();
      Timing.output(command);
      times[i] = (System.nanoTime() - start) / 1e3;
    }
    Files.delete(picture);
    Arrays.sort(times);
    return time(times[RUNS / 2]);
  }
}
