package io.wellposed.models;

import io.wellposed.internal.Require;
import io.wellposed.internal.Roots;
import io.wellposed.operator.DenseMatrix;
import io.wellposed.spectral.Tikhonov;

/**
 * Where the doublets begin, and with what strength, for a body of length 1 whose profile is {@code
 * y^2 = a1 z + a2 z^2 + a3 z^3} near its end. For the length 2, double the depth and multiply the
 * strength by 4.
 */
record Nose(double a1, double a2, double a3) {
  /** The depth is a1 over the least root near 4 of Landweber's polynomial. */
  double depth() {
    double inside = 3;
    boolean sign = polynomial(inside) > 0;
    while (inside < 5 && (polynomial(inside + 0.01) > 0) == sign) {
      inside += 0.01;
    }
    Require.that(inside < 5, "this end has no root near 4; take a quarter of a1 for the depth");
    return a1
        / Roots.find(h -> sign ? -polynomial(h) : polynomial(h), inside, inside + 0.01, 1e-12);
  }

  private double polynomial(double h) {
    double g = h - 4;
    return h * g * g * ((((5 * h - 83) * h + 288) * h - 368) * h + 128)
        + 72 * a1 * g * g * (((5 * h - 25) * h + 40) * h - 16)
        + 4 * a2 * h * g * ((53 * h - 148) * h + 128)
        - 288 * a1 * a2 * g * ((5 * h - 16) * h + 16)
        - 96 * a2 * a2 * h * (3 * h - 4)
        + 1152 * a1 * a2 * a2 * (2 * h - 3)
        + 48 * a1 * a3 * h * (3 * h - 8)
        - 1152 * a1 * a1 * a3 * (h - 3);
  }

  /** The value at that depth of the parabola that meets the first three conditions at the end. */
  double strength() {
    double d = depth();
    double k = (4 - a2) * d * d;
    double[][] conditions = {
      {1, 2 * d * (1 - d), -2 * d * d * Math.log(d)},
      {3 * a1 - 8 * d, 4 * d * (a1 - 3 * d), 6 * d * d * (a1 - 4 * d + 4 * d * d)},
      {
        2 * (5 * a1 * a1 - 24 * a1 * d + 6 * k),
        4 * d * (3 * a1 * a1 - 15 * a1 * d + 4 * k),
        d * d * (15 * a1 * a1 - 80 * a1 * d + 24 * k)
      }
    };
    double[] c =
        Tikhonov.of(DenseMatrix.of(conditions)).alpha(0).solve(new double[] {d * d, 0, 0}).x();
    return c[0] + d * (c[1] + d * c[2]);
  }
}
