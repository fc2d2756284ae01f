package io.wellposed.internal.kernel;

/** A matrix stored row by row. */
public abstract class Rows {
  public final int rows;
  public final int columns;

  /** Whether the entries are stored in 32 bits. Sums are formed in 64 either way. */
  public final boolean single;

  Rows(int rows, int columns, boolean single) {
    this.rows = rows;
    this.columns = columns;
    this.single = single;
  }

  /** The length that x and z must have; see {@link Kernels#lanes()}. */
  abstract int paddedColumns();

  /** The cost of a pass, in units of a dense entry. */
  abstract long work();

  /** The row at which one of several parts of equal cost begins. */
  abstract int split(int part, int parts);

  /** The most passes that it pays to chain. */
  public abstract int batchSize();

  /** Does a chain of passes over the rows [from, to), reading each from memory once. */
  abstract void run(Pass pass, int from, int to);

  public abstract double dotRow(int row, double[] x);

  public abstract void addRow(int row, double factor, double[] x);
}
