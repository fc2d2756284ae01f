package io.wellposed.internal.kernel;

/**
 * A sparse row times interleaved vectors, with one vector operation for each entry. The scalar twin
 * is {@link SparseRows} itself on one vector after another, and the two agree bit for bit.
 */
interface SparseKernels {
  /** Entry j of vector k stands at {@code j * width + k}; the width is a multiple of the lanes. */
  int lanes();

  /** Writes the products with the entries [start, end) to sums[0] to sums[width - 1]. */
  void dot(SparseRows a, int start, int end, double[] x, int width, double[] sums);

  /** Adds those entries, times a factor for each vector, to z. */
  void add(SparseRows a, int start, int end, double[] factors, int width, double[] z);
}
