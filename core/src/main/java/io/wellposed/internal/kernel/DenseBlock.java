package io.wellposed.internal.kernel;

/** Consecutive rows of a dense matrix in one array, row after row. */
final class DenseBlock {
  final double[] values;
  final int firstRow;
  final int rows;
  final int columns;

  DenseBlock(int firstRow, int rows, int columns) {
    this.values = new double[rows * columns];
    this.firstRow = firstRow;
    this.rows = rows;
    this.columns = columns;
  }

  /** Where a row, numbered within the whole matrix, starts. */
  int offset(int row) {
    return (row - firstRow) * columns;
  }
}
