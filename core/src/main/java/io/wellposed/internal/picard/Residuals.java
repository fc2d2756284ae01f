package io.wellposed.internal.picard;

import io.wellposed.internal.kernel.Vectors;

/** A quick test of whether a residual could be white noise. */
final class Residuals {
  private static final int LAGS = 3;

  private Residuals() {}

  /**
   * Whether neighbours are correlated, by four standard deviations more than so many steps of
   * fitting explain. It destroys the entries.
   */
  static boolean showSignal(double[] r, int length, int steps) {
    Vectors.scale(1 / Vectors.norm(r, length), r);
    boolean shows = false;
    for (int lag = 1; lag <= LAGS; lag++) {
      double correlation = 0;
      for (int i = lag; i < length; i++) {
        correlation += r[i] * r[i - lag];
      }
      shows |= Math.abs(correlation) > 4 / Math.sqrt(length) + 2.0 * steps / length;
    }
    return shows;
  }
}
