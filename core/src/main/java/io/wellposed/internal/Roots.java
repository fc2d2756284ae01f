package io.wellposed.internal;

import java.util.function.DoubleUnaryOperator;

/** The one root finder: false position with the Illinois rule, safeguarded by bisection. */
public final class Roots {
  private Roots() {}

  /**
   * The root of a falling function, by ever longer steps from a guess and then {@link #find}. The
   * function must change its sign.
   */
  public static double near(
      DoubleUnaryOperator falling, double guess, double step, double tolerance) {
    boolean above = falling.applyAsDouble(guess) > 0;
    double from = guess;
    double to = guess + (above ? step : -step);
    while (Double.isFinite(to) && (falling.applyAsDouble(to) > 0) == above) {
      double width = to - from;
      from = to;
      to += 4 * width;
    }
    return above ? find(falling, to, from, tolerance) : find(falling, from, to, tolerance);
  }

  /**
   * Narrows a bracket around a change of sign to a width of {@code tolerance}.
   *
   * @param inside a point with f at most 0
   * @param outside a point with f above 0, on either side of the other
   * @return the end of the final bracket at which f is at most 0
   */
  public static double find(
      DoubleUnaryOperator f, double inside, double outside, double tolerance) {
    double fInside = f.applyAsDouble(inside);
    double fOutside = f.applyAsDouble(outside);
    int lastSide = 0;
    for (int step = 1; Math.abs(outside - inside) > tolerance; step++) {
      double share = fInside / (fInside - fOutside);
      if (step % 4 == 0 || !(share >= 0 && share <= 1)) {
        share = 0.5;
      }
      // Staying half a tolerance from the ends lets the bracket close once the root is found.
      double margin = 0.5 * tolerance / Math.abs(outside - inside);
      double point = inside + Math.max(margin, Math.min(1 - margin, share)) * (outside - inside);
      if (point == inside || point == outside) {
        point = 0.5 * (inside + outside);
        if (point == inside || point == outside) {
          break;
        }
      }
      double value = f.applyAsDouble(point);
      if (value <= 0) {
        inside = point;
        fInside = value;
        fOutside *= lastSide < 0 ? 0.5 : 1;
        lastSide = -1;
      } else {
        outside = point;
        fOutside = value;
        fInside *= lastSide > 0 ? 0.5 : 1;
        lastSide = 1;
      }
    }
    return inside;
  }
}
