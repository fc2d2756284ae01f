package io.wellposed.internal.model;

import io.wellposed.internal.Require;

/**
 * The alphas of a path, evenly spaced in their logarithm. Index 0 is infinity. A range that the
 * user gave has ends that count as boundaries; a method's own range goes on to an alpha of 0.
 */
public record AlphaGrid(double largest, double smallest, double perDecade, boolean given) {
  public static AlphaGrid given(double largest, double smallest, double perDecade) {
    Require.that(
        !(0 < largest && largest < smallest),
        "a range takes the largest alpha first, but the smallest alpha is "
            + smallest
            + " and the largest "
            + largest);
    Require.between(
        "the smallest alpha", smallest, 1e-300, Require.positive("the largest alpha", largest));
    return new AlphaGrid(largest, smallest, perDecade, true);
  }

  /** A given range whose alphas fall by a ratio. */
  public static AlphaGrid ofRatio(double largest, double smallest, double ratio) {
    return given(
        largest, smallest, -1 / Math.log10(Require.between("the ratio", ratio, 0, 0.9999)));
  }

  /** The one step to a fixed alpha. */
  public static AlphaGrid fixed(double alpha) {
    return new AlphaGrid(alpha, alpha, 0, false);
  }

  public boolean isFixed() {
    return perDecade == 0;
  }

  private int intervals() {
    double decades = Math.log10(largest) - Math.log10(smallest);
    return Math.max(1, (int) Math.ceil(perDecade * decades - 1e-9));
  }

  public double alpha(int index) {
    if (isFixed() && index > 0) {
      return largest;
    }
    if (index > intervals()) {
      return index == intervals() + 1 ? smallest : 0;
    }
    return index == 0 ? Double.MAX_VALUE : largest * Math.pow(10, (1.0 - index) / perDecade);
  }

  /** The reciprocal of alpha, where 0 counts as the next point below the smallest. */
  public double gain(double alpha) {
    return alpha == Double.MAX_VALUE
        ? 0
        : 1 / (alpha > 0 ? alpha : Math.max(smallest / 2, Double.MIN_NORMAL));
  }

  public boolean isLast(int index) {
    return index == (isFixed() ? 1 : intervals() + (given ? 1 : 2));
  }

  public boolean isBoundary(int index) {
    return given && (index <= 1 || isLast(index));
  }
}
