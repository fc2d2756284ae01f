package io.wellposed.jmh;

import static io.wellposed.jmh.Markdown.header;
import static io.wellposed.jmh.Markdown.number;
import static io.wellposed.jmh.Markdown.row;
import static io.wellposed.jmh.Markdown.time;

import io.wellposed.integral.Discretization;
import io.wellposed.integral.FourierSeries;
import io.wellposed.integral.PeriodicEquation;
import io.wellposed.stop.Stop;
import java.util.Locale;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import org.openjdk.jmh.runner.RunnerException;

/** How the periodic solver's time grows, on an equation whose factor needs the convolutions. */
final class PeriodicTable {
  private PeriodicTable() {}

  static void print(Predicate<String> rows) throws RunnerException {
    header(
        "N",
        "set-up and solve",
        "over N log2 N, ns",
        "solve alone",
        "over N log2 N, ns",
        "one FFT, over N log2 N, ns",
        "error");
    for (String bits : SpeedTables.cases(rows, "12", "14", "16", "18")) {
      double unit = Math.scalb(Double.parseDouble(bits), Integer.parseInt(bits)) / 1000;
      double whole = SolveBenchmark.time("periodic:" + bits, "whole");
      double solve = SolveBenchmark.time("periodic:" + bits, "solve");
      row(
          "2^" + bits,
          time(whole),
          number(whole / unit),
          time(solve),
          number(solve / unit),
          number(SolveBenchmark.time("periodic:" + bits, "fft") / unit),
          String.format(Locale.ROOT, "%.0e", work(bits, "solve").getAsDouble()));
    }
  }

  /** The operator is a convolution between a multiplication by h and a division by it. */
  static DoubleSupplier work(String bits, String contender) {
    int n = 1 << Integer.parseInt(bits);
    DoubleUnaryOperator h = t -> 3 + Math.cos(2 * Math.PI * t);
    PeriodicEquation equation =
        PeriodicEquation.of(k -> 1.0 / (1 + k), -1)
            .plusMain((t, s) -> h.applyAsDouble(s) / h.applyAsDouble(t) - 1);
    Discretization ready = equation.samples(n);
    double[] b = ready.sample(t -> Math.sin(6 * Math.PI * t) / 4 / h.applyAsDouble(t));
    double exact = Math.sin(0.6 * Math.PI) / h.applyAsDouble(0.1);
    if (contender.equals("fft")) {
      return () -> FourierSeries.through(b).cosine(0);
    }
    return () -> {
      Discretization solver = contender.equals("whole") ? equation.samples(n) : ready;
      return Math.abs(
          solver.function(solver.solve(b, Stop.tolerance(1e-10)).x()).applyAsDouble(0.1) - exact);
    };
  }
}
