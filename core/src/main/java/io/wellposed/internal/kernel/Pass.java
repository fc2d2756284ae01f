package io.wellposed.internal.kernel;

import org.jspecify.annotations.Nullable;

/**
 * What one pass over some rows of A computes. Each part is left out if its array is null:
 *
 * <pre>{@code
 * y <- A x + beta y     if there is an x
 * z += A'y              if there is a z
 * s += A'r              if there is an s
 * }</pre>
 */
final class Pass {
  static final double[] NONE = {};

  /** Scratch for the dense kernels. Its tail keeps other threads' data off its cache lines. */
  final double[] sums = new double[4 * Kernels.MOST_LANES + 16];

  double @Nullable [] x;
  double beta;
  double[] y = NONE;
  double @Nullable [] z;
  double[] r = NONE;
  double @Nullable [] s;

  /** A further pass of the same kind, for another vector, that shares the reading of A. */
  @Nullable Pass next;

  /** The new y[row], given the row's product with x. With beta = 0 the old one may be junk. */
  double update(int row, double product) {
    double value = beta == 0 ? product : product + beta * y[row];
    y[row] = value;
    return value;
  }
}
