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
   * Alpha, or the reciprocal of Landweber's steps, after wavelet shrinkage of a signal's data, with
   * a wavelet that is less smooth than the operator's images.
   *
   * @param whiteLevel the noise norm over the number of data
   * @param smoothness the Sobolev order of x, at most the next
   * @param smoothing the Sobolev orders that the operator adds
   */
  public static double alphaAfterShrinkage(double whiteLevel, double smoothness, double smoothing) {
    Require.between("the level", whiteLevel, 0, 1);
    Require.upTo("the smoothness", smoothness, 0, Require.positive("the smoothing", smoothing));
    double z = whiteLevel * Math.sqrt(-Math.log(whiteLevel));
    return Math.pow(z, 4 * smoothing / (2 * smoothness + 2 * smoothing + 1));
  }
}
