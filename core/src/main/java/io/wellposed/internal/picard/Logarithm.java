package io.wellposed.internal.picard;

import java.util.Arrays;

/**
 * A logarithm to eight decimal places, in a third of the time. A look at a plot takes thousands.
 */
final class Logarithm {
  private static final int BITS = 8;
  private static final double LOG_2 = Math.log(2);

  /** For the middles of equal stretches from 1 to 2. */
  private static final double[] RECIPROCALS = new double[1 << BITS];

  private static final double[] LOGARITHMS = new double[1 << BITS];

  static {
    Arrays.setAll(RECIPROCALS, i -> 1 / (1 + (i + 0.5) / (1 << BITS)));
    Arrays.setAll(LOGARITHMS, i -> -Math.log(RECIPROCALS[i]));
  }

  private Logarithm() {}

  /** For a positive number. Those beyond the range of normal doubles count as its ends. */
  static double of(double value) {
    long bits = Double.doubleToRawLongBits(value);
    int stretch = (int) (bits >>> (52 - BITS)) & ((1 << BITS) - 1);
    double mantissa = Double.longBitsToDouble((bits & ((1L << 52) - 1)) | (1023L << 52));
    double off = mantissa * RECIPROCALS[stretch] - 1;
    return ((int) (bits >>> 52) - 1023) * LOG_2 + LOGARITHMS[stretch] + off * (1 - 0.5 * off);
  }
}
