package io.wellposed.internal.kernel;

/** Compressed rows, each sorted by column and free of repeats. */
public final class SparseRows extends Rows {
  private final int[] starts;
  private final int[] indices;
  private final double[] values;

  /** Takes the arrays over. */
  public SparseRows(int columns, int[] starts, int[] indices, double[] values) {
    super(starts.length - 1, columns);
    this.starts = starts;
    this.indices = indices;
    this.values = values;
  }

  /** The position of a row's first entry; for row == rows, the number of entries. */
  public int start(int row) {
    return starts[row];
  }

  public int column(int position) {
    return indices[position];
  }

  public double value(int position) {
    return values[position];
  }

  @Override
  void multiply(int from, int to, double[] x, double beta, double[] y) {
    for (int i = from; i < to; i++) {
      double sum = 0;
      for (int k = starts[i]; k < starts[i + 1]; k++) {
        sum += values[k] * x[indices[k]];
      }
      y[i] = sum + beta * y[i];
    }
  }

  @Override
  void addAdjoint(int from, int to, double[] y, double[] z) {
    for (int i = from; i < to; i++) {
      double factor = y[i];
      for (int k = starts[i]; k < starts[i + 1]; k++) {
        z[indices[k]] += factor * values[k];
      }
    }
  }
}
