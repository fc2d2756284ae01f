package io.wellposed.internal.linalg;

import io.wellposed.internal.Scope;
import io.wellposed.internal.kernel.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/**
 * A QR decomposition that takes the largest remaining column first, and stops at the rank. A column
 * counts as used up once its remainder is the rounding error of its own length.
 */
final class PivotedQr implements Supplier<PivotedQr> {
  final Reflections q;

  /** The rows of R, with the columns in their own order. */
  final List<double[]> rows = new ArrayList<>();

  private final double[][] columns;
  private final double[] floors;

  /** The length of what is left of each column; 0 once it is used up. */
  private final double[] remainders;

  /** Takes the columns over. */
  PivotedQr(double[][] columns, double[] floors) {
    this.columns = columns;
    this.floors = floors;
    remainders = Arrays.stream(columns).mapToDouble(Vectors::norm).toArray();
    q = new Reflections(Math.min(columns.length, columns[0].length), 0);
  }

  @Override
  public PivotedQr get() {
    int height = columns[0].length;
    for (int pivot = largest(); pivot >= 0; pivot = largest()) {
      int k = q.count;
      double[] row = new double[columns.length];
      row[pivot] = q.add(columns[pivot]);
      remainders[pivot] = 0;
      for (int j = 0; j < columns.length; j++) {
        if (remainders[j] > floors[j]) {
          q.reflect(k, columns[j]);
          row[j] = columns[j][k];
          remainders[j] = Vectors.norm(columns[j], k + 1, height);
        }
      }
      rows.add(row);
      Scope.spend(6L * (columns.length - k) * (height - k));
    }
    return this;
  }

  private int largest() {
    int best = -1;
    for (int j = 0; j < columns.length; j++) {
      if (remainders[j] > floors[j] && (best < 0 || remainders[j] > remainders[best])) {
        best = j;
      }
    }
    return best;
  }
}
