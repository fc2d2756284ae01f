package io.wellposed.app;

import io.wellposed.Batch;
import io.wellposed.Solution;
import io.wellposed.Solver;
import io.wellposed.StoppingRule;
import io.wellposed.operator.Matrix;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The finished solves of many right-hand sides, and the ways to report them. */
record Outcomes(String method, Layout layout, List<Solution> solutions, double seconds) {
  /** Reports progress whenever the number of answers has doubled. */
  static Outcomes of(
      String method,
      Solver solver,
      Layout layout,
      List<double[]> data,
      StoppingRule rule,
      PrintWriter progress) {
    long began = System.nanoTime();
    Batch batch = new Batch(solver);
    data.forEach(b -> batch.add(b, rule));
    List<Solution> solutions = new ArrayList<>();
    while (batch.hasNext()) {
      try {
        solutions.add(batch.next());
      } catch (IllegalArgumentException | ArithmeticException e) {
        throw new IllegalArgumentException(
            layout + " " + (solutions.size() + 1) + ": " + e.getMessage(), e);
      }
      CtrlC.noteIterate();
      if (Integer.bitCount(solutions.size()) == 1 && System.nanoTime() - began > 1e9) {
        progress.println("solved " + solutions.size() + " of " + data.size());
      }
    }
    return new Outcomes(method, layout, solutions, (System.nanoTime() - began) / 1e9);
  }

  Matrix x() {
    return layout.join(solutions.stream().map(Solution::x).toList());
  }

  /** Counted from 1, as the columns of a file are. */
  String line(int k) {
    return layout + " " + (k + 1) + ": " + solutions.get(k);
  }

  String text() {
    return IntStream.range(0, solutions.size())
            .mapToObj(k -> line(k) + "\n")
            .collect(Collectors.joining())
        + Outcome.timeLine(seconds);
  }

  /**
   * The keys of one solve sum up all, with the first reason that is no success. "each" has the
   * single ones.
   */
  String json() {
    List<Summary> each = solutions.stream().map(Summary::of).toList();
    return Summary.ofAll(each).json(method, seconds)
        + each.stream()
            .map(it -> it.json(method, Double.NaN) + "}")
            .collect(Collectors.joining(",", ",\"each\":[", "]}"));
  }
}
