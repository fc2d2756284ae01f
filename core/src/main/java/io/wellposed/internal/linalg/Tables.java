package io.wellposed.internal.linalg;

import io.wellposed.internal.Lazy;
import io.wellposed.internal.kernel.Vectors;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Matrices as arrays of vectors. Each function that makes one is a {@linkplain Lazy#stage stage}.
 */
public final class Tables {
  private Tables() {}

  /**
   * A power of 2 near the largest row's norm. Decompositions divide by it, to keep squares safe.
   *
   * @throws ArithmeticException if an entry is not finite
   */
  static double unit(double[][] rows) {
    return Lazy.stage(
        () -> {
          double size = Arrays.stream(rows).mapToDouble(Vectors::norm).max().orElseThrow();
          if (!Double.isFinite(size)) {
            throw new ArithmeticException(
                "a matrix to be decomposed holds NaN or has overflowed; rescale the operator or the penalty");
          }
          return size == 0
              ? 1
              : Math.scalb(1.0, Math.max(Math.getExponent(size), Double.MIN_EXPONENT));
        });
  }

  /** A multiple of each vector, in new arrays. */
  static double[][] scaled(double factor, double[][] vectors) {
    return Lazy.tabulate(
        vectors.length,
        4L * vectors[0].length,
        i -> {
          double[] copy = vectors[i].clone();
          Vectors.scale(factor, copy);
          return copy;
        });
  }

  /** A multiple of the transpose. */
  public static double[][] transposed(double factor, double[][] rows) {
    return Lazy.tabulate(
        rows[0].length,
        16L * rows.length,
        j -> {
          double[] column = new double[rows.length];
          for (int i = 0; i < column.length; i++) {
            column[i] = factor * rows[i][j];
          }
          return column;
        });
  }

  static double[][] identity(int size) {
    return Lazy.tabulate(size, size, i -> Vectors.unit(size, i));
  }

  /** The numbers [from, to), by rising key. */
  static int[] order(int from, int to, IntToDoubleFunction key) {
    return IntStream.range(from, to)
        .boxed()
        .sorted(Comparator.comparingDouble(key::applyAsDouble))
        .mapToInt(i -> i)
        .toArray();
  }

  /** The vectors at some places. */
  static double[][] pick(double[][] vectors, int[] places) {
    return IntStream.of(places).mapToObj(i -> vectors[i]).toArray(double[][]::new);
  }

  /** The product of rows with a vector. */
  static double[] apply(double[][] rows, double[] x) {
    return Arrays.stream(rows).mapToDouble(row -> Vectors.dot(row, x)).toArray();
  }

  /** A combination of vectors of the given length. */
  static double[] combine(double[] factors, double[][] vectors, int length) {
    double[] sum = new double[length];
    for (int i = 0; i < vectors.length; i++) {
      Vectors.axpy(factors[i], vectors[i], sum);
    }
    return sum;
  }
}
