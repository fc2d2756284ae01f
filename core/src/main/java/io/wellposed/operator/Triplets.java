package io.wellposed.operator;

import io.wellposed.internal.Require;
import io.wellposed.internal.kernel.SparseRows;
import java.util.Arrays;

/** Entries in any order, on their way into compressed rows. */
final class Triplets {
  private int[] rows = new int[0];
  private int[] columns = new int[0];
  private double[] values = new double[0];
  private int size;

  void reserve(int capacity) {
    rows = Arrays.copyOf(rows, capacity);
    columns = Arrays.copyOf(columns, capacity);
    values = Arrays.copyOf(values, capacity);
  }

  void add(int row, int column, double value) {
    if (size == values.length) {
      Require.arrayLength("the sparse matrix", size + 1L);
      reserve((int) Math.min(Require.MAX_LENGTH, 16L + size + size / 2));
    }
    rows[size] = row;
    columns[size] = column;
    values[size++] = value;
  }

  /** Groups by row, sorts each row, and adds up repeats in the order in which they came. */
  SparseRows compress(int rowCount, int columnCount) {
    int[] starts = new int[rowCount + 1];
    for (int k = 0; k < size; k++) {
      starts[rows[k] + 1]++;
    }
    for (int i = 0; i < rowCount; i++) {
      starts[i + 1] += starts[i];
    }
    int[] next = starts.clone();
    int[] order = new int[size];
    for (int k = 0; k < size; k++) {
      order[next[rows[k]]++] = k;
    }
    int[] lengths = new int[rowCount];
    for (int i = 0; i < rowCount; i++) {
      sortByColumn(order, starts[i], starts[i + 1]);
      for (int k = starts[i]; k < starts[i + 1]; k++) {
        lengths[i] += k > starts[i] && columns[order[k]] == columns[order[k - 1]] ? 0 : 1;
      }
    }
    SparseRows result = new SparseRows(columnCount, lengths, false);
    for (int i = 0; i < rowCount; i++) {
      for (int k = starts[i], place = 0; k < starts[i + 1]; place++) {
        int column = columns[order[k]];
        double sum = values[order[k++]];
        while (k < starts[i + 1] && columns[order[k]] == column) {
          sum += values[order[k++]];
        }
        result.set(i, place, column, Matrix.finiteEntry(i, column, sum));
      }
    }
    return result;
  }

  private void sortByColumn(int[] order, int from, int to) {
    int sorted = from + 1;
    while (sorted < to && columns[order[sorted - 1]] <= columns[order[sorted]]) {
      sorted++;
    }
    if (sorted < to) {
      long[] keys = new long[to - from];
      Arrays.setAll(keys, k -> ((long) columns[order[from + k]] << 32) | order[from + k]);
      Arrays.sort(keys);
      for (int k = 0; k < keys.length; k++) {
        order[from + k] = (int) keys[k];
      }
    }
  }
}
