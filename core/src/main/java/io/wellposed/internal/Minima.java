package io.wellposed.internal;

import java.util.function.DoubleUnaryOperator;

/** Minimises functions of a positive parameter, on its logarithm. */
public final class Minima {
  private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;
  private static final double TOLERANCE = 1e-5;
  private static final double GRID_RATIO = Math.pow(10, 0.1);

  private Minima() {}

  /** The golden-section search between two bounds. */
  public static double between(DoubleUnaryOperator f, double low, double high) {
    double from = Math.log(low);
    double width = Math.log(high) - from;
    double left = f.applyAsDouble(Math.exp(from + (1 - GOLDEN) * width));
    double right = f.applyAsDouble(Math.exp(from + GOLDEN * width));
    while (width > TOLERANCE) {
      boolean goRight = right < left;
      from += goRight ? (1 - GOLDEN) * width : 0;
      width *= GOLDEN;
      double kept = goRight ? right : left;
      double fresh = f.applyAsDouble(Math.exp(from + (goRight ? GOLDEN : 1 - GOLDEN) * width));
      left = goRight ? kept : fresh;
      right = goRight ? fresh : kept;
    }
    return Math.exp(from + width / 2);
  }

  /**
   * Walks down from the upper bound at ten points a decade, and refines the best point. If that is
   * an end of the range, the result is exactly that end.
   *
   * @param firstOnly whether to stop at the first local minimum
   */
  public static double scan(DoubleUnaryOperator f, double low, double high, boolean firstOnly) {
    int last = (int) Math.round(Math.log(high / low) / Math.log(GRID_RATIO));
    int best = 0;
    double least = f.applyAsDouble(high);
    for (int i = 1; i <= last && (!firstOnly || best == i - 1); i++) {
      double value = f.applyAsDouble(high * Math.pow(GRID_RATIO, -i));
      if (value < least) {
        least = value;
        best = i;
      }
    }
    if (best == 0 || best == last) {
      return best == 0 ? high : low;
    }
    double centre = high * Math.pow(GRID_RATIO, -best);
    return between(f, centre / GRID_RATIO, centre * GRID_RATIO);
  }
}
