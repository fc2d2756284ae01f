package io.wellposed.internal.linalg;

import io.wellposed.internal.Lazy;
import io.wellposed.internal.kernel.Block;
import io.wellposed.internal.kernel.MatrixProduct;
import io.wellposed.internal.kernel.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A product Q of Householder reflections {@code I - tau v v'}. The k-th leaves the entries before k
 * + shift alone. A panel of them acts on many vectors as {@code I - V T V'}, by matrix products.
 *
 * <p>R. Schreiber and C. Van Loan, "A storage-efficient WY representation for products of
 * Householder transformations", SIAM J. Sci. Stat. Comput. 10 (1989).
 */
final class Reflections {
  /** So many reflections act together. */
  static final int PANEL = 48;

  /** Fewer vectors than this do not repay forming T. */
  private static final int FEW = 24;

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
   * Adds the reflection that clears the tail of x, and returns the head that it leaves. All of x
   * becomes the reflection's vector.
   */
  double add(double[] x) {
    int at = count + shift;
    double head = x[at];
    double tail = Vectors.norm(x, at + 1, x.length);
    boolean isClear = tail < Double.MIN_NORMAL;
    double result = isClear ? head : -Math.copySign(Math.hypot(head, tail), head);
    Arrays.fill(x, 0, at, 0);
    Vectors.scale(isClear ? 0 : 1 / (head - result), x);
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

  /** Takes vectors through the reflections [first, end), in that order. This is a stage. */
  void reflect(int first, int end, double[][] targets) {
    Stages.run(() -> reflectPanel(first, end, false, targets));
  }

  /**
   * Q times each of some vectors, which zeros fill up to a length. It takes them over. This is a
   * stage.
   */
  double[][] times(double[][] heads, int length) {
    return Lazy.stage(
        () -> {
          int[] ends = Lazy.stage(() -> Stream.of(heads).mapToInt(Reflections::end).toArray());
          double[][] results =
              Lazy.tabulate(
                  heads.length,
                  length,
                  j -> heads[j].length == length ? heads[j] : Arrays.copyOf(heads[j], length));
          for (int end = count; end > 0; end -= PANEL) {
            int first = Math.max(0, end - PANEL);
            int last = end;
            Stages.run(() -> reflectPanel(first, last, true, reached(first, results, ends)));
          }
          return results;
        });
  }

  /** The place after the last entry that is not 0. */
  private static int end(double[] x) {
    int end = x.length;
    while (end > 0 && x[end - 1] == 0) {
      end--;
    }
    return end;
  }

  /** A reflection that begins beyond a vector's end does nothing to it. */
  private double[][] reached(int first, double[][] targets, int[] ends) {
    return Tables.pick(
        targets, IntStream.range(0, ends.length).filter(j -> ends[j] > first + shift).toArray());
  }

  private void reflectPanel(int first, int end, boolean isBackwards, double[][] targets) {
    int length = vectors[first].length;
    if (targets.length < FEW || count < FEW) {
      Stages.loop(
          first,
          end,
          4L * targets.length * length,
          k -> {
            for (double[] x : targets) {
              reflect(isBackwards ? first + end - 1 - k : k, x);
            }
          });
      return;
    }
    Block v = Block.of(vectors, first, end, first + shift, length);
    Block x = Block.of(targets, 0, targets.length, first + shift, length);
    double[][] gram = MatrixProduct.of(v, v.transposed());
    Block t = Block.of(Lazy.stage(() -> triangle(first, gram)));
    Block shares = Block.of(MatrixProduct.of(x, v.transposed()));
    MatrixProduct.add(
        -1, Block.of(MatrixProduct.of(shares, isBackwards ? t.transposed() : t)), v, x);
  }

  /** T, from V'V. */
  private double[][] triangle(int first, double[][] gram) {
    double[][] t = new double[gram.length][gram.length];
    for (int j = 0; j < t.length; j++) {
      t[j][j] = taus[first + j];
      for (int i = 0; i < j; i++) {
        t[i][j] = -t[j][j] * Vectors.dot(t[i], gram[j], i, j);
      }
    }
    return t;
  }
}
