package io.wellposed.stop;

import io.wellposed.internal.Require;

/**
 * Parameters that theory derives from the noise and from the smoothness of x, without a look at the
 * data. They give the best rate as the noise vanishes, but only up to a constant, and they presume
 * an operator and data of order 1. The discrepancy principle is usually more accurate.
 *
 * <p>E. Klann and R. Ramlau, "Regularization by fractional filter methods and data smoothing",
 * Inverse Problems 24 (2008).
 */
public final class APriori {
  private APriori() {}

  /**
   * Tikhonov's alpha, plain or fractional, for {@code x = (A'A)^(nu/2) w}.
   *
   * @param level the noise norm over a bound on the norm of w
   * @param nu above 0 and at most 2
   */
  public static double alpha(double level, double nu) {
    return Math.pow(Require.positive("the level", level), 2 / (Require.upTo("nu", nu, 0, 2) + 1));
  }

  /** The steps of Landweber's iteration, plain or fractional, for such an x and any positive nu. */
  public static long landweberSteps(double level, double nu, double stepSize) {
    Require.positive("the level", level);
    Require.positive("nu", nu);
    Require.positive("the step size", stepSize);
    double log =
        2 * Math.log(nu / level) - Math.log(stepSize) + nu * (Math.log(nu / (2 * stepSize)) - 1);
    return Math.max(1, (long) Math.exp(log / (nu + 1)));
  }

  /**
   * Alpha, or the reciprocal of Landweber's steps, after wavelet shrinkage of a signal's data.
   *
   * @param whiteLevel the noise norm over the number of data
   * @param smoothness the Sobolev order of x, at most the next
   * @param smoothing the Sobolev orders that the operator adds
   * @param waveletOrder the Sobolev order of the wavelet
   */
  public static double alphaAfterShrinkage(
      double whiteLevel, double smoothness, double smoothing, double waveletOrder) {
    Require.upTo("the smoothness", smoothness, 0, Require.positive("the smoothing", smoothing));
    boolean isRough = Require.positive("the wavelet's order", waveletOrder) < smoothing;
    return Math.pow(
        threshold(whiteLevel), isRough ? 4 * smoothing / (2 * smoothness + 2 * smoothing + 1) : 2);
  }

  /** The fewest coefficients that such a shrinkage should keep; a power of 2. */
  public static int waveletCoefficients(double whiteLevel, double waveletOrder) {
    double bits =
        -Math.log(threshold(whiteLevel))
            / Math.log(2)
            / (Require.positive("the wavelet's order", waveletOrder) + 0.5);
    return 1 << (int) Math.min(30, Math.ceil(bits));
  }

  private static double threshold(double whiteLevel) {
    return whiteLevel * Math.sqrt(-Math.log(Require.between("the level", whiteLevel, 0, 1)));
  }

  /**
   * The level of a discretisation, {@code noise^(-1/orders)} as an odd number, for a noise of at
   * least 1e-16.
   *
   * @param orders the rate at which the level approximates x, plus that at which it magnifies
   *     noise; for Symm's equation, the Sobolev order of x plus 1
   */
  public static int level(double noise, double orders) {
    return odd(
        Math.pow(
            Math.max(1e-16, Require.nonNegative("the noise", noise)),
            -1 / Require.positive("the orders", orders)));
  }

  /**
   * The modes of an analytic curve whose points are noisy, for Symm's equation: {@code log(1/noise)
   * / decay} as an odd number.
   *
   * @param decay half the rate at which the logarithm of the smooth kernel's coefficients falls
   */
  public static int shapeModes(double noise, double decay) {
    return odd(
        -Math.log(Math.max(1e-16, Require.nonNegative("the noise", noise)))
            / Require.positive("the decay", decay));
  }

  private static int odd(double size) {
    return 2 * (int) Math.max(0, Math.min(size / 2, 1 << 23)) + 1;
  }
}
