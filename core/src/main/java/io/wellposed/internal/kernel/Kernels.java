package io.wellposed.internal.kernel;

/**
 * The hot loops, in a scalar and a Vector API version. Callers check sizes. Operations on vectors
 * run over the length of their first array argument.
 */
interface Kernels {
  /** The implementation that suits this JVM. */
  Kernels ACTIVE = KernelChoice.load();

  double dot(double[] x, double[] y);

  /** The sum of the squares of the first {@code length} entries. */
  double sumOfSquares(double[] x, int length);

  double squaredDistance(double[] x, double[] y);

  /** Sets {@code out <- a x + b y}; out may be x or y. */
  void combine(double a, double[] x, double b, double[] y, double[] out);

  /** Sets {@code y <- A x + beta y} on the rows [from, to). */
  void multiply(DenseBlock a, int from, int to, double[] x, double beta, double[] y);

  /** Sets {@code z += A'y} over the rows [from, to). */
  void addAdjoint(DenseBlock a, int from, int to, double[] y, double[] z);
}
