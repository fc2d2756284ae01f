package io.wellposed.diagnostics;

import io.wellposed.Noise;
import io.wellposed.internal.Minima;
import io.wellposed.internal.Require;
import io.wellposed.internal.kernel.Vectors;
import io.wellposed.internal.model.LeastSquares;
import io.wellposed.internal.model.Spectrum;
import io.wellposed.internal.model.TikhonovCurve;
import io.wellposed.operator.LinearOperator;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * The data in the singular vectors of the operator, up to its numerical rank. The solution's
 * components can be recovered as long as the {@link #coefficients()} fall faster than the {@link
 * #singularValues()}; where they level off, the noise begins. Immutable.
 *
 * <p>P. C. Hansen, "The discrete Picard condition for discrete ill-posed problems", BIT 30 (1990).
 */
public final class Picard {
  private final Spectrum spectrum;
  private final TikhonovCurve curve;
  private final double[] data;

  private Picard(Spectrum spectrum, double[] b) {
    this.spectrum = spectrum;
    data = b;
    curve = spectrum.curve(b);
  }

  /** Decomposes the operator, in O(m n min(m, n)) time. */
  public static Picard of(LinearOperator operator, double[] b) {
    double[] data = Require.copyOf("b", b, operator.rows(), "rows");
    return new Picard(Spectrum.of(new LeastSquares(operator)), data);
  }

  /** The singular values s_i, in falling order. */
  public double[] singularValues() {
    return curve.values.clone();
  }

  /** The sizes {@code |u_i' b|} of the data's components. */
  public double[] coefficients() {
    return Arrays.stream(curve.data).map(Math::abs).toArray();
  }

  /** The sizes {@code |u_i' b| / s_i} of the least-squares solution's components. */
  public double[] solutionCoefficients() {
    return Arrays.stream(curve.solution(0)).map(Math::abs).toArray();
  }

  /**
   * The share of each component of the least-squares solution that x contains, whichever method
   * made it. That is NaN where the data have no component, and rounding error where they nearly
   * have none.
   */
  public double[] filterFactors(double[] x) {
    double[] found = spectrum.right.apply(x);
    double[] full = curve.solution(0);
    return IntStream.range(0, full.length)
        .mapToDouble(i -> full[i] == 0 ? Double.NaN : found[i] / full[i])
        .toArray();
  }

  /**
   * The noise, judged by the part of the data that no x can fit.
   *
   * @throws IllegalStateException if the operator can fit any data
   */
  public Noise noiseEstimate() {
    int spare = data.length - curve.values.length;
    if (spare == 0) {
      throw new IllegalStateException("the rank equals the number of data, so none show the noise");
    }
    return Noise.perSample(curve.outside / Math.sqrt(spare));
  }

  /**
   * A Tikhonov alpha, sought from the square of the largest singular value down to that of the
   * smallest or, for partial GCV and GSURE, over 14 decades.
   *
   * @param isOnBoundary whether it is an end of that range, as it often is
   */
  public record Alpha(double value, boolean isOnBoundary) {}

  /** The global minimum of the GCV function. */
  public Alpha alphaByGcv() {
    return search(alpha -> curve.residualNorm(alpha) / (data.length - curve.freedom(alpha)));
  }

  /** The alpha at which x changes least with the logarithm of alpha. */
  public Alpha alphaByQuasiOptimality() {
    return search(alpha -> weightedNorm(alpha, 1));
  }

  /** The point of greatest curvature of log residual norm against log solution norm. */
  public Alpha alphaByLCurve() {
    return search(
        alpha -> {
          double size = weightedNorm(alpha, 0);
          // The penalty over the squared residual, and the slope of log |x|^2 against log alpha.
          double ratio = alpha * Math.pow(size / curve.residualNorm(alpha), 2);
          double slope = -2 * Math.pow(weightedNorm(alpha, 0.5) / size, 2);
          return ratio * (1 / slope + 1 + ratio) / Math.pow(1 + ratio * ratio, 1.5);
        });
  }

  /** The norm of x, with each component times a power of the share of it that alpha has taken. */
  private double weightedNorm(double alpha, double power) {
    double[] x = curve.solution(alpha);
    Arrays.setAll(x, i -> x[i] * Math.pow(curve.lost(i, alpha), power));
    return Vectors.norm(x);
  }

  private Alpha search(DoubleUnaryOperator function) {
    Require.that(Vectors.norm(curve.data) > 0, "the data have no part that the operator can fit");
    double low = Math.pow(curve.values[curve.values.length - 1], 2);
    return flagged(Minima.scan(function, low, curve.largestAlpha(), false), low);
  }

  private Alpha flagged(double alpha, double low) {
    return new Alpha(alpha, alpha == low || alpha == curve.largestAlpha());
  }

  /** The Tikhonov alpha that minimises GCV on the leading components alone. */
  public Alpha alphaByPartialGcv(int components) {
    Require.between("the number of components", components, 0, curve.values.length + 1);
    TikhonovCurve leading =
        new TikhonovCurve(
            Arrays.copyOf(curve.values, components), Arrays.copyOf(curve.data, components), 0);
    return flagged(
        leading.minimize(
            alpha -> leading.residualNorm(alpha) / (components - leading.freedom(alpha)), false),
        curve.smallestAlpha());
  }

  /**
   * The Tikhonov alpha that minimises the generalised Stein estimate of the error in x. It is
   * unreliable when there are very small singular values.
   */
  public Alpha alphaByGsure(Noise noise) {
    Require.that(curve.values.length > 0, "the operator is zero");
    double dataNorm = curve.residualNorm(Double.MAX_VALUE);
    double variance = Math.pow(noise.normFor(data) / dataNorm, 2) / data.length;
    return flagged(
        curve.minimize(
            alpha ->
                IntStream.range(0, curve.values.length)
                    .mapToDouble(
                        i ->
                            (Math.pow(curve.lost(i, alpha) * curve.data[i] / dataNorm, 2)
                                    + 2 * variance * curve.kept(i, alpha))
                                / (curve.values[i] * curve.values[i]))
                    .sum(),
            false),
        curve.smallestAlpha());
  }
}
