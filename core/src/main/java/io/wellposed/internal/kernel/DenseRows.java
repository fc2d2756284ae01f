package io.wellposed.internal.kernel;

/** Dense storage. */
public final class DenseRows extends Rows {
  private final DenseBlock block;

  /** A matrix of zeros, to be filled before it is shared. */
  public DenseRows(int rows, int columns) {
    super(rows, columns);
    block = new DenseBlock(0, rows, columns);
  }

  public double get(int row, int column) {
    return block.values[block.offset(row) + column];
  }

  public void set(int row, int column, double value) {
    block.values[block.offset(row) + column] = value;
  }

  @Override
  void multiply(int from, int to, double[] x, double beta, double[] y) {
    Kernels.ACTIVE.multiply(block, from, to, x, beta, y);
  }

  @Override
  void addAdjoint(int from, int to, double[] y, double[] z) {
    Kernels.ACTIVE.addAdjoint(block, from, to, y, z);
  }
}
