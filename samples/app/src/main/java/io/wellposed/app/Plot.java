package io.wellposed.app;

import io.wellposed.Solution;
import io.wellposed.models.Report;
import java.awt.image.BufferedImage;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The pictures of a solve, with its convergence and the pick marked, and of an example. */
final class Plot {
  private Plot() {}

  /** Draws x as an image if it has a shape, and beside the exact solution if that is known. */
  static BufferedImage of(Outcome outcome, @Nullable Shape shape, double @Nullable [] exact) {
    Solution solution = outcome.solution();
    Figure figure = new Figure(shape != null && exact != null ? 3 : 2);
    double[] steps = outcome.history().column(History.Row::index);
    figure.chart(
        outcome.method() + ": " + solution.reason().label(),
        new Chart("step", Axis.Scale.LINEAR, Axis.Scale.LOG)
            .line("residual norm", steps, outcome.history().column(History.Row::residualNorm))
            .line("solution norm", steps, outcome.history().column(History.Row::solutionNorm))
            .mark("pick", solution.index()));
    String title = "solution (iterate " + solution.index() + ")";
    double[] x = solution.x();
    if (shape == null) {
      double[] places = IntStream.range(0, x.length).asDoubleStream().toArray();
      Chart chart = new Chart("entry", Axis.Scale.LINEAR, Axis.Scale.LINEAR).line("x", places, x);
      figure.chart(title, exact == null ? chart : chart.line("exact", places, exact));
    } else {
      figure.image(title, x, shape);
      if (exact != null) {
        figure.image("exact", exact, shape);
      }
    }
    return figure.finish();
  }

  static BufferedImage of(Report report) {
    Figure figure = new Figure(report.panels().size());
    for (Report.Panel panel : report.panels()) {
      if (panel.width > 0) {
        panel.series.forEach(
            (title, x) ->
                figure.image(title, x, new Shape(x.length / panel.width, panel.width, 1)));
      } else {
        Chart chart = new Chart(panel.axisLabel, Axis.Scale.LINEAR, Axis.Scale.LINEAR);
        panel.series.forEach((label, values) -> chart.line(label, panel.axis, values));
        figure.chart(panel.title, chart);
      }
    }
    return figure.finish();
  }
}
