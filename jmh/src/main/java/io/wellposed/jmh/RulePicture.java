package io.wellposed.jmh;

import io.wellposed.Run;
import io.wellposed.Solution;
import io.wellposed.Solver;
import io.wellposed.diagnostics.Picard;
import io.wellposed.iterative.Lsqr;
import io.wellposed.problems.Problems;
import io.wellposed.problems.TestProblem;
import io.wellposed.stop.Stop;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Predicate;

/** Draws the manual's picture of the automatic rule, from a real solve. */
final class RulePicture {
  private static final String DATA = "#1f6fb2";
  private static final String RULE = "#c2410c";

  private final StringBuilder svg = new StringBuilder();

  // The panel that is being drawn: its left edge, and the values at its four sides.
  private double edge;
  private double left;
  private double right;
  private double bottom;
  private double top;

  private RulePicture() {}

  static void write(Predicate<String> unused) throws IOException {
    TestProblem problem = Problems.heat(128);
    double[] b = problem.noisyData(0.01);
    Solver solver = Lsqr.of(problem.operator());
    Solution solution = solver.solve(b);
    RulePicture picture = new RulePicture();
    picture.plot(
        Picard.of(problem.operator(), b),
        solution.noiseEstimate().orElseThrow() / Math.sqrt(b.length));
    picture.errors(problem, solver.run(b, Stop.maxSteps(60)), solution);
    Path file = Timing.ROOT.resolve("docs/rule.svg");
    Files.writeString(
        file,
        "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 760 290' font-family='sans-serif' font-size='13'>\n"
            + "<rect width='760' height='290' fill='white'/>\n"
            + picture.svg
            + "</svg>\n");
    System.out.println("Wrote " + file);
  }

  private void plot(Picard picard, double sigma) {
    panel(55, 0, -3.5, -5, 0, "The data, pattern by pattern", "singular value, falling");
    for (int power = 0; power >= -3; power--) {
      label(x(power), 256, "middle", "black", power == 0 ? "1" : "1e" + power);
    }
    double[] values = picard.singularValues();
    double[] sizes = picard.coefficients();
    for (int i = 0; i < values.length; i++) {
      if (Math.log10(values[i]) > right && Math.log10(sizes[i]) > bottom) {
        dot(Math.log10(values[i]), Math.log10(sizes[i]), 2, DATA);
      }
    }
    line(edge, y(Math.log10(sigma)), edge + 300, y(Math.log10(sigma)));
    label(edge + 6, y(Math.log10(sigma)) + 16, "start", RULE, "estimated noise");
    label(x(-1.1), y(-0.8), "start", DATA, "signal falls");
    label(x(-3.4), y(-2.5), "end", DATA, "noise is level");
  }

  private void errors(TestProblem problem, Run run, Solution solution) {
    panel(440, 0, 60, -2, 1, "The error, which the rule cannot see", "step");
    for (int step = 0; step <= right; step += 20) {
      label(x(step), 256, "middle", "black", Integer.toString(step));
    }
    run.forEachRemaining(it -> dot(it.index(), Math.log10(problem.relativeError(it.x())), 2, DATA));
    double least = Math.log10(problem.relativeError(solution.x()));
    dot(solution.index(), least, 5, RULE);
    label(x(solution.index()), y(least) + 22, "middle", RULE, "its pick");
    line(x(solution.steps()), y(bottom), x(solution.steps()), y(top));
    label(x(solution.steps()) + 6, y(bottom) - 10, "start", RULE, "the run ends");
  }

  private void panel(
      double at, double from, double to, int low, int high, String title, String axis) {
    edge = at;
    left = from;
    right = to;
    bottom = low;
    top = high;
    add("<rect x='%.0f' y='30' width='300' height='210' fill='none' stroke='gray'/>", edge);
    label(edge, 20, "start", "black", title);
    label(edge + 150, 278, "middle", "black", axis);
    for (int power = low; power <= high; power++) {
      label(edge - 6, y(power) + 4, "end", "black", power == 0 ? "1" : "1e" + power);
    }
  }

  private double x(double value) {
    return edge + 300 * (value - left) / (right - left);
  }

  private double y(double value) {
    return 240 - 210 * (value - bottom) / (top - bottom);
  }

  private void dot(double across, double up, int radius, String colour) {
    add("<circle cx='%.1f' cy='%.1f' r='%d' fill='%s'/>", x(across), y(up), radius, colour);
  }

  private void line(double x1, double y1, double x2, double y2) {
    add(
        "<path d='M%.1f %.1fL%.1f %.1f' stroke='%s' stroke-dasharray='5 3'/>",
        x1, y1, x2, y2, RULE);
  }

  private void label(double across, double down, String anchor, String colour, String text) {
    add(
        "<text x='%.0f' y='%.0f' text-anchor='%s' fill='%s'>%s</text>",
        across, down, anchor, colour, text);
  }

  @SuppressWarnings("AnnotateFormatMethod") // That annotation is no dependency.
  private void add(String form, Object... values) {
    svg.append(String.format(Locale.ROOT, form, values)).append('\n');
  }
}
