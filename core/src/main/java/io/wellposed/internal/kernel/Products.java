package io.wellposed.internal.kernel;

import java.util.Arrays;

/** Whole products with a stored matrix. Safe for concurrent use. */
public final class Products {
  private final Rows a;

  public Products(Rows a) {
    this.a = a;
  }

  /** Sets {@code y <- A x}. */
  public void multiply(double[] x, double[] y) {
    Arrays.fill(y, 0);
    a.multiply(0, a.rows, x, 0, y);
  }

  /** Sets {@code z <- A'y}. */
  public void adjoint(double[] y, double[] z) {
    Arrays.fill(z, 0);
    a.addAdjoint(0, a.rows, y, z);
  }

  /** Sets {@code y <- A x + beta y} and {@code z <- A'y}, reading A once. */
  public void sweep(double[] x, double beta, double[] y, double[] z) {
    Arrays.fill(z, 0);
    a.sweep(0, a.rows, x, beta, y, z);
  }

  /** Sets {@code y <- A x}, {@code z <- A'y} and {@code s <- A'r}, reading A once. */
  public void sweepTwo(double[] x, double[] y, double[] z, double[] r, double[] s) {
    Arrays.fill(y, 0);
    Arrays.fill(z, 0);
    Arrays.fill(s, 0);
    a.sweepTwo(0, a.rows, x, y, z, r, s);
  }
}
