package io.wellposed.internal.kernel;

/** A matrix stored row by row, with products over a range [from, to) of its rows. */
public abstract class Rows {
  /** So many rows stay in cache between the two halves of a one-pass product. */
  private static final int BAND = 4;

  public final int rows;
  public final int columns;

  Rows(int rows, int columns) {
    this.rows = rows;
    this.columns = columns;
  }

  /** Sets {@code y <- A x + beta y}. */
  abstract void multiply(int from, int to, double[] x, double beta, double[] y);

  /** Sets {@code z += A'y}. */
  abstract void addAdjoint(int from, int to, double[] y, double[] z);

  /** Sets {@code y <- A x + beta y} and {@code z += A'y}, reading A once. */
  void sweep(int from, int to, double[] x, double beta, double[] y, double[] z) {
    for (int i = from; i < to; i += BAND) {
      int end = Math.min(to, i + BAND);
      multiply(i, end, x, beta, y);
      addAdjoint(i, end, y, z);
    }
  }

  /** Sets {@code y <- A x}, {@code z += A'y} and {@code s += A'r}, reading A once. */
  void sweepTwo(int from, int to, double[] x, double[] y, double[] z, double[] r, double[] s) {
    for (int i = from; i < to; i += BAND) {
      int end = Math.min(to, i + BAND);
      sweep(i, end, x, 0, y, z);
      addAdjoint(i, end, r, s);
    }
  }
}
