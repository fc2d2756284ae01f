package io.wellposed.nonlinear;

import io.wellposed.internal.Roots;
import io.wellposed.internal.kernel.Vectors;
import io.wellposed.internal.linalg.Svd;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The linearised problem {@code min |r - J s|^2 + alpha |s|^2} in J's singular vectors. */
final class DampedStep {
  private final Svd svd;
  private final int unknowns;
  private final double[] coefficients;

  /** For the significant components of J. */
  DampedStep(Svd svd, double[] residual, int unknowns) {
    this.unknowns = unknowns;
    this.svd = svd;
    coefficients = new double[svd.values.length];
    Arrays.setAll(coefficients, i -> Vectors.dot(svd.left[i], residual));
  }

  /** Adds J z to the residual, which makes s a step from x - z. */
  void stepBack(double[] z) {
    Arrays.setAll(
        coefficients, i -> coefficients[i] + svd.values[i] * Vectors.dot(svd.right[i], z));
  }

  double[] step(double alpha) {
    double[] amounts = amounts(alpha);
    double[] step = new double[unknowns];
    for (int i = 0; i < amounts.length; i++) {
      Vectors.axpy(amounts[i], svd.right[i], step);
    }
    return step;
  }

  double length(double alpha) {
    return Vectors.norm(amounts(alpha));
  }

  private double[] amounts(double alpha) {
    return IntStream.range(0, coefficients.length)
        .mapToDouble(i -> coefficients[i] / (svd.values[i] + alpha / svd.values[i]))
        .toArray();
  }

  /** The share of the squared residual norm that the step removes, if F is linear. */
  double promise(double alpha, double residualNorm) {
    double sum = 0;
    for (int i = 0; i < coefficients.length; i++) {
      double kept = 1 / (1 + alpha / svd.values[i] / svd.values[i]);
      sum += Math.pow(coefficients[i] / residualNorm, 2) * kept * (2 - kept);
    }
    return sum;
  }

  /** The alpha at which the step has a given length, or 0 if it is shorter even then. */
  double alphaFor(double length) {
    if (length(0) <= 1.1 * length) {
      return 0;
    }
    double high = svd.values[0] * Vectors.norm(coefficients) / length;
    double low = 0.01 * Math.pow(svd.values[coefficients.length - 1], 2);
    return Math.exp(
        Roots.find(
            log -> Math.log(length(Math.exp(log)) / length), Math.log(high), Math.log(low), 1e-3));
  }

  /** Whether alpha is lost in rounding beside every singular value. */
  boolean isUndamped(double alpha) {
    return coefficients.length == 0
        || alpha <= Vectors.EPSILON * Math.pow(svd.values[coefficients.length - 1], 2);
  }
}
