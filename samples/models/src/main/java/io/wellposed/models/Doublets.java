package io.wellposed.models;

import io.wellposed.Solver;
import io.wellposed.integral.Quadrature;
import io.wellposed.operator.DenseMatrix;
import io.wellposed.spectral.Tikhonov;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The flow about a body from doublets m(t) on its axis between two points, with {@code integral of
 * m(t) / r^3 dt = 1/2} on the surface. An exact solution exists only for special shapes, and the
 * iteration is far slower than that of {@link SurfaceSpeed}.
 */
record Doublets(Body body, double from, double to) {
  private static final int NODES = 49;
  private static final Quadrature ANGLES = Quadrature.gauss(64, 0, 1);

  Interpolation interpolation() {
    return new Interpolation(
        IntStream.range(0, NODES)
            .mapToDouble(
                j -> from + (to - from) * Math.pow(Math.sin(Math.PI * j / 2 / (NODES - 1)), 2))
            .toArray());
  }

  /** The integral of m times a weight, over the angle at which the surface at x sees the axis. */
  private double moment(DoubleUnaryOperator m, double x, DoubleUnaryOperator weight) {
    double y = Math.sqrt(body.f(x));
    double first = Math.atan2(y, x - from);
    double width = Math.atan2(y, x - to) - first;
    return width
        * ANGLES.integrate(
            u ->
                m.applyAsDouble(x - y / Math.tan(first + u * width))
                    * weight.applyAsDouble(first + u * width));
  }

  /** The stream function on the surface, which should be 0. */
  double streamFunction(DoubleUnaryOperator m, double x) {
    return moment(m, x, Math::sin) - body.f(x) / 2;
  }

  /** The pressure over the stagnation pressure. */
  double pressure(DoubleUnaryOperator m, double x) {
    double u = 3 * moment(m, x, angle -> Math.pow(Math.sin(angle), 3)) - 2 * streamFunction(m, x);
    double v = 3 * moment(m, x, angle -> Math.pow(Math.sin(angle), 2) * Math.cos(angle));
    return 1 - (u * u + v * v) / Math.pow(body.f(x), 2);
  }

  /**
   * Landweber's first approximation: a multiple of the profile, with given end values and the right
   * volume.
   */
  DoubleUnaryOperator firstApproximation(double addedMass, double atFrom, double atTo) {
    DoubleUnaryOperator bulge = t -> body.f(t) - line(t, body.f(from), body.f(to));
    double factor =
        ((1 + addedMass) / 4 * Body.integrate(body::f) - (to - from) * (atFrom + atTo) / 2)
            / Quadrature.gauss(NODES, from, to).integrate(bulge);
    return t -> factor * bulge.applyAsDouble(t) + line(t, atFrom, atTo);
  }

  private double line(double t, double atFrom, double atTo) {
    return atFrom + (atTo - atFrom) * (t - from) / (to - from);
  }

  /** The iteration {@code m <- m - psi / 2} on the nodes of the interpolation. */
  Solver solver(DoubleUnaryOperator start) {
    Interpolation grid = interpolation();
    DenseMatrix matrix =
        DenseMatrix.of(NODES, NODES, (i, j) -> moment(grid.cardinal(j), grid.nodes[i], Math::sin));
    return new Richardson(matrix, 0.5, Arrays.stream(grid.nodes).map(start).toArray());
  }

  double[] data() {
    return Arrays.stream(interpolation().nodes).map(x -> body.f(x) / 2).toArray();
  }

  /**
   * Kaplan's method, for points that lie evenly about 0: a series of so many spheroidal harmonics,
   * fitted at as many points.
   */
  DoubleUnaryOperator harmonics(int count) {
    DenseMatrix matrix =
        DenseMatrix.of(
            count,
            count,
            (i, j) -> {
              double x = -Math.cos(Math.PI * i / (count - 1));
              return to
                  * Body.integrate(s -> harmonic(j + 1, s) / Math.pow(body.distance(x, to * s), 3));
            });
    double[] factors =
        Tikhonov.of(matrix)
            .alpha(0)
            .solve(DoubleStream.generate(() -> 0.5).limit(count).toArray())
            .x();
    return t ->
        IntStream.range(0, count).mapToDouble(j -> factors[j] * harmonic(j + 1, t / to)).sum();
  }

  /** {@code (1 - s^2) P'(s)} for Legendre's polynomial of a degree. */
  private static double harmonic(int degree, double s) {
    double previous = 1;
    double current = s;
    for (int j = 1; j < degree; j++) {
      double next = ((2 * j + 1) * s * current - j * previous) / (j + 1);
      previous = current;
      current = next;
    }
    return degree * (previous - s * current);
  }

  /** Von Karman's method: the pressure from constant sources on so many equal segments. */
  DoubleUnaryOperator pressureFromSources(int count) {
    double width = (to - from) / count;
    double[] middles =
        IntStream.range(0, count).mapToDouble(i -> from + (i + 0.5) * width).toArray();
    DenseMatrix matrix =
        DenseMatrix.of(
            count,
            count,
            (i, j) ->
                body.distance(middles[i], middles[j] - width / 2)
                    - body.distance(middles[i], middles[j] + width / 2)
                    - width);
    double[] sources =
        Tikhonov.of(matrix)
            .alpha(0)
            .solve(Arrays.stream(middles).map(x -> body.f(x) / 2).toArray())
            .x();
    return x -> {
      double u = 1;
      double v = 0;
      for (int j = 0; j < count; j++) {
        for (int side = -1; side <= 1; side += 2) {
          double edge = middles[j] + side * width / 2;
          u += side * sources[j] / body.distance(x, edge);
          v -= side * sources[j] * (x - edge) / body.distance(x, edge);
        }
      }
      return 1 - u * u - v * v / body.f(x);
    };
  }
}
