package io.wellposed;

import io.wellposed.internal.Require;

/** Lower and upper bounds on the unknowns, which may be infinite. Immutable. */
public final class Bounds implements Projection {
  private static final Bounds NONNEGATIVE = between(0, Double.POSITIVE_INFINITY);

  private final double[] lower;
  private final double[] upper;
  private final boolean uniform;

  private Bounds(double[] lower, double[] upper, boolean uniform) {
    Require.that(
        lower.length == upper.length,
        "there are " + lower.length + " lower bounds, but " + upper.length + " upper ones");
    for (int i = 0; i < lower.length; i++) {
      if (!(lower[i] <= upper[i]) || lower[i] > Double.MAX_VALUE || upper[i] < -Double.MAX_VALUE) {
        throw new IllegalArgumentException(
            "no number lies between the bounds "
                + lower[i]
                + " and "
                + upper[i]
                + (uniform ? "" : " of x[" + i + "]"));
      }
    }
    this.lower = lower;
    this.upper = upper;
    this.uniform = uniform;
  }

  /** Every unknown is at least 0. */
  public static Bounds nonnegative() {
    return NONNEGATIVE;
  }

  /** The same bounds for every unknown. */
  public static Bounds between(double lower, double upper) {
    return new Bounds(new double[] {lower}, new double[] {upper}, true);
  }

  /** A pair of bounds for each unknown. */
  public static Bounds between(double[] lower, double[] upper) {
    return new Bounds(lower.clone(), upper.clone(), false);
  }

  /** The lower bound of one unknown. */
  public double lower(int index) {
    return lower[uniform ? 0 : index];
  }

  /** The upper bound of one unknown. */
  public double upper(int index) {
    return upper[uniform ? 0 : index];
  }

  @Override
  public void project(double[] x) {
    if (!uniform) {
      Require.length("the list of bounds", lower, x.length, "columns");
    }
    for (int i = 0; i < x.length; i++) {
      x[i] = Math.max(lower(i), Math.min(upper(i), x[i]));
    }
  }
}
