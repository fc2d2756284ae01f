package io.wellposed.internal;

import java.math.BigInteger;

/** Reads decimal numbers strictly: none of Java's suffixes or hexadecimals, but Fortran's D. */
public final class Decimals {
  /** The powers of ten that a double holds exactly. */
  private static final double[] POWERS = {
    1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16,
    1e17, 1e18, 1e19, 1e20, 1e21, 1e22
  };

  private static final long EXACT = 1L << 53;

  /** Up to this many digits fit a long. Later ones change the value by less than 1e-17. */
  private static final long ROOM = Long.MAX_VALUE / 10 - 1;

  private static final int LEAST_POWER = -290;

  /** A class of its own, so that only a file with long numbers waits for the table. */
  private static final class Powers {
    /** The leading 63 bits of the powers of ten from the least on, and their binary exponents. */
    static final long[] LEADING = new long[1 - 2 * LEAST_POWER];

    static final int[] SCALES = new int[LEADING.length];

    static {
      for (int k = 0; k < LEADING.length; k++) {
        BigInteger power = BigInteger.TEN.pow(Math.abs(k + LEAST_POWER));
        int shift = k + LEAST_POWER < 0 ? power.bitLength() + 64 : 0;
        BigInteger scaled = shift == 0 ? power : BigInteger.ONE.shiftLeft(shift).divide(power);
        LEADING[k] = scaled.shiftRight(scaled.bitLength() - 63).longValue();
        SCALES[k] = scaled.bitLength() - 63 - shift;
      }
    }
  }

  private Decimals() {}

  /** The correctly rounded value, or NaN if the text is no number. It may alter the text. */
  public static double parse(char[] text, int length) {
    int i = text[0] == '-' || text[0] == '+' ? 1 : 0;
    long digits = 0;
    int count = 0;
    int dropped = 0;
    int decimals = -1;
    for (; i < length && (isDigit(text[i]) || (text[i] == '.' && decimals < 0)); i++) {
      if (text[i] == '.') {
        decimals = 0;
      } else {
        dropped += digits > ROOM ? 1 : 0;
        digits = digits > ROOM ? digits : 10 * digits + (text[i] - '0');
        decimals += decimals < 0 ? 0 : 1;
        count++;
      }
    }
    int exponent = 0;
    if (i < length - 1 && "eEdD".indexOf(text[i]) >= 0) {
      text[i++] = 'e';
      int sign = text[i] == '-' ? -1 : 1;
      i += i < length - 1 && (text[i] == '-' || text[i] == '+') ? 1 : 0;
      for (; i < length && isDigit(text[i]); i++) {
        exponent = Math.min(100_000, 10 * exponent + (text[i] - '0'));
      }
      exponent *= sign;
    }
    if (count == 0 || i < length) {
      return Double.NaN;
    }
    exponent += dropped - Math.max(0, decimals);
    if (digits >= EXACT || Math.abs(exponent) >= POWERS.length) {
      double value = byLeadingBits(digits, exponent, dropped > 0);
      return Double.isNaN(value)
          ? Double.parseDouble(new String(text, 0, length))
          : text[0] == '-' ? -value : value;
    }
    // Both operands are exact, so the one rounding is the right one.
    double value = exponent < 0 ? digits / POWERS[-exponent] : digits * POWERS[exponent];
    return text[0] == '-' ? -value : value;
  }

  /**
   * The product with a truncated power of ten, or NaN if the truncation could change its rounding.
   * After D. Lemire, "Number parsing at a gigabyte per second", Softw. Pract. Exp. 51 (2021).
   */
  private static double byLeadingBits(long digits, int exponent, boolean isCut) {
    if (digits == 0 || Math.abs(exponent) > -LEAST_POWER) {
      return Double.NaN;
    }
    int shift = Long.numberOfLeadingZeros(digits) - 1;
    long low = Math.multiplyHigh(digits << shift, Powers.LEADING[exponent - LEAST_POWER]);
    // The conversion of a long rounds correctly, and the exact product lies between these two.
    double value = (double) (low - 1);
    return value == (double) (low + 2 + (isCut ? 1L << shift : 0))
        ? Math.scalb(value, 64 - shift + Powers.SCALES[exponent - LEAST_POWER])
        : Double.NaN;
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }
}
