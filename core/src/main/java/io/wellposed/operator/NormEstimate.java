package io.wellposed.operator;

import io.wellposed.internal.Lazy;
import io.wellposed.internal.Roots;
import io.wellposed.internal.Scope;
import io.wellposed.internal.linalg.GolubKahan;
import java.util.Arrays;
import java.util.Random;

/** The largest singular value of a Golub-Kahan bidiagonalisation from a random start. */
final class NormEstimate {
  private static final int MAX_STEPS = 40;
  private static final double TOLERANCE = 1e-8;

  private final GolubKahan process;
  private final double[] entries = new double[2 * MAX_STEPS];
  private double estimate;
  private int steps;

  private NormEstimate(LinearOperator operator) {
    process = GolubKahan.resumable(operator.rows(), operator.columns(), operator::applyThenAdjoint);
    process.startRight(gaussian(operator.columns(), new Random(1)));
  }

  static double of(LinearOperator operator) {
    return Lazy.resumable(() -> new NormEstimate(operator)::finish);
  }

  private Double finish() {
    while (steps < MAX_STEPS) {
      process.step();
      steps++;
      if (!Double.isFinite(process.alpha + process.beta)) {
        throw new ArithmeticException(
            "the operator returned NaN or infinity in step " + steps + " of its norm estimate");
      }
      entries[2 * steps - 2] = process.beta;
      entries[2 * steps - 1] = process.alpha;
      double previous = estimate;
      estimate = largestSingularValue(Arrays.copyOf(entries, 2 * steps), process.scale);
      if (process.alpha <= 1e-14 * estimate || estimate - previous <= TOLERANCE * estimate) {
        break;
      }
      Scope.check();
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
