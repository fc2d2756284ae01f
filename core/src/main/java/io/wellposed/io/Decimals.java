package io.wellposed.io;

/** Reads decimal numbers strictly: none of Java's suffixes or hexadecimals, but Fortran's D. */
final class Decimals {
  /** The powers of ten that a double holds exactly. */
  private static final double[] POWERS = {
    1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16,
    1e17, 1e18, 1e19, 1e20, 1e21, 1e22
  };

  private static final long EXACT = 1L << 53;

  private Decimals() {}

  /** The correctly rounded value, or NaN if the text is no number. It may alter the text. */
  static double parse(char[] text, int length) {
    int i = text[0] == '-' || text[0] == '+' ? 1 : 0;
    long digits = 0;
    int count = 0;
    int decimals = -1;
    for (; i < length && (isDigit(text[i]) || (text[i] == '.' && decimals < 0)); i++) {
      if (text[i] == '.') {
        decimals = 0;
      } else {
        digits = Math.min(EXACT, 10 * digits + (text[i] - '0'));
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
    exponent -= Math.max(0, decimals);
    if (digits == EXACT || Math.abs(exponent) >= POWERS.length) {
      return Double.parseDouble(new String(text, 0, length));
    }
    // Both operands are exact, so the one rounding is the right one.
    double value = exponent < 0 ? digits / POWERS[-exponent] : digits * POWERS[exponent];
    return text[0] == '-' ? -value : value;
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }
}
