package io.wellposed.models;

import io.wellposed.integral.Quadrature;
import java.util.function.DoubleUnaryOperator;

/**
 * A slender body of revolution {@code y^2 = f(x)} from x = -1 to 1, in a unit stream along its
 * axis.
 */
record Body(DoubleUnaryOperator profile, DoubleUnaryOperator slope) {
  /** The spheroid with the given ratio of length to diameter. */
  static Body spheroid(double slenderness) {
    double square = slenderness * slenderness;
    return new Body(x -> (1 - x * x) / square, x -> -2 * x / square);
  }

  /** Landweber's example, five times as long as it is thick. */
  static Body quartic() {
    return new Body(x -> 0.04 * (1 - Math.pow(x, 4)), x -> -0.16 * Math.pow(x, 3));
  }

  /**
   * A spheroid's added-mass coefficient. Its surface speed is 1 plus this, times the cosine of its
   * slope.
   */
  static double addedMass(double slenderness) {
    double s = Math.sqrt(slenderness * slenderness - 1);
    double log = slenderness * Math.log(slenderness + s);
    return s < 1e-3 ? 0.5 : (log - s) / (slenderness * slenderness * s - log);
  }

  double f(double x) {
    return profile.applyAsDouble(x);
  }

  /** The cosine of the angle between the surface and the axis. */
  double cosine(double x) {
    return 2 * Math.sqrt(f(x)) / Math.sqrt(4 * f(x) + Math.pow(slope.applyAsDouble(x), 2));
  }

  /** From the surface at x to the axis at t. */
  double distance(double x, double t) {
    return Math.sqrt((x - t) * (x - t) + f(x));
  }

  /** An integral over [-1, 1] with nodes that crowd at the ends. */
  static double integrate(DoubleUnaryOperator function) {
    return FINE.integrate(z -> function.applyAsDouble(Math.sin(z)) * Math.cos(z));
  }

  private static final Quadrature FINE = Quadrature.gauss(400, -Math.PI / 2, Math.PI / 2);
}
