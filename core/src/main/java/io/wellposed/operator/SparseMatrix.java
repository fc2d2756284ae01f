package io.wellposed.operator;

import io.wellposed.internal.Require;
import io.wellposed.internal.kernel.SparseRows;
import java.util.Arrays;
import java.util.Objects;

/** A matrix in compressed rows. Entries given twice are added. All factories copy their input. */
public final class SparseMatrix extends Matrix {
  private final SparseRows storage;

  private SparseMatrix(SparseRows storage) {
    super(storage);
    this.storage = storage;
  }

  /** Starts a matrix whose entries come one by one, in any order. */
  public static Builder builder(int rows, int columns) {
    return new Builder(rows, columns);
  }

  /**
   * The matrix whose row i has the entries at positions {@code rowStarts[i]} up to {@code
   * rowStarts[i + 1]} of the other two arrays, as in SciPy's CSR format. Rows need not be sorted.
   */
  public static SparseMatrix ofCompressedRows(
      int rows, int columns, int[] rowStarts, int[] columnIndices, double[] values) {
    Builder builder = builder(rows, columns);
    Require.that(
        rowStarts.length == rows + 1,
        "rowStarts has " + rowStarts.length + " entries, but " + rows + " rows need " + (rows + 1));
    Require.that(
        rowStarts[0] == 0
            && rowStarts[rows] == values.length
            && columnIndices.length == values.length,
        "rowStarts runs from "
            + rowStarts[0]
            + " to "
            + rowStarts[rows]
            + ", but there are "
            + columnIndices.length
            + " column indices and "
            + values.length
            + " values");
    for (int i = 0; i < rows; i++) {
      if (rowStarts[i + 1] < rowStarts[i]) {
        throw new IllegalArgumentException(
            "rowStarts falls from " + rowStarts[i] + " to " + rowStarts[i + 1] + " at row " + i);
      }
    }
    builder.entries.reserve(values.length);
    for (int i = 0; i < rows; i++) {
      for (int k = rowStarts[i]; k < rowStarts[i + 1]; k++) {
        builder.add(i, columnIndices[k], values[k]);
      }
    }
    return builder.build();
  }

  /** The number of stored entries, which includes zeros that were given explicitly. */
  public int entryCount() {
    return storage.entries();
  }

  @Override
  public SparseMatrix withPrecision(Precision precision) {
    if (precision == precision()) {
      return this;
    }
    int[] lengths = new int[rows()];
    Arrays.setAll(lengths, storage::length);
    SparseRows copy = new SparseRows(columns(), lengths, precision == Precision.SINGLE);
    for (int i = 0; i < rows(); i++) {
      for (int k = 0; k < lengths[i]; k++) {
        int j = storage.column(i, k);
        copy.set(i, k, j, storable(i, j, storage.value(i, k), precision));
      }
    }
    return new SparseMatrix(copy);
  }

  @Override
  public double get(int row, int column) {
    Objects.checkIndex(column, columns());
    int low = 0;
    int high = storage.length(Objects.checkIndex(row, rows())) - 1;
    while (low <= high) {
      int middle = (low + high) >>> 1;
      int found = storage.column(row, middle);
      if (found == column) {
        return storage.value(row, middle);
      } else if (found < column) {
        low = middle + 1;
      } else {
        high = middle - 1;
      }
    }
    return 0;
  }

  @Override
  public void forEachEntry(EntryConsumer consumer) {
    for (int i = 0; i < rows(); i++) {
      for (int k = 0; k < storage.length(i); k++) {
        consumer.accept(i, storage.column(i, k), storage.value(i, k));
      }
    }
  }

  /** Collects entries. Not thread-safe; it may be used on after {@link #build()}. */
  public static final class Builder {
    private final int rows;
    private final int columns;
    private final Triplets entries = new Triplets();

    private Builder(int rows, int columns) {
      Require.shape(rows, columns);
      this.rows = rows;
      this.columns = columns;
    }

    /** Adds a value to the entry at a place; indices start at 0. */
    public Builder add(int row, int column, double value) {
      if (row < 0 || row >= rows || column < 0 || column >= columns) {
        throw new IllegalArgumentException(
            "A[" + row + "][" + column + "] lies outside a " + rows + " x " + columns + " matrix");
      }
      entries.add(row, column, finiteEntry(row, column, value));
      return this;
    }

    /** The matrix of the entries so far. */
    public SparseMatrix build() {
      return new SparseMatrix(entries.compress(rows, columns));
    }
  }
}
