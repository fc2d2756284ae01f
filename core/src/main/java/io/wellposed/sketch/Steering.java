package io.wellposed.sketch;

import io.wellposed.internal.Minima;
import io.wellposed.internal.kernel.Vectors;
import io.wellposed.internal.model.TikhonovCurve;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/**
 * Turns a gradient into a step's direction, {@code (M'M + alpha I)^-1 (gradient - alpha point)},
 * and may choose alpha on the way. It belongs to one run and one sketch.
 */
abstract class Steering {
  final Sketched sketch;

  /** Those of the latest direction. */
  double alpha;

  double dimension;

  private final double[] whole;

  Steering(Sketched sketch) {
    this.sketch = sketch;
    whole = new double[sketch.matrix.columns()];
  }

  /**
   * The gradient is that of the misfit alone, and points downhill. The next call may overwrite the
   * result.
   */
  abstract double[] direction(double[] gradient, double[] point);

  /** Whether alpha was chosen at the top of its range, where the data look like pure noise. */
  boolean isOnBoundary() {
    return false;
  }

  /** Keeps later alphas from falling below the latest. */
  void ratchet() {}

  /** The gradient with the penalty's, in an array that the next call overwrites. */
  final double[] penalized(double[] gradient, double[] point) {
    Vectors.combine(1, gradient, -alpha, point, whole);
    return whole;
  }

  /** The heavy ball: {@code x <- x + (1 - beta)^2 direction + beta (x - previous)}. */
  static void move(double[] x, double[] previous, double[] direction, double beta) {
    for (int i = 0; i < x.length; i++) {
      double next = x[i] + (1 - beta) * (1 - beta) * direction[i] + beta * (x[i] - previous[i]);
      previous[i] = x[i];
      x[i] = next;
    }
  }

  /** For a given alpha. */
  static final class Fixed extends Steering {
    private final double tolerance;
    private final double[] coefficients;
    private final double[] result;
    private final BooleanSupplier cutShort;

    Fixed(Sketched sketch, double alpha, Sketching options, BooleanSupplier cutShort) {
      super(sketch);
      this.alpha = alpha;
      this.cutShort = cutShort;
      tolerance = options.innerTolerance;
      coefficients = new double[tolerance > 0 ? 0 : sketch.factors().values().length];
      result = new double[sketch.matrix.columns()];
      dimension =
          options.dimension > 0
              ? options.dimension
              : tolerance > 0
                  ? sketch.estimateDimension(alpha, options.seed)
                  : sketch.dimension(alpha);
    }

    @Override
    double[] direction(double[] gradient, double[] point) {
      double[] g = penalized(gradient, point);
      if (tolerance > 0) {
        return sketch.solveRoughly(alpha, g, tolerance, cutShort);
      }
      sketch.apply(-1, alpha, g, coefficients, result);
      return result;
    }
  }

  /** Chooses alpha by GCV on the data that the sketch's singular vectors would see. */
  static final class Hybrid extends Steering {
    private final boolean isDual;
    private double floor;

    Hybrid(Sketched sketch, boolean isDual, double floor) {
      super(sketch);
      this.isDual = isDual;
      this.floor = floor;
    }

    /**
     * The primal form's floor: the alpha that GCV gives the sketched problem, scaled to all rows.
     */
    static double floor(Sketched sketch, double[] b) {
      Sketched.Factors f = sketch.factors();
      double[] data = sketch.sketch.apply(b);
      double[] pull = sketch.matrix.applyAdjoint(data);
      double[] c = f.vectors().apply(pull);
      TikhonovCurve curve =
          new TikhonovCurve(
              Arrays.copyOf(f.values(), f.rank()),
              IntStream.range(0, f.rank()).mapToDouble(i -> c[i] / f.values()[i]).toArray(),
              Vectors.distance(data, sketch.matrix.apply(sketch.apply(-1, 0, pull))));
      return Math.min(1, (double) data.length / b.length)
          * curve.minimize(
              alpha -> curve.residualNorm(alpha) / (data.length - curve.freedom(alpha)), false);
    }

    @Override
    double[] direction(double[] gradient, double[] point) {
      Sketched.Factors f = sketch.factors();
      double[] s = Arrays.copyOf(f.values(), isDual ? f.values().length : f.rank());
      double[] g = f.vectors().apply(gradient);
      double[] y = f.vectors().apply(point);
      double[] data =
          IntStream.range(0, s.length)
              .mapToDouble(i -> (g[i] + s[i] * s[i] * y[i]) / (isDual ? 1 : s[i]))
              .toArray();
      TikhonovCurve curve = new TikhonovCurve(s, data, 0);
      alpha =
          Minima.scan(
              weight ->
                  curve.residualNorm(weight)
                      / IntStream.range(0, s.length).mapToDouble(i -> curve.lost(i, weight)).sum(),
              Math.min(curve.largestAlpha(), Math.max(floor, curve.smallestAlpha())),
              curve.largestAlpha(),
              false);
      dimension = sketch.dimension(alpha);
      return sketch.apply(-1, alpha, penalized(gradient, point));
    }

    @Override
    boolean isOnBoundary() {
      return alpha >= Math.pow(sketch.factors().values()[0], 2);
    }

    @Override
    void ratchet() {
      floor = Math.max(floor, alpha);
    }
  }

  /**
   * Solves by the same iteration on the dual of the sketch's system, with a sketch of the sketch.
   */
  static final class Nested extends Steering {
    private final Steering inner;
    private final Sketching options;
    private final BooleanSupplier cutShort;
    private final double[] z;

    Nested(Sketched sketch, Steering inner, Sketching options, BooleanSupplier cutShort) {
      super(sketch);
      this.inner = inner;
      this.options = options;
      this.cutShort = cutShort;
      z = new double[sketch.size()];
      dimension = inner.dimension;
    }

    @Override
    double[] direction(double[] gradient, double[] point) {
      double[] image = sketch.matrix.apply(point);
      double[] previous = z.clone();
      double[] sum = new double[z.length];
      for (int j = 0; j < options.innerSteps && !(j > 0 && cutShort.getAsBoolean()); j++) {
        Vectors.combine(1, z, 1, image, sum);
        double[] direction = inner.direction(sketch.matrix.apply(rest(gradient)), sum);
        move(z, previous, direction, options.momentum(inner.dimension, inner.sketch));
      }
      inner.ratchet();
      alpha = inner.alpha;
      dimension = inner.dimension;
      double[] direction = rest(gradient);
      Vectors.axpby(-1, point, 1 / alpha, direction);
      return direction;
    }

    private double[] rest(double[] gradient) {
      double[] rest = sketch.matrix.applyAdjoint(z);
      Vectors.axpby(1, gradient, -1, rest);
      return rest;
    }
  }
}
