package io.wellposed.models;

import io.wellposed.Solver;
import io.wellposed.integral.Quadrature;
import io.wellposed.operator.DenseMatrix;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * The surface speed U on a body, from the equation of the first kind {@code integral of f(x) W(x) /
 * (2 r^3) dx = 1} for every point on the axis, where W is U over the cosine of the slope.
 *
 * <p>L. Landweber, "An iteration formula for Fredholm integral equations of the first kind with
 * application to the axially symmetric potential flow about elongated bodies of revolution",
 * thesis, University of Maryland (1951).
 */
final class SurfaceSpeed {
  /** How the kernel's sharp peak is integrated. */
  enum Variant {
    /** It is subtracted, and its integral estimated as in the thesis; wrong near the ends. */
    THESIS,
    /** It is subtracted, and integrated accurately; only semi-convergent on fine grids. */
    SUBTRACTED,
    /** W is interpolated, and the whole integrated accurately. */
    INTERPOLATED
  }

  final double[] nodes;

  private final Body body;
  private final double[] weights;
  private final Interpolation interpolation;
  private final DenseMatrix matrix;

  SurfaceSpeed(Body body, int count, Variant variant) {
    this.body = body;
    Quadrature rule = Quadrature.gauss(count, -1, 1);
    nodes = rule.nodes();
    weights = rule.weights();
    interpolation = new Interpolation(nodes);
    matrix = DenseMatrix.of(count, count, (i, j) -> entry(variant, i, j) / 2);
  }

  private double kernel(double x, double t) {
    return body.f(x) / Math.pow(body.distance(x, t), 3);
  }

  private double entry(Variant variant, int i, int j) {
    double t = nodes[i];
    if (variant == Variant.INTERPOLATED) {
      DoubleUnaryOperator cardinal = interpolation.cardinal(j);
      return Body.integrate(x -> kernel(x, t) * cardinal.applyAsDouble(x));
    }
    double entry = weights[j] * kernel(nodes[j], t);
    if (i != j) {
      return entry;
    }
    return variant == Variant.SUBTRACTED
        ? entry + Body.integrate(x -> kernel(x, t)) - sum(x -> kernel(x, t))
        : entry
            + (1 + t) / body.distance(t, -1)
            + (1 - t) / body.distance(t, 1)
            - sum(x -> kernel(t, x));
  }

  private double sum(DoubleUnaryOperator function) {
    return IntStream.range(0, nodes.length)
        .mapToDouble(j -> weights[j] * function.applyAsDouble(nodes[j]))
        .sum();
  }

  /** The iteration for W, from a guess of the added-mass coefficient. */
  Solver solver(double addedMass) {
    return new Richardson(matrix, 1, Arrays.stream(nodes).map(x -> 1 + addedMass).toArray());
  }

  double[] data() {
    return Arrays.stream(nodes).map(x -> 1).toArray();
  }

  DoubleUnaryOperator speed(double[] w) {
    DoubleUnaryOperator between = interpolation.through(w);
    return x -> between.applyAsDouble(x) * body.cosine(x);
  }

  double addedMass(double[] w) {
    DoubleUnaryOperator between = interpolation.through(w);
    return sum(x -> between.applyAsDouble(x) * body.f(x)) / sum(body::f) - 1;
  }
}
