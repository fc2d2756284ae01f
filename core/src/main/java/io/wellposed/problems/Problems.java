package io.wellposed.problems;

/**
 * Test problems. All but {@link #tomography} follow the definitions in P. C. Hansen,
 * "Regularization Tools version 4.0 for Matlab 7.3", Numer. Algorithms 46 (2007), and have n data
 * and n unknowns.
 */
public final class Problems {
  private Problems() {}

  /** One-dimensional image restoration, severely ill-posed; n is even. */
  public static TestProblem shaw(int n) {
    return MidpointProblems.shaw(n);
  }

  /** Phillips' convolution with a raised cosine, mildly ill-posed; n is a multiple of 4. */
  public static TestProblem phillips(int n) {
    return GalerkinProblems.phillips(n);
  }

  /** Baart's kernel exp(s cos t), severely ill-posed; n is even. */
  public static TestProblem baart(int n) {
    return GalerkinProblems.baart(n);
  }

  /** The second derivative of a function, mildly ill-posed; example 1. */
  public static TestProblem deriv2(int n) {
    return deriv2(n, 1);
  }

  /** The solution is t in example 1, exp(t) in example 2, and a hat in example 3 (even n). */
  public static TestProblem deriv2(int n, int example) {
    return GalerkinProblems.deriv2(n, example);
  }

  /** Fox and Goodwin's kernel sqrt(s^2 + t^2), severely ill-posed. */
  public static TestProblem foxgood(int n) {
    return MidpointProblems.foxgood(n);
  }

  /** Gravity surveying; example 1. */
  public static TestProblem gravity(int n) {
    return gravity(n, 1);
  }

  /** The density is smooth in example 1, piecewise linear in 2, and piecewise constant in 3. */
  public static TestProblem gravity(int n, int example) {
    return gravity(n, example, 0, 1, 0.25);
  }

  /** Gravity measured on [from, to], of a mass on [0, 1] that lies at the given depth. */
  public static TestProblem gravity(int n, int example, double from, double to, double depth) {
    return MidpointProblems.gravity(n, example, from, to, depth);
  }

  /** The inverse heat equation with kappa = 1; n is even. */
  public static TestProblem heat(int n) {
    return heat(n, 1);
  }

  /** A larger kappa is better conditioned: 5 gives a well-conditioned matrix. */
  public static TestProblem heat(int n, double kappa) {
    return MidpointProblems.heat(n, kappa);
  }

  /** Wing's problem, whose solution is 1 between 1/3 and 2/3, and 0 elsewhere. */
  public static TestProblem wing(int n) {
    return wing(n, 1.0 / 3, 2.0 / 3);
  }

  /** Wing's problem with the jumps at other places within (0, 1). */
  public static TestProblem wing(int n, double from, double to) {
    return MidpointProblems.wing(n, from, to);
  }

  /** The inverse Laplace transform by Gauss-Laguerre quadrature; example 1. */
  public static TestProblem inverseLaplace(int n) {
    return inverseLaplace(n, 1);
  }

  /** Examples 1 to 4 are exp(-t/2), 1 - exp(-t/2), t^2 exp(-t/2), and a step at t = 2. */
  public static TestProblem inverseLaplace(int n, int example) {
    return InverseLaplace.of(n, example);
  }

  /** Five spikes on a step; n is at least 10. */
  public static TestProblem spikes(int n) {
    return spikes(n, 5);
  }

  /** The given number of spikes on a step; n is at least twice that. */
  public static TestProblem spikes(int n, int count) {
    return MidpointProblems.spikes(n, count);
  }

  /** Gaussian blur with band 3 and width 0.7. */
  public static TestProblem blur(int size) {
    return blur(size, 3, 0.7);
  }

  /**
   * Gaussian blur of a size x size image (at least 12) with a zero boundary. As in the original,
   * the image is flattened column by column.
   *
   * @param band the blur is cut off at this distance along each axis
   */
  public static TestProblem blur(int size, int band, double sigma) {
    return ImageProblems.blur(size, band, sigma);
  }

  /**
   * Parallel-beam tomography of the modified Shepp-Logan phantom on size x size pixels, flattened
   * row by row. The angles are spread evenly over a half turn; the rays are one pixel apart and
   * span the image's diagonal.
   */
  public static TestProblem tomography(int size, int angles) {
    return ImageProblems.tomography(size, angles);
  }
}
