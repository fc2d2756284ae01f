package io.wellposed.internal.model;

import io.wellposed.internal.Minima;
import io.wellposed.internal.Roots;
import io.wellposed.internal.kernel.Vectors;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;

/** A Tikhonov problem in singular coordinates, as a function of alpha. */
public final class TikhonovCurve {
  /** The singular values, all positive and in falling order. */
  public final double[] values;

  /** The data's coefficients for the left singular vectors. */
  public final double[] data;

  /** The norm of the rest of the data. */
  public final double outside;

  public TikhonovCurve(double[] values, double[] data, double outside) {
    this.values = values;
    this.data = data;
    this.outside = outside;
  }

  /** The share of a component that stays in the residual. */
  public double lost(int i, double alpha) {
    return alpha / (values[i] * values[i] + alpha);
  }

  /** The filter factor. */
  public double kept(int i, double alpha) {
    return values[i] * values[i] / (values[i] * values[i] + alpha);
  }

  public double residualNorm(double alpha) {
    double[] residual = new double[values.length];
    Arrays.setAll(residual, i -> lost(i, alpha) * data[i]);
    return Vectors.hypot(Vectors.norm(residual), outside);
  }

  public double freedom(double alpha) {
    double sum = 0;
    for (int i = 0; i < values.length; i++) {
      sum += kept(i, alpha);
    }
    return sum;
  }

  /** The solution's coefficients for the right singular vectors. */
  public double[] solution(double alpha) {
    double[] solution = new double[values.length];
    Arrays.setAll(solution, i -> kept(i, alpha) * data[i] / values[i]);
    return solution;
  }

  public double largestAlpha() {
    return values[0] * values[0];
  }

  public double smallestAlpha() {
    return 1e-14 * largestAlpha();
  }

  /** The minimiser of a function over the useful range of alpha, or its largest local one. */
  public double minimize(DoubleUnaryOperator function, boolean largestLocal) {
    return Minima.scan(function, smallestAlpha(), largestAlpha(), largestLocal);
  }

  /** The largest alpha whose residual norm is at most a level, if there is one. */
  public OptionalDouble alphaFor(double level) {
    double low = 1e-32 * largestAlpha();
    if (!(residualNorm(low) <= level)) {
      return OptionalDouble.empty();
    }
    DoubleUnaryOperator excess = log -> residualNorm(Math.exp(log)) - level;
    return OptionalDouble.of(
        Math.exp(Roots.find(excess, Math.log(low), Math.log(1e16 * largestAlpha()), 1e-10)));
  }
}
