package io.wellposed.operator;

import io.wellposed.internal.Roots;
import io.wellposed.internal.linalg.GolubKahan;
import java.util.Arrays;
import java.util.Random;

/** The largest singular value of a Golub-Kahan bidiagonalisation from a random start. */
final class NormEstimate {
  private static final int MAX_STEPS = 40;
  private static final double TOLERANCE = 1e-8;

  private NormEstimate() {}

  static double of(LinearOperator operator) {
    GolubKahan process =
        new GolubKahan(operator.rows(), operator.columns(), operator::applyThenAdjoint, false);
    process.startRight(gaussian(operator.columns(), new Random(1)));
    double[] entries = new double[2 * MAX_STEPS];
    double estimate = 0;
    for (int step = 1; step <= MAX_STEPS; step++) {
      process.step();
      if (!Double.isFinite(process.alpha + process.beta)) {
        throw new ArithmeticException(
            "the operator returned NaN or infinity in step " + step + " of its norm estimate");
      }
      entries[2 * step - 2] = process.beta;
      entries[2 * step - 1] = process.alpha;
      double previous = estimate;
      estimate = largestSingularValue(Arrays.copyOf(entries, 2 * step), process.scale);
      if (process.alpha <= 1e-14 * estimate || estimate - previous <= TOLERANCE * estimate) {
        break;
      }
    }
    return estimate;
  }

  static double[] gaussian(int length, Random random) {
    double[] values = new double[length];
    Arrays.setAll(values, i -> random.nextGaussian());
    return values;
  }

  /**
   * With the bidiagonal's entries on both sides of a zero diagonal, a matrix T has the singular
   * values as eigenvalues. The largest is the least shift that makes shift I - T definite.
   */
  private static double largestSingularValue(double[] entries, double largestEntry) {
    if (largestEntry == 0) {
      return 0;
    }
    return Roots.find(
        shift -> -lastPivot(entries, shift), 2 * largestEntry, largestEntry, 1e-15 * largestEntry);
  }

  /** The last pivot of shift I - T, or the first one that is not positive. */
  private static double lastPivot(double[] entries, double shift) {
    double pivot = shift;
    for (int i = 0; i < entries.length && pivot > 0; i++) {
      pivot = shift - entries[i] * (entries[i] / pivot);
    }
    return pivot == 0 ? -Double.MIN_VALUE : pivot;
  }
}
