package io.wellposed.internal.kernel;

/**
 * The innermost loop of a matrix product, which keeps a tile of the result in registers. Each entry
 * is summed in the order of its terms, fused where the hardware can. So the scalar and the vector
 * version agree bit for bit, whatever the size of a vector.
 */
interface TileKernels {
  TileKernels ACTIVE = KernelChoice.loadTiles();

  /** The rows of a tile. */
  int HEIGHT = 6;

  /** The columns of a tile: 2, 4, 8 or 16. */
  int width();

  /**
   * Sets {@code c[row + i][column + j] += factor * sum of a[first + i][from + k] b[at + k width +
   * j]}, over k below the depth.
   */
  void addTile(
      double factor,
      double[][] a,
      int first,
      int from,
      double[] b,
      int at,
      int depth,
      double[][] c,
      int row,
      int column);

  /**
   * Writes the products of x with a[first] to a[first + 3], over [from, to), as half a width of
   * partial sums for each. The length is a multiple of that half.
   */
  void dotFour(double[][] a, int first, double[] x, int from, int to, double[] sums);
}
