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
  }

  private static String firstSolve(String problem, String kernels) throws RunnerException {
    return time(
        Timing.statistics(
                Timing.options(ColdBenchmark.class, problem, kernels)
                    .warmupIterations(0)
                    .measurementIterations(1)
                    .forks(RUNS))
            .getPercentile(50));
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
