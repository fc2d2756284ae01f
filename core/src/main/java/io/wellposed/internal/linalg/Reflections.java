package io.wellposed.internal.linalg;

import io.wellposed.internal.Lazy;
import io.wellposed.internal.Scope;
import io.wellposed.internal.kernel.Vectors;
import java.util.Arrays;
import java.util.function.Supplier;

/**
 * A product Q of Householder reflections {@code I - tau v v'}. The k-th leaves the entries before k
 * + shift alone.
 */
final class Reflections {
  /** So many vectors share each reflection while it is in cache. */
  static final int PANEL = 16;

  private final double[][] vectors;
  private final double[] taus;
  private final int shift;
  int count;

  Reflections(int most, int shift) {
    vectors = new double[most][];
    taus = new double[most];
    this.shift = shift;
  }

  /**
   * Adds the reflection that clears the tail of x, and returns the head that it leaves. From the
   * head on, x becomes the reflection's vector.
   */
  double add(double[] x) {
    int at = count + shift;
    double head = x[at];
    double tail = Vectors.norm(x, at + 1, x.length);
    boolean isClear = tail < Double.MIN_NORMAL;
    double result = isClear ? head : -Math.copySign(Math.hypot(head, tail), head);
    double factor = isClear ? 0 : 1 / (head - result);
    for (int i = at + 1; i < x.length; i++) {
      x[i] *= factor;
    }
    x[at] = 1;
    taus[count] = isClear ? 0 : (result - head) / result;
    vectors[count++] = x;
    return result;
  }

  double tau(int k) {
    return taus[k];
  }

  void reflect(int k, double[] x) {
    if (taus[k] != 0) {
      double[] v = vectors[k];
      Vectors.axpy(-taus[k] * Vectors.dot(v, x, k + shift, v.length), v, x, k + shift);
    }
  }

  /** Replaces x by Q x. */
  void apply(double[] x) {
    for (int k = count - 1; k >= 0; k--) {
      reflect(k, x);
    }
  }

  /** Q times each of some vectors, which zeros fill up to a length. This is a stage. */
  double[][] times(double[][] heads, int length) {
    return Lazy.resumable(() -> new Product(heads, length));
  }

  private final class Product implements Supplier<double[][]> {
    private final double[][] heads;
    private final double[][] results;
    private final int length;
    private int from;

    /** The reflections that the panel still needs, or -1 before it is laid out. */
    private int left = -1;

    Product(double[][] heads, int length) {
      this.heads = heads;
      this.length = length;
      results = new double[heads.length][];
    }

    @Override
    public double[][] get() {
      for (; from < heads.length; from += PANEL) {
        int to = Math.min(heads.length, from + PANEL);
        if (left < 0) {
          layOut(to);
        }
        while (left > 0) {
          left--;
          for (int j = from; j < to; j++) {
            reflect(left, results[j]);
          }
          Scope.spend(4L * (to - from) * (length - left));
        }
        left = -1;
      }
      return results;
    }

    /** A reflection that begins beyond a vector's last entry does nothing to it. */
    private void layOut(int to) {
      int end = 0;
      for (int j = from; j < to; j++) {
        results[j] = Arrays.copyOf(heads[j], length);
        for (int i = end; i < heads[j].length; i++) {
          end = heads[j][i] == 0 ? end : i + 1;
        }
      }
      left = Math.max(0, Math.min(count, end - shift));
    }
  }
}
