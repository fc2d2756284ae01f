package io.wellposed.internal.kernel;

/**
 * The hot loops that the JIT cannot vectorise itself, in a scalar and a Vector API version. Callers
 * check sizes. Sums are formed in a fixed order, so results do not change when code is compiled.
 */
interface Kernels {
  /** The implementation that suits this JVM. */
  Kernels ACTIVE = KernelChoice.load();

  /** The same for matrices in 32 bits. */
  Kernels FOR_FLOATS = KernelChoice.hasFma() ? ACTIVE : new ScalarKernels();

  /** No implementation has more lanes than this. */
  int MOST_LANES = 8;

  /** {@link #filter} may run on by so many entries. */
  int FILTER_BLOCK = 4 * MOST_LANES;

  /**
   * The kernels on rows have no loop for a remainder: they round the number of columns up to a
   * multiple of this. So x must be padded with zeros, and z with room for junk.
   */
  int lanes();

  /** The dot product of the first {@code length} entries. */
  double dot(double[] x, double[] y, int length);

  /**
   * Writes the products of x with four rows to sums[0] to sums[3].
   *
   * @param first where the first row starts in the block
   * @param gap from the start of one row to that of the next
   * @param sums has 4 times {@link #MOST_LANES} entries, the rest being scratch
   */
  void dotFour(DenseBlock a, int first, int gap, double[] x, double[] sums);

  /** Adds four rows, times factors[0] to factors[3], to z. */
  void addFour(DenseBlock a, int first, int gap, double[] factors, double[] z);

  /**
   * Sets {@code grid[i] <- sum of weights[t] grid[i + offsets[t]]} for i below the count. No offset
   * is negative, so this can be done in place.
   */
  void filter(double[] grid, int count, int[] offsets, double[] weights);
}
