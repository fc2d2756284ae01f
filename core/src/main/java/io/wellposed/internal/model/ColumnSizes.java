package io.wellposed.internal.model;

import io.wellposed.internal.Lazy;
import io.wellposed.internal.Scope;
import io.wellposed.internal.kernel.Vectors;
import io.wellposed.operator.LinearOperator;
import java.util.Arrays;
import java.util.SplittableRandom;

/** Rough lengths of an operator's columns, from a few products of its adjoint with random data. */
final class ColumnSizes {
  private static final int PROBES = 8;

  private ColumnSizes() {}

  /**
   * A column counts as no smaller than its rounding error suggests. An operator that works by FFT,
   * say, gives every column the error of the largest, and that shows as a lack of linearity.
   */
  static double[] of(LinearOperator operator) {
    double[][] images =
        Lazy.tabulate(
            PROBES + 1, Scope.QUANTUM, k -> operator.applyAdjoint(probe(k, operator.rows())));
    double[] sizes = new double[operator.columns()];
    double[] errors = images[PROBES].clone();
    for (int k = 0; k < PROBES; k++) {
      Vectors.axpy(-1, images[k], errors);
      for (int j = 0; j < sizes.length; j++) {
        sizes[j] = Vectors.hypot(sizes[j], images[k][j]);
      }
    }
    Vectors.scale(Math.sqrt(3.0 / PROBES), sizes);
    double largest = Vectors.largest(sizes);
    if (!Double.isFinite(largest)) {
      throw new ArithmeticException(
          "the operator's adjoint returned NaN or infinity for random data");
    }
    Arrays.setAll(
        sizes,
        j -> Math.max(sizes[j], Math.min(largest, Math.abs(errors[j]) / (16 * Vectors.EPSILON))));
    return sizes;
  }

  /** The last is the sum of the others. */
  private static double[] probe(int k, int length) {
    if (k < PROBES) {
      return new SplittableRandom(k).doubles(length, -1, 1).toArray();
    }
    double[] sum = new double[length];
    for (int other = 0; other < PROBES; other++) {
      Vectors.axpy(1, probe(other, length), sum);
    }
    return sum;
  }
}
