package io.wellposed.operator;

import io.wellposed.internal.Require;
import io.wellposed.internal.kernel.DenseRows;
import java.util.Objects;

/** A matrix that stores every entry, 2^31 or more if need be. All factories copy their input. */
public final class DenseMatrix extends Matrix {
  /** Gives the entries of a matrix. */
  @FunctionalInterface
  public interface EntryFunction {
    /** The entry at a place; indices start at 0. */
    double at(int row, int column);
  }

  private final DenseRows storage;

  private DenseMatrix(DenseRows storage) {
    super(storage);
    this.storage = storage;
  }

  /** The matrix with the given rows. */
  public static DenseMatrix of(double[][] rows) {
    int columns = rows.length == 0 ? 0 : rows[0].length;
    for (int i = 0; i < rows.length; i++) {
      if (rows[i].length != columns) {
        throw new IllegalArgumentException(
            "row " + i + " has " + rows[i].length + " entries, but row 0 has " + columns);
      }
    }
    return of(rows.length, columns, (i, j) -> rows[i][j]);
  }

  /** The matrix whose entries stand row after row in one array. */
  public static DenseMatrix of(int rows, int columns, double[] rowMajor) {
    Require.shape(rows, columns);
    Require.that(
        rowMajor.length == (long) rows * columns,
        "a " + rows + " x " + columns + " matrix cannot have " + rowMajor.length + " entries");
    return of(rows, columns, (i, j) -> rowMajor[i * columns + j]);
  }

  /** The matrix whose entries a function gives. It is asked once for each, row after row. */
  public static DenseMatrix of(int rows, int columns, EntryFunction entries) {
    return of(rows, columns, Precision.DOUBLE, entries);
  }

  /** The same in a given precision, without a 64-bit copy on the way. */
  public static DenseMatrix of(int rows, int columns, Precision precision, EntryFunction entries) {
    Require.shape(rows, columns);
    DenseRows storage = new DenseRows(rows, columns, precision == Precision.SINGLE);
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j < columns; j++) {
        storage.set(i, j, storable(i, j, entries.at(i, j), precision));
      }
    }
    return new DenseMatrix(storage);
  }

  /** The entries of any operator. One that is no matrix is applied once for each column. */
  public static DenseMatrix copyOf(LinearOperator operator) {
    if (operator instanceof DenseMatrix dense) {
      return dense;
    }
    Require.shape(operator.rows(), operator.columns());
    DenseRows storage = new DenseRows(operator.rows(), operator.columns(), false);
    if (operator instanceof Matrix matrix) {
      matrix.forEachEntry(storage::set);
      return new DenseMatrix(storage);
    }
    double[] unit = new double[operator.columns()];
    double[] column = new double[operator.rows()];
    for (int j = 0; j < unit.length; j++) {
      unit[j] = 1;
      operator.apply(unit, column);
      unit[j] = 0;
      for (int i = 0; i < column.length; i++) {
        storage.set(i, j, finiteEntry(i, j, column[i]));
      }
    }
    return new DenseMatrix(storage);
  }

  @Override
  public DenseMatrix withPrecision(Precision precision) {
    return precision == precision() ? this : of(rows(), columns(), precision, storage::get);
  }

  @Override
  public double get(int row, int column) {
    return storage.get(Objects.checkIndex(row, rows()), Objects.checkIndex(column, columns()));
  }

  @Override
  public void forEachEntry(EntryConsumer consumer) {
    for (int i = 0; i < rows(); i++) {
      for (int j = 0; j < columns(); j++) {
        consumer.accept(i, j, storage.get(i, j));
      }
    }
  }
}
