package io.wellposed.internal.linalg;

import io.wellposed.internal.Lazy;
import io.wellposed.internal.kernel.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * A QR decomposition that takes large columns first, and stops at the rank. A column counts as used
 * up once its remainder is below its floor.
 *
 * <p>It draws a panel of columns, with chances as the squares of their remainders, and pivots among
 * those alone. The other columns then follow by matrix products. The draw decides only how soon the
 * rank is reached, since all remainders are measured. See Y. Dong, C. Chen, P.-G. Martinsson and K.
 * Pearce, "Robust blockwise random pivoting", arXiv:2309.16002.
 */
final class PivotedQr {
  /** A pivot has at least this share of any remainder outside its panel. */
  private static final double LEAST_SHARE = 1e-3;

  final Reflections q;

  /** The rows of R, with the columns in their own order. */
  private final List<double[]> rows = new ArrayList<>();

  private final double[][] columns;
  private final double[] floors;
  private final int height;
  private final SplittableRandom random = new SplittableRandom(0);

  /** The length of what is left of each column; 0 once it is used up. */
  private final double[] remainders;

  /**
   * The columns that are not used up, inside and outside a panel.
   *
   * @param first the number of the panel's first reflection
   * @param least the smallest pivot that it may take
   */
  @SuppressWarnings("ArrayRecordComponent") // Private, and never compared.
  private record Panel(int[] inside, int[] outside, int first, double least) {}

  private PivotedQr(double[][] columns, double[] floors) {
    this.columns = columns;
    this.floors = floors;
    height = columns[0].length;
    remainders = new double[columns.length];
    q = new Reflections(Math.min(columns.length, height), 0);
  }

  /** Takes the columns over. This is a {@linkplain Lazy#stage stage}. */
  static PivotedQr of(double[][] columns, double[] floors) {
    return Lazy.stage(
        () -> {
          PivotedQr qr = Lazy.stage(() -> new PivotedQr(columns, floors));
          Stages.loop(0, columns.length, 2L * qr.height, j -> qr.measure(j, 0));
          boolean goesOn = true;
          while (goesOn) {
            goesOn = Lazy.stage(qr::addPanel);
          }
          return qr;
        });
  }

  double[][] rows() {
    return rows.toArray(double[][]::new);
  }

  private boolean addPanel() {
    Panel panel = Lazy.stage(this::draw);
    Stages.loop(0, panel.inside.length, 6L * panel.inside.length * height, k -> pivot(panel));
    int[] outside = panel.outside;
    if (outside.length > 0) {
      q.reflect(panel.first, q.count, Tables.pick(columns, outside));
      Stages.loop(0, outside.length, 2L * height, k -> measure(outside[k], panel.first));
    }
    return outside.length > 0;
  }

  /** The largest column is always drawn, so each panel has a pivot. */
  private Panel draw() {
    double largest = Vectors.largest(remainders);
    double[] waits = new double[columns.length];
    Arrays.setAll(
        waits, j -> remainders[j] == largest ? 0 : Math.sqrt(random.nextDouble()) / remainders[j]);
    int[] order =
        IntStream.of(Tables.order(0, waits.length, j -> waits[j]))
            .filter(j -> remainders[j] > 0)
            .toArray();
    int size = Math.min(order.length, Reflections.PANEL);
    int[] outside = IntStream.of(order).skip(size).sorted().toArray();
    double rival = IntStream.of(outside).mapToDouble(j -> remainders[j]).max().orElse(0);
    return new Panel(Arrays.copyOf(order, size), outside, q.count, LEAST_SHARE * rival);
  }

  private void pivot(Panel panel) {
    int best = panel.inside[0];
    for (int j : panel.inside) {
      best = remainders[j] > remainders[best] ? j : best;
    }
    if (remainders[best] <= panel.least) {
      return;
    }
    int k = q.count;
    rows.add(new double[columns.length]);
    rows.get(k)[best] = q.add(columns[best]);
    remainders[best] = 0;
    for (int j : panel.inside) {
      if (remainders[j] > 0) {
        q.reflect(k, columns[j]);
        measure(j, k);
      }
    }
  }

  /**
   * Measures a column's remainder, and copies its entries from a row on into R. Those after the row
   * in which it was used up are rounding error, and would drown smaller columns there.
   */
  private void measure(int j, int first) {
    double[] column = columns[j];
    int end = q.count;
    double rest = Vectors.norm(column, end, height);
    remainders[j] = rest > floors[j] ? rest : 0;
    while (end > first && Vectors.hypot(rest, column[end - 1]) <= floors[j]) {
      rest = Vectors.hypot(rest, column[--end]);
    }
    for (int k = first; k < end; k++) {
      rows.get(k)[j] = column[k];
    }
  }
}
