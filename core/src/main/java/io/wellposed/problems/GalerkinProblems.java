package io.wellposed.problems;

import static java.lang.Math.PI;
import static java.lang.Math.abs;
import static java.lang.Math.cos;
import static java.lang.Math.exp;
import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.lang.Math.pow;
import static java.lang.Math.sin;
import static java.lang.Math.sqrt;

import io.wellposed.operator.DenseMatrix;

/** The problems in the orthonormal basis of box functions. */
final class GalerkinProblems {
  private GalerkinProblems() {}

  static TestProblem phillips(int n) {
    Grid.requireMultiple(n, 4);
    Grid grid = new Grid(n, -6, 6);
    double h = grid.width();
    double w = PI / 3;
    double q = pow(2 * sin(w * h / 2) / w, 2) / h;
    double[] band =
        Grid.vector(n, k -> k < n / 4 ? h + q * cos(w * h * k) : k == n / 4 ? (h - q) / 2 : 0);
    return new TestProblem(
        DenseMatrix.of(n, n, (i, j) -> band[abs(i - j)]),
        grid.project(
            t -> {
              double clipped = max(-3, min(3, t));
              return clipped + sin(w * clipped) / w;
            }),
        grid.project(
            s -> {
              double a = abs(s);
              double waves = (3 - a / 2) * sin(w * a) / w + 2 * (1 - cos(w * a)) / (w * w);
              return Math.signum(s) * (6 * a - a * a / 2 + waves);
            }));
  }

  static TestProblem baart(int n) {
    Grid.requireMultiple(n, 2);
    Grid s = new Grid(n, 0, PI / 2);
    Grid t = new Grid(n, 0, PI);
    double scale = 1 / sqrt(s.width() * t.width());
    return new TestProblem(
        DenseMatrix.of(
            n, n, (i, j) -> scale * t.simpson(j, u -> integralOfExp(cos(u), s.edge(i), s.width()))),
        t.project(u -> -cos(u)),
        Grid.vector(
            n, i -> s.simpson(i, u -> u == 0 ? 2 : 2 * Math.sinh(u) / u) / sqrt(s.width())));
  }

  /** The integral of exp(c s) over a cell, without cancellation for small c. */
  private static double integralOfExp(double c, double from, double width) {
    return c == 0 ? width : exp(from * c) * Math.expm1(width * c) / c;
  }

  static TestProblem deriv2(int n, int example) {
    Grid.requireExample(example, 3);
    Grid.requireMultiple(n, example == 3 ? 2 : 1);
    Grid grid = new Grid(n, 0, 1);
    double h = grid.width();
    DenseMatrix matrix =
        DenseMatrix.of(
            n,
            n,
            (i, j) ->
                h * grid.middle(min(i, j)) * (grid.middle(max(i, j)) - 1)
                    + (i == j ? h * h / 6 : 0));
    return switch (example) {
      case 1 ->
          new TestProblem(
              matrix, grid.project(t -> t * t / 2), grid.project(s -> pow(s, 4) / 24 - s * s / 12));
      case 2 ->
          new TestProblem(
              matrix,
              grid.project(Math::exp),
              grid.project(s -> exp(s) + (1 - Math.E) * s * s / 2 - s));
      default ->
          new TestProblem(
              matrix,
              grid.project(t -> t * t / 2 - pow(max(t - 0.5, 0), 2)),
              grid.project(s -> pow(s, 4) / 24 - s * s / 16 - pow(max(s - 0.5, 0), 4) / 12));
    };
  }
}
