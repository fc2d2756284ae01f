package io.wellposed.problems;

import static java.lang.Math.PI;
import static java.lang.Math.cos;
import static java.lang.Math.exp;
import static java.lang.Math.pow;
import static java.lang.Math.sin;
import static java.lang.Math.sqrt;

import io.wellposed.internal.Require;
import io.wellposed.operator.DenseMatrix;

/** The problems that sample their kernels at points. */
final class MidpointProblems {
  private MidpointProblems() {}

  static TestProblem shaw(int n) {
    Grid.requireMultiple(n, 2);
    Grid grid = new Grid(n, -PI / 2, PI / 2);
    return TestProblem.of(
        grid.midpointRule(grid, (s, t) -> pow((cos(s) + cos(t)) * sinc(PI * (sin(s) + sin(t))), 2)),
        grid.sample(t -> 2 * exp(-6 * pow(t - 0.8, 2)) + exp(-2 * pow(t + 0.5, 2))));
  }

  private static double sinc(double u) {
    return u == 0 ? 1 : sin(u) / u;
  }

  static TestProblem foxgood(int n) {
    Grid grid = new Grid(n, 0, 1);
    return new TestProblem(
        grid.midpointRule(grid, (s, t) -> sqrt(s * s + t * t)),
        grid.sample(t -> t),
        grid.sample(s -> (pow(1 + s * s, 1.5) - s * s * s) / 3));
  }

  static TestProblem gravity(int n, int example, double from, double to, double depth) {
    Grid.requireExample(example, 3);
    Require.positive("the length of the interval", to - from);
    Require.positive("the depth", depth);
    Grid grid = new Grid(n, 0, 1);
    int peak = Grid.round(n, 3);
    int knee = Grid.round(7L * n, 8);
    double[] x =
        switch (example) {
          case 1 -> grid.sample(t -> sin(PI * t) + sin(2 * PI * t) / 2);
          case 2 -> Grid.vector(n, i -> polygon(i + 1, peak, knee, n));
          default -> Grid.vector(n, i -> i < peak ? 2 : 1);
        };
    return TestProblem.of(
        grid.midpointRule(
            new Grid(n, from, to), (s, t) -> depth * pow(depth * depth + (s - t) * (s - t), -1.5)),
        x);
  }

  /** The line through (0, 0), (peak, 2), (knee, 1) and (end, 0). */
  private static double polygon(double j, int peak, int knee, int end) {
    if (j <= peak) {
      return 2 * j / peak;
    }
    return j <= knee ? 2 - (j - peak) / (knee - peak) : (end - j) / (end - knee);
  }

  static TestProblem heat(int n, double kappa) {
    Grid.requireMultiple(n, 2);
    Require.positive("kappa", kappa);
    double[] response =
        new Grid(n, 0, 1)
            .sample(t -> pow(t, -1.5) * exp(-1 / (4 * kappa * kappa * t)) / (2 * kappa * sqrt(PI)));
    return TestProblem.of(
        DenseMatrix.of(n, n, (i, j) -> i >= j ? response[i - j] / n : 0),
        Grid.vector(n, i -> i < n / 2 ? heatPulse(20.0 * (i + 1) / n) : 0));
  }

  private static double heatPulse(double u) {
    if (u < 2) {
      return 3 * u * u / 16;
    }
    return u < 3 ? 0.75 + (u - 2) * (3 - u) : 0.75 * exp(6 - 2 * u);
  }

  static TestProblem wing(int n, double from, double to) {
    Require.between("the first jump", from, 0, 1);
    Require.between("the second jump", to, from, 1);
    Grid grid = new Grid(n, 0, 1);
    double root = sqrt(grid.width());
    return new TestProblem(
        grid.midpointRule(grid, (s, t) -> t * exp(-s * t * t)),
        grid.sample(t -> from < t && t < to ? root : 0),
        grid.sample(s -> root * (exp(-s * from * from) - exp(-s * to * to)) / (2 * s)));
  }

  static TestProblem spikes(int n, int count) {
    Require.atLeast("the number of spikes", count, 1);
    Require.atLeast("n", n, 2 * count);
    Grid grid = new Grid(n, 0, count);
    int[] heights = {25, 9, 5, 4, 3, 2};
    double[] x = Grid.vector(n, i -> i < Grid.round(n, 2L * count) ? 0 : 1);
    for (int k = 0; k < count; k++) {
      x[Grid.round((2L * k + 1) * n, 2L * count) - 1] = heights[Math.min(k, heights.length - 1)];
    }
    return TestProblem.of(
        DenseMatrix.of(
            n,
            n,
            (i, j) -> {
              double s = grid.edge(i + 1);
              double t = grid.edge(j + 1);
              return s * exp(-s * s / (4 * t)) / (2 * sqrt(PI * t * t * t));
            }),
        x);
  }
}
