package io.wellposed.operator;

import io.wellposed.internal.Pool;
import io.wellposed.internal.kernel.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The pyramid algorithm. With the low-pass taps h and {@code g[j] = (-1)^j h[K-1-j]}, one level
 * turns M values z into the sums of {@code h[j] z[(2k + j) mod M]}, followed by those with g.
 */
final class WaveletTransform extends CheckedOperator {
  private final double[] low;
  private final double[] high;
  private final int[] lengths;
  private final Pool<double[]> scratch;

  WaveletTransform(double[] taps, int length, int coarsest) {
    super(length, length);
    low = taps;
    high = new double[taps.length];
    Arrays.setAll(high, j -> (j % 2 == 0 ? 1 : -1) * taps[taps.length - 1 - j]);
    lengths = IntStream.iterate(length, n -> n > coarsest, n -> n - n / 2).toArray();
    scratch = new Pool<>(() -> new double[length + taps.length]);
  }

  @Override
  void forward(double[] x, double[] y) {
    Vectors.copy(x, y);
    double[] z = scratch.take();
    for (int length : lengths) {
      int pairs = length / 2;
      System.arraycopy(y, 0, z, 0, 2 * pairs);
      for (int j = 0; j < low.length; j++) {
        z[2 * pairs + j] = z[j];
      }
      y[pairs] = y[length - 1];
      for (int k = 0; k < pairs; k++) {
        double coarse = 0;
        double detail = 0;
        for (int j = 0; j < low.length; j++) {
          coarse += low[j] * z[2 * k + j];
          detail += high[j] * z[2 * k + j];
        }
        y[k] = coarse;
        y[length - pairs + k] = detail;
      }
    }
    scratch.give(z);
  }

  @Override
  void adjoint(double[] y, double[] x) {
    Vectors.copy(y, x);
    double[] z = scratch.take();
    for (int level = lengths.length - 1; level >= 0; level--) {
      int length = lengths[level];
      int pairs = length / 2;
      Arrays.fill(z, 0, 2 * pairs + low.length, 0);
      for (int k = 0; k < pairs; k++) {
        for (int j = 0; j < low.length; j++) {
          z[2 * k + j] += low[j] * x[k] + high[j] * x[length - pairs + k];
        }
      }
      for (int j = low.length - 1; j >= 0; j--) {
        z[j] += z[2 * pairs + j];
      }
      x[length - 1] = x[pairs];
      System.arraycopy(z, 0, x, 0, 2 * pairs);
    }
    scratch.give(z);
  }

  @Override
  public double norm() {
    return 1;
  }
}
