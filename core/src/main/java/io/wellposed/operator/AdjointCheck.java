package io.wellposed.operator;

import io.wellposed.internal.Require;
import io.wellposed.internal.kernel.Vectors;
import java.util.Random;

/**
 * The dot-product test: {@code <A x, y>} must equal {@code <x, A'y>}. A wrong adjoint is the most
 * common fault of a matrix-free operator, and solvers give wrong answers on it without complaint.
 */
public final class AdjointCheck {
  private static final int TRIALS = 3;

  private AdjointCheck() {}

  /** Checks with a tolerance of 1e-10, which suits operators that compute in 64 bits. */
  public static void verify(LinearOperator operator) {
    verify(operator, 1e-10);
  }

  /**
   * Checks on three fixed pairs of random vectors.
   *
   * @param tolerance the allowed difference, relative to the typical size of the two products
   * @throws IllegalArgumentException with both numbers, if they differ
   */
  public static void verify(LinearOperator operator, double tolerance) {
    Require.positive("tolerance", tolerance);
    Random random = new Random(1);
    for (int trial = 0; trial < TRIALS; trial++) {
      double[] x = NormEstimate.gaussian(operator.columns(), random);
      double[] y = NormEstimate.gaussian(operator.rows(), random);
      double[] forward = operator.apply(x);
      double[] adjoint = operator.applyAdjoint(y);
      double left = Vectors.dot(forward, y);
      double right = Vectors.dot(x, adjoint);
      // The product of a vector with standard normal entries is about as large as its norm.
      double typical = Vectors.norm(forward) + Vectors.norm(adjoint);
      if (!(Math.abs(left - right) <= tolerance * typical)) {
        throw new IllegalArgumentException(
            "the adjoint does not match the operator: <A x, y> = "
                + left
                + ", but <x, A'y> = "
                + right);
      }
    }
  }
}
