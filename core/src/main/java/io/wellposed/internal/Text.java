package io.wellposed.internal;

import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers for messages. */
public final class Text {
  private static final MathContext FOUR_DIGITS = new MathContext(4);

  private Text() {}

  /** Four significant digits, in any locale alike. */
  public static String brief(double value) {
    return Double.toString(
        Double.isFinite(value) ? new BigDecimal(value, FOUR_DIGITS).doubleValue() : value);
  }
}
