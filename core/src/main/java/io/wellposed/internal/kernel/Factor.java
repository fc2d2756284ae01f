package io.wellposed.internal.kernel;

/** The right factor of a {@link MatrixProduct}, which is read a panel at a time. */
public abstract class Factor {
  /** The most rows of a panel. It fixes the order of summation. */
  static final int DEPTH = 256;

  /** The most columns of a panel, which then stays in the second-level cache. */
  static final int BREADTH = 96;

  public final int height;
  public final int width;

  Factor(int height, int width) {
    this.height = height;
    this.width = width;
  }

  /**
   * The panel with a given corner, as strips of equal width that follow each other. A strip is
   * stored row by row, and zeros fill the last one up.
   *
   * @param row a multiple of {@link #DEPTH}
   * @param column a multiple of {@link #BREADTH}
   * @param scratch has room for the panel, and may be what is returned
   */
  abstract double[] panel(int row, int depth, int column, int count, int strip, double[] scratch);
}
