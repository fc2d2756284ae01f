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
    int[] indices = new int[size];
    double[] entries = new double[size];
    for (int k = 0; k < size; k++) {
      int position = next[rows[k]]++;
      indices[position] = columns[k];
      entries[position] = values[k];
    }
    int kept = 0;
    for (int i = 0; i < rowCount; i++) {
      int from = starts[i];
      sortRow(indices, entries, from, starts[i + 1]);
      starts[i] = kept;
      for (int k = from; k < starts[i + 1]; k++) {
        if (kept > starts[i] && indices[kept - 1] == indices[k]) {
          entries[kept - 1] = Matrix.finiteEntry(i, indices[k], entries[kept - 1] + entries[k]);
        } else {
          indices[kept] = indices[k];
          entries[kept++] = entries[k];
        }
      }
    }
    starts[rowCount] = kept;
    return new SparseRows(columnCount, starts, indices, entries);
  }

  private static void sortRow(int[] indices, double[] entries, int from, int to) {
    int ordered = from + 1;
    while (ordered < to && indices[ordered - 1] <= indices[ordered]) {
      ordered++;
    }
    if (ordered >= to) {
      return;
    }
    long[] columnAndPlace = new long[to - from];
    Arrays.setAll(columnAndPlace, k -> ((long) indices[from + k] << 32) | k);
    Arrays.sort(columnAndPlace);
    double[] unsorted = Arrays.copyOfRange(entries, from, to);
    for (int k = 0; k < columnAndPlace.length; k++) {
      indices[from + k] = (int) (columnAndPlace[k] >> 32);
      entries[from + k] = unsorted[(int) columnAndPlace[k]];
    }
  }
}
