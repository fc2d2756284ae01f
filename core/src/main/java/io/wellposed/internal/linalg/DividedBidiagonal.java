package io.wellposed.internal.linalg;

import io.wellposed.internal.Lazy;
import io.wellposed.internal.kernel.Block;
import io.wellposed.internal.kernel.MatrixProduct;
import io.wellposed.internal.kernel.Vectors;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The singular value decomposition of a large upper bidiagonal matrix, by divide and conquer. A row
 * is taken out, the parts above and below it are decomposed, and in their bases the whole is an
 * {@link Arrow}. Values are right to the rounding error of the largest.
 *
 * <p>The part with the rows [first, end) has one column more, unless it is the last. Its triplets
 * are kept at those places, and its null vector is right[end].
 *
 * <p>M. Gu and S. Eisenstat, "A divide-and-conquer algorithm for the bidiagonal SVD", SIAM J.
 * Matrix Anal. Appl. 16 (1995).
 */
final class DividedBidiagonal {
  private static final double NEGLIGIBLE = 2 * Vectors.EPSILON;

  private final double[] values;
  private final double[] above;
  private final double[][] left;
  private final double[][] right;

  private DividedBidiagonal(double[] values, double[] above, double[][] left, double[][] right) {
    this.values = values;
    this.above = above;
    this.left = left;
    this.right = right;
  }

  /** It destroys the diagonal. This is a {@linkplain Lazy#stage stage}. */
  static Svd of(double[] diagonal, double[] above) {
    return Lazy.stage(
        () -> {
          int n = diagonal.length;
          double[][] left = Tables.identity(n);
          double[][] right = Tables.identity(n);
          new DividedBidiagonal(diagonal, above, left, right).decompose(0, n);
          return new Svd(diagonal, left, right).sorted(i -> true);
        });
  }

  private void decompose(int first, int end) {
    if (first < end) {
      Stages.run(
          () -> {
            int middle = (first + end) >>> 1;
            decompose(first, middle);
            decompose(middle + 1, end);
            Lazy.stage(() -> new Merger(first, middle, end)).merge();
          });
    }
  }

  /** Joins two parts and the row between them. */
  private final class Merger {
    private final int first;
    private final int middle;
    private final int end;

    /** The place after the last column. */
    private final int edge;

    private final double unit;

    /** From the first place on: the row in the parts' bases, over the unit. */
    private final double[] row;

    /** Whether vectors lie in the upper part (-1), the lower (1), or both (0). */
    private final int[] parts;

    /** The places of the triplets that the row disturbs, by rising value. */
    private final int[] coupled;

    Merger(int first, int middle, int end) {
      this.first = first;
      this.middle = middle;
      this.end = end;
      edge = Math.min(end + 1, values.length);
      row = new double[edge - first];
      parts = new int[edge - first];
      for (int j = first; j < edge; j++) {
        row[j - first] =
            j <= middle ? values[middle] * right[j][middle] : above[middle] * right[j][middle + 1];
        parts[j - first] = Integer.signum(j - middle);
      }
      values[middle] = 0;
      double largest = Vectors.largest(Arrays.copyOfRange(values, first, end));
      unit = Math.max(Math.max(largest, Vectors.norm(row)), Double.MIN_NORMAL);
      Arrays.setAll(row, j -> row[j] / unit);
      if (edge > end && Math.abs(row[end - first]) > NEGLIGIBLE * NEGLIGIBLE) {
        gather(middle, end, right);
      }
      coupled = Vectors.largest(row) > 0 ? deflate() : new int[0];
    }

    /** A triplet stays as it is if the row misses it. Of two equal values, one can be made to. */
    private int[] deflate() {
      int[] places = new int[end - first];
      places[0] = middle;
      int count = 1;
      for (int j : Tables.order(first, end, i -> values[i])) {
        if (j != middle && Math.abs(row[j - first]) > NEGLIGIBLE) {
          int before = places[count - 1];
          if (count > 1 && values[j] / unit - values[before] / unit <= NEGLIGIBLE) {
            gather(j, before, left, right);
            count--;
          }
          places[count++] = j;
        }
      }
      return Arrays.copyOf(places, count);
    }

    /** Rotates vectors so that the row's entry at one place moves to another. */
    private void gather(int to, int from, double[][]... sides) {
      double length = Vectors.hypot(row[to - first], row[from - first]);
      for (double[][] side : sides) {
        Vectors.rotate(row[to - first] / length, row[from - first] / length, side[to], side[from]);
      }
      row[to - first] = length;
      parts[to - first] = parts[to - first] == parts[from - first] ? parts[to - first] : 0;
    }

    void merge() {
      if (coupled.length == 0) {
        return;
      }
      double[][] entries = Lazy.stage(this::entries);
      Arrow arrow = Arrow.of(entries[0], entries[1]);
      int[] order = Tables.order(0, coupled.length, i -> parts[coupled[i] - first]);
      Stages.run(() -> combine(left, end, order, i -> arrow.vector(i, true, order)));
      Stages.run(() -> combine(right, edge, order, i -> arrow.vector(i, false, order)));
      for (int i = 0; i < coupled.length; i++) {
        values[coupled[i]] = unit * arrow.value(i);
      }
    }

    /** The arrow's poles and its z. The first place cannot be left out, so it is kept from 0. */
    private double[][] entries() {
      double[][] entries = new double[2][coupled.length];
      for (int i = 0; i < coupled.length; i++) {
        entries[0][i] = i == 0 ? 0 : Math.max(values[coupled[i]] / unit, NEGLIGIBLE / 2);
        entries[1][i] = row[coupled[i] - first];
      }
      entries[1][0] = Math.copySign(Math.max(Math.abs(entries[1][0]), NEGLIGIBLE), entries[1][0]);
      return entries;
    }

    /**
     * Replaces the coupled vectors by combinations of them. In the order of their parts, each half
     * of the entries needs only a run of them.
     */
    private void combine(double[][] side, int stop, int[] order, IntFunction<double[]> weights) {
      int count = coupled.length;
      double[][] table = Lazy.tabulate(count, 16L * count, weights);
      double[][] made = Tables.pick(side, coupled);
      double[][] old = Tables.pick(made, order);
      int upper = (int) IntStream.of(coupled).filter(j -> parts[j - first] < 0).count();
      int lower = (int) IntStream.of(coupled).filter(j -> parts[j - first] > 0).count();
      replace(made, first, middle + 1, table, old, 0, count - lower);
      replace(made, middle + 1, stop, table, old, upper, count);
    }
  }

  /** Over the entries [from, to), combines the old vectors [first, end), which are overwritten. */
  private static void replace(
      double[][] made, int from, int to, double[][] weights, double[][] old, int first, int end) {
    Stages.run(
        () -> {
          double[][] saved =
              Lazy.tabulate(
                  end - first, to - from, i -> Arrays.copyOfRange(old[first + i], from, to));
          Stages.loop(0, made.length, to - from, i -> Arrays.fill(made[i], from, to, 0));
          MatrixProduct.add(
              1,
              Block.of(weights, 0, made.length, first, end),
              Block.of(saved),
              Block.of(made, 0, made.length, from, to));
        });
  }
}
