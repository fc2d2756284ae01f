package io.wellposed.integral;

import io.wellposed.internal.kernel.Norms;
import io.wellposed.internal.kernel.Vectors;
import io.wellposed.internal.linalg.Qr;
import io.wellposed.operator.DenseMatrix;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Small problems in a p-norm, for a matrix Q with orthonormal columns. */
final class PowerFit {
  private static final int NEWTON_STEPS = 200;
  private static final int LAWSON_STEPS = 20_000;

  private PowerFit() {}

  /** The c that minimises the norm of {@code Q c - b}. */
  static double[] leastResidual(DenseMatrix q, double[] b, double p, BooleanSupplier cutShort) {
    double[] c = q.applyAdjoint(b);
    double[] rest = b.clone();
    Vectors.axpy(-1, q.apply(c), rest);
    double unit = Vectors.largest(rest);
    if (unit > 0) {
      Vectors.scale(1 / unit, rest);
      Vectors.axpy(
          unit,
          p == Double.POSITIVE_INFINITY
              ? lawson(q, rest, cutShort)
              : newton(q, rest, new double[c.length], p, cutShort),
          c);
    }
    return c;
  }

  /** The x of least norm with {@code Q'x = g}, by way of the dual problem. */
  static double[] leastNorm(DenseMatrix q, double[] g, double p, BooleanSupplier cutShort) {
    double unit = Math.max(Double.MIN_NORMAL, Vectors.largest(q.apply(g)));
    double[] scaled = Arrays.stream(g).map(value -> value / unit).toArray();
    double s = Norms.conjugate(p);
    double[] dual = q.apply(newton(q, new double[q.rows()], scaled, s, cutShort));
    return Arrays.stream(dual).map(value -> unit * Norms.signedPower(value, s - 1)).toArray();
  }

  /** Minimises {@code sum |Q c - y|^p / p - g'c} from c = g, with step halving. */
  private static double[] newton(
      DenseMatrix q, double[] y, double[] g, double p, BooleanSupplier cutShort) {
    UnaryOperator<double[]> residual =
        c -> {
          double[] r = q.apply(c);
          Vectors.axpy(-1, y, r);
          return r;
        };
    ToDoubleFunction<double[]> objective =
        c -> Math.pow(Norms.of(residual.apply(c), p), p) / p - Vectors.dot(g, c);
    double[] c = g.clone();
    double[] trial = new double[c.length];
    for (int step = 0; step < NEWTON_STEPS && !cutShort.getAsBoolean(); step++) {
      double[] r = residual.apply(c);
      double floor = 1e-10 * Vectors.largest(r);
      double[] gradient =
          q.applyAdjoint(Arrays.stream(r).map(value -> Norms.signedPower(value, p - 1)).toArray());
      Vectors.axpy(-1, g, gradient);
      double[] roots =
          Arrays.stream(r)
              .map(value -> Math.sqrt((p - 1) * Math.pow(Math.max(floor, Math.abs(value)), p - 2)))
              .toArray();
      double[] direction = weighted(q, roots).r.solveBoth(gradient);
      double before = objective.applyAsDouble(c);
      double length = 1;
      do {
        Vectors.combine(1, c, -length, direction, trial);
        length /= 2;
      } while (!(objective.applyAsDouble(trial) < before) && length > 1e-20);
      if (!(objective.applyAsDouble(trial) < before)) {
        break;
      }
      Vectors.copy(trial, c);
    }
    return c;
  }

  /**
   * Shifts weight to the largest residuals until their size meets the weighted mean, a lower bound.
   */
  private static double[] lawson(DenseMatrix q, double[] y, BooleanSupplier cutShort) {
    double[] roots = new double[y.length];
    Arrays.fill(roots, 1);
    double[] best = new double[q.columns()];
    double least = Vectors.largest(y);
    double[] scratch = new double[y.length];
    for (int step = 0; step < LAWSON_STEPS && !cutShort.getAsBoolean(); step++) {
      Vectors.normalize(roots);
      Vectors.multiply(roots, y, scratch);
      double[] c = weighted(q, roots).solve(scratch);
      double[] r = q.apply(c);
      Vectors.axpy(-1, y, r);
      if (Vectors.largest(r) < least) {
        least = Vectors.largest(r);
        best = c;
      }
      Vectors.multiply(roots, r, scratch);
      if (!(least > (1 + 1e-6) * Vectors.norm(scratch))) {
        break;
      }
      Arrays.setAll(roots, i -> Math.max(1e-30, roots[i] * Math.sqrt(Math.abs(r[i]))));
    }
    return best;
  }

  private static Qr weighted(DenseMatrix q, double[] factors) {
    double[][] rows = q.toArray();
    IntStream.range(0, rows.length).forEach(i -> Vectors.scale(factors[i], rows[i]));
    return Qr.of(rows);
  }
}
