package io.wellposed.diagnostics;

import io.wellposed.Noise;
import io.wellposed.internal.Require;
import io.wellposed.internal.model.LeastSquares;
import io.wellposed.internal.model.Spectrum;
import io.wellposed.internal.model.TikhonovCurve;
import io.wellposed.operator.LinearOperator;
import java.util.Arrays;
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

  /** The Tikhonov alpha that minimises GCV on the leading components alone. */
  public double alphaByPartialGcv(int components) {
    Require.between("the number of components", components, 0, curve.values.length + 1);
    TikhonovCurve leading =
        new TikhonovCurve(
            Arrays.copyOf(curve.values, components), Arrays.copyOf(curve.data, components), 0);
    return leading.minimize(
        alpha -> leading.residualNorm(alpha) / (components - leading.freedom(alpha)), false);
  }

  /**
   * The Tikhonov alpha that minimises the generalised Stein estimate of the error in x. It is
   * unreliable when there are very small singular values.
   */
  public double alphaByGsure(Noise noise) {
    Require.that(curve.values.length > 0, "the operator is zero");
    double dataNorm = curve.residualNorm(Double.MAX_VALUE);
    double variance = Math.pow(noise.normFor(data) / dataNorm, 2) / data.length;
    return curve.minimize(
        alpha ->
            IntStream.range(0, curve.values.length)
                .mapToDouble(
                    i ->
                        (Math.pow(curve.lost(i, alpha) * curve.data[i] / dataNorm, 2)
                                + 2 * variance * curve.kept(i, alpha))
                            / (curve.values[i] * curve.values[i]))
                .sum(),
        false);
  }
}
