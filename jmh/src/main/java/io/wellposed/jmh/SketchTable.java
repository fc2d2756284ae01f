package io.wellposed.jmh;

import static io.wellposed.jmh.Markdown.header;
import static io.wellposed.jmh.Markdown.row;
import static io.wellposed.jmh.Markdown.time;

import io.wellposed.StoppingRule;
import io.wellposed.internal.kernel.Vectors;
import io.wellposed.iterative.Lsqr;
import io.wellposed.operator.DenseMatrix;
import io.wellposed.operator.LinearOperator;
import io.wellposed.operator.Wavelet;
import io.wellposed.sketch.HessianSketch;
import io.wellposed.stop.Stop;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ojalgo.OjAlgoUtils;
import org.ojalgo.matrix.decomposition.QR;
import org.ojalgo.matrix.store.RawStore;
import org.openjdk.jmh.runner.RunnerException;

/** The time to an error of 1e-6 on a dense 65,536 x 500 matrix of norm 1, set-up included. */
final class SketchTable {
  private static final int ROWS = 65_536;
  private static final int COLUMNS = 500;
  private static final double ALPHA = 1e-10;
  private static final int MOST_STEPS = 2000;

  private SketchTable() {}

  static void print(Predicate<String> rows) throws RunnerException {
    header("condition", "method", "time", "error");
    for (String condition : List.of("1e6", "3")) {
      for (String method : SpeedTables.cases(rows, "m-ihs", "sketched-lsqr", "lsqr", "ojalgo-qr")) {
        boolean isSlow =
            method.equals("ojalgo-qr") || (method.equals("lsqr") && condition.equals("1e6"));
        double time =
            isSlow
                ? SolveBenchmark.timeOnce("sketch:" + condition, method)
                : SolveBenchmark.time("sketch:" + condition, method);
        row(
            condition,
            method,
            time(time),
            String.format(Locale.ROOT, "%.0e", work(condition, method).getAsDouble()));
      }
    }
  }

  /**
   * A is U s V', with cosines for U, wavelets for V, and singular values that fall evenly in their
   * logarithm; so the exact answer is known. LSQR gives up after 2,000 steps.
   */
  static DoubleSupplier work(String condition, String method) {
    double[] s =
        IntStream.range(0, COLUMNS)
            .mapToDouble(k -> Math.pow(Double.parseDouble(condition), -k / (COLUMNS - 1.0)))
            .toArray();
    LinearOperator v = Wavelet.DAUBECHIES_3.transform(COLUMNS, 1);
    double[][] entries = new double[ROWS][];
    Arrays.setAll(
        entries,
        i ->
            v.applyAdjoint(
                IntStream.range(0, COLUMNS)
                    .mapToDouble(
                        k ->
                            s[k]
                                * Math.sqrt(2.0 / ROWS)
                                * Math.cos(Math.PI * (k + 1) * (i + 0.5) / ROWS))
                    .toArray()));
    DenseMatrix a = DenseMatrix.of(entries);
    double[] truth = new SplittableRandom(1).doubles(COLUMNS, -1, 1).toArray();
    double[] b = a.apply(truth);
    // A constant is orthogonal to every cosine, so it stays in the residual.
    Arrays.setAll(b, i -> b[i] + 1e-4);
    double[] c = v.apply(truth);
    Arrays.setAll(c, k -> c[k] * s[k] * s[k] / (s[k] * s[k] + ALPHA));
    double[] exact = v.applyAdjoint(c);
    ToDoubleFunction<double[]> error = x -> Vectors.distance(x, exact) / Vectors.norm(exact);
    StoppingRule accurate =
        Stop.when(it -> error.applyAsDouble(it.x()) <= 1e-6).or(Stop.maxSteps(MOST_STEPS));
    Supplier<double[]> solve =
        switch (method) {
          case "m-ihs" -> () -> HessianSketch.of(a).alpha(ALPHA).solve(b, accurate).x();
          case "sketched-lsqr" ->
              () -> HessianSketch.of(a).alpha(ALPHA).lsqr().solve(b, accurate).x();
          case "lsqr" -> () -> Lsqr.of(a).alpha(ALPHA).solve(b, accurate).x();
          default -> () -> byQr(entries, b);
        };
    System.setProperty("shut.up.ojAlgo", "true");
    OjAlgoUtils.limitThreadsTo(1);
    return () -> error.applyAsDouble(solve.get());
  }

  private static double[] byQr(double[][] entries, double[] b) {
    double[][] stacked = Arrays.copyOf(entries, ROWS + COLUMNS);
    for (int j = 0; j < COLUMNS; j++) {
      stacked[ROWS + j] = new double[COLUMNS];
      stacked[ROWS + j][j] = Math.sqrt(ALPHA);
    }
    RawStore matrix = RawStore.wrap(stacked);
    QR<Double> qr = QR.R064.make(matrix);
    qr.decompose(matrix);
    return qr.getSolution(RawStore.wrap(Arrays.copyOf(b, stacked.length)).transpose())
        .toRawCopy1D();
  }
}
