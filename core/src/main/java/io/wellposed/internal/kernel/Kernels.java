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

  /** {@link #weightedSum} may run on by so many entries. */
  int FILTER_BLOCK = 4 * MOST_LANES;

  /**
   * The kernels on rows have no loop for a remainder: they round the number of columns up to a
   * multiple of this. So x must be padded with zeros, and z with room for junk.
   */
  int lanes();

  /** The dot product over the entries [from, to). */
  double dot(double[] x, double[] y, int from, int to);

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
   * Sets {@code out[to + i] <- sum of weights[t] in[from + i + offsets[t]]} for i below the count.
   * If no offset is negative, this can be done in place.
   */
  void weightedSum(
      double[] in, int from, int[] offsets, double[] weights, double[] out, int to, int count);

  /**
   * A radix-4 butterfly on runs of complex numbers, whose length is a multiple of {@link
   * #MOST_LANES}. The four inputs are a gap apart, and the four outputs follow each other.
   *
   * @param im from a real part to its imaginary part
   * @param twiddles the real and imaginary parts of the factors for outputs 1 to 3
   */
  void butterfly(
      double[] in, int from, int gap, double[] out, int to, int run, int im, double[] twiddles);

  /**
   * Replaces two adjacent runs, of a multiple of {@link #MOST_LANES}, by their sum and difference.
   */
  void sumAndDifference(double[] values, int from, int run);

  /**
   * Multiplies complex numbers by factors, or by their conjugates if the sign is -1. The imaginary
   * parts begin at im, a multiple of {@link #MOST_LANES}.
   */
  void multiplyComplex(double[] values, double[] factors, int im, double sign);
}
