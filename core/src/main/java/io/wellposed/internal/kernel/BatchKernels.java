package io.wellposed.internal.kernel;

import org.jspecify.annotations.Nullable;

/**
 * Rows of a matrix times several vectors at once. Each vector's sums are formed in the order in
 * which they are for it alone, so the results agree bit for bit. The twin of each is that single
 * product.
 */
interface BatchKernels {
  /** Null beside the scalar kernels. */
  @Nullable BatchKernels ACTIVE = KernelChoice.loadBatch();

  /** {@link Kernels#dotFour} on 64-bit entries, for two vectors. */
  void dotFour(
      DenseBlock a,
      int first,
      int gap,
      double[] x,
      double[] sums,
      double[] otherX,
      double[] otherSums);

  /** {@link Kernels#addFour} on 64-bit entries, for two vectors. */
  void addFour(
      DenseBlock a,
      int first,
      int gap,
      double[] factors,
      double[] z,
      double[] otherFactors,
      double[] otherZ);

  /**
   * Below, entry j of vector k stands at {@code j * width + k}; the width is a multiple of the
   * lanes.
   */
  int lanes();

  /** Writes the products with the entries [start, end) to sums[0] to sums[width - 1]. */
  void dot(SparseRows a, int start, int end, double[] x, int width, double[] sums);

  /** Adds those entries, times a factor for each vector, to z. */
  void add(SparseRows a, int start, int end, double[] factors, int width, double[] z);
}
