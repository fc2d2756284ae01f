package io.wellposed.jmh;

import static io.wellposed.jmh.Markdown.header;
import static io.wellposed.jmh.Markdown.number;
import static io.wellposed.jmh.Markdown.row;

import io.wellposed.Run;
import io.wellposed.iterative.Lsqr;
import io.wellposed.operator.DenseMatrix;
import io.wellposed.operator.Matrix;
import io.wellposed.operator.Precision;
import io.wellposed.operator.SparseMatrix;
import io.wellposed.stop.Stop;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Predicate;
import org.openjdk.jmh.runner.RunnerException;

/** How time and memory grow with the matrix. */
final class GrowthTable {
  private static final int HUGE = 46_400;

  private GrowthTable() {}

  static void print(Predicate<String> rows) throws RunnerException {
    header(
        "matrix",
        "million entries",
        "step, ns an entry",
        "A, bytes an entry",
        "a run, bytes a row or column");
    for (String problem :
        SpeedTables.cases(
            rows, "8000x4000", "25000x12800", "10000x20000/200", "100000x20000/200")) {
      printRow(problem, Timing.of(StepBenchmark.class, problem, "vector"));
    }
    if (rows.test("huge")) {
      checkHuge();
    }
  }

  /** The run is one under the default rule, measured at its end with all that the rule has kept. */
  private static void printRow(String problem, double step) {
    long empty = heapInUse();
    Matrix a = new Case(problem).matrix();
    double[] b = new Case(problem).data(a);
    long withMatrix = heapInUse();
    Run run = Lsqr.of(a).run(b, Stop.vote().or(Stop.maxSteps(60)));
    run.finish();
    long withRun = heapInUse();
    Objects.requireNonNull(run.finish()); // Keeps the run reachable until here.
    double entries = a instanceof SparseMatrix s ? s.entryCount() : (double) a.rows() * a.columns();
    row(
        problem,
        number(entries / 1e6),
        number(1e3 * step / entries),
        number((double) (withMatrix - empty) / entries),
        number((double) (withRun - withMatrix) / (a.rows() + a.columns())));
  }

  /** Solves (n I + J) x = b for J all ones and x = (0, 1, 2, ...). */
  private static void checkHuge() {
    System.out.println();
    if (Runtime.getRuntime().maxMemory() < 9.5e9) {
      System.out.println("More than 2^31 entries: left out; it needs JAVA_OPTS=-Xmx10g.");
      return;
    }
    Matrix a = DenseMatrix.of(HUGE, HUGE, Precision.SINGLE, (i, j) -> i == j ? HUGE + 1 : 1);
    double[] b = new double[HUGE];
    Arrays.setAll(b, i -> HUGE * (i + (HUGE - 1) / 2.0));
    double[] x = Lsqr.of(a).solve(b, Stop.maxSteps(3)).x();
    Arrays.setAll(x, j -> Math.abs(x[j] - j) / HUGE);
    System.out.println(
        "More than 2^31 entries: "
            + a
            + " is solved with a relative error of "
            + Arrays.stream(x).max().orElseThrow()
            + ".");
  }

  private static long heapInUse() {
    ManagementFactory.getMemoryMXBean().gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }
}
