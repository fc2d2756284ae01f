package io.wellposed.internal;

import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers for messages. */
public final class Text {
  private Text() {}

  /** Four significant digits, in any locale alike. */
  public static String brief(double value) {
    return brief(value, 4);
  }

  public static String brief(double value, int digits) {
    return Double.toString(
        Double.isFinite(value)
            ? new BigDecimal(value, new MathContext(digits)).doubleValue()
            : value);
  }
}
