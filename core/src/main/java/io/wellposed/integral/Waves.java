package io.wellposed.integral;

import io.wellposed.internal.Require;
import io.wellposed.internal.kernel.Vectors;
import io.wellposed.internal.linalg.Fourier;
import io.wellposed.operator.DenseMatrix;
import io.wellposed.operator.LinearOperator;
import io.wellposed.operator.LinearOperators;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Maps between n samples, the coordinates of a {@link FourierSeries}, and complex coefficients.
 * Those run upwards over the frequencies {@code -n/2 < k <= n/2}, with real and imaginary parts in
 * turns.
 */
final class Waves {
  private static final double HALF = Math.sqrt(0.5);

  private Waves() {}

  static int lowest(int n) {
    return -((n - 1) / 2);
  }

  static double[] points(int n) {
    return IntStream.range(0, n).mapToDouble(j -> (double) j / n).toArray();
  }

  static LinearOperator sobolev(int n, double order) {
    return LinearOperators.diagonal(
        IntStream.range(0, n)
            .map(i -> Math.max(1, (i + 1) / 2))
            .mapToDouble(k -> Math.pow(k, order))
            .toArray());
  }

  /**
   * From coordinates to complex coefficients. It keeps the norm, and its adjoint takes the real
   * part.
   */
  static LinearOperator embedding(int n) {
    int zero = -2 * lowest(n);
    return LinearOperator.of(
        2 * n,
        n,
        (x, z) -> {
          z[zero] = x[0];
          z[2 * n - 2] = x[n - 1];
          for (int k = 2; k < n; k += 2) {
            z[zero + k] = HALF * x[k - 1];
            z[zero - k] = HALF * x[k - 1];
            z[zero + k + 1] = -HALF * x[k];
            z[zero - k + 1] = HALF * x[k];
          }
        },
        (z, x) -> {
          x[0] = z[zero];
          x[n - 1] = z[2 * n - 2];
          for (int k = 2; k < n; k += 2) {
            x[k - 1] = HALF * (z[zero + k] + z[zero - k]);
            x[k] = HALF * (z[zero - k + 1] - z[zero + k + 1]);
          }
        });
  }

  /** From samples to complex coefficients. */
  static LinearOperator coefficients(int n) {
    Fourier fourier = new Fourier(1, n);
    int negative = -2 * lowest(n);
    return LinearOperator.of(
        2 * n,
        n,
        (samples, z) -> {
          double[] sums = fourier.forward(Fourier.complex(samples));
          System.arraycopy(sums, 2 * n - negative, z, 0, negative);
          System.arraycopy(sums, 0, z, negative, 2 * n - negative);
          Vectors.scale(1.0 / n, z);
        },
        (z, samples) -> {
          double[] sums = new double[2 * n];
          System.arraycopy(z, 0, sums, 2 * n - negative, negative);
          System.arraycopy(z, negative, sums, 0, 2 * n - negative);
          fourier.backward(sums);
          Arrays.setAll(samples, j -> sums[2 * j] / n);
        });
  }

  static LinearOperator analysis(int n) {
    return LinearOperators.product(LinearOperators.transpose(embedding(n)), coefficients(n));
  }

  static LinearOperator synthesis(int n) {
    return LinearOperators.scaled(n, LinearOperators.transpose(analysis(n)));
  }

  /** The scheme of an operator on complex coefficients, as it acts on real functions. */
  static Scheme scheme(LinearOperator complex) {
    int n = complex.columns() / 2;
    LinearOperator analysis = analysis(n);
    LinearOperator operator =
        LinearOperators.product(LinearOperators.transpose(embedding(n)), complex, embedding(n));
    double[] points = points(n);
    return new Scheme(
        operator,
        LinearOperators.product(
            LinearOperators.scaled(n, LinearOperators.transpose(analysis)), operator),
        analysis,
        1 / Math.sqrt(n),
        points,
        data -> Checked.sample(data, points),
        FourierSeries::of);
  }

  /** The complex coefficients of a function of t and s on a grid, in the FFT's own order. */
  static double[] ofKernel(int size, DenseMatrix.EntryFunction values) {
    double[] z = new double[Require.arrayLength("the kernel's grid", 2L * size * size)];
    for (int k = 0; k < size * size; k++) {
      z[2 * k] = values.at(k / size, k % size) / size / size;
    }
    return new Fourier(size, size).forward(z);
  }

  /** Where the real part of one of those stands. */
  static int place(int size, int first, int second) {
    return 2 * (Math.floorMod(first, size) * size + Math.floorMod(second, size));
  }

  /**
   * The share of a kernel's norm in the frequencies whose sizes add up to more than a bound. A
   * kernel far below its unit may be all rounding error, and counts as that large.
   */
  static double shareBeyond(int size, double[] kernel, int bound, double unit) {
    double sum = 0;
    for (int first = lowest(size); first <= size / 2; first++) {
      for (int second = lowest(size); second <= size / 2; second++) {
        int at = place(size, first, second);
        sum =
            Math.abs(first) + Math.abs(second) > bound
                ? Vectors.hypot(sum, Vectors.hypot(kernel[at], kernel[at + 1]))
                : sum;
      }
    }
    return sum == 0 ? 0 : sum / Math.max(Vectors.norm(kernel), unit / 100);
  }
}
