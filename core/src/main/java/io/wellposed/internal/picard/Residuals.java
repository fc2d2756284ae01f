package io.wellposed.internal.picard;

import io.wellposed.internal.kernel.Vectors;

/** A quick test of whether a residual could be white, normal noise. */
final class Residuals {
  private static final int LAGS = 3;

  private Residuals() {}

  /**
   * Whether neighbours are correlated, or a few entries stand out, by four standard deviations. It
   * destroys the entries.
   */
  static boolean showSignal(double[] r, int length) {
    double norm = Vectors.norm(r, length);
    double fourth = 0;
    for (int i = 0; i < length; i++) {
      r[i] /= norm;
      fourth += r[i] * r[i] * r[i] * r[i];
    }
    boolean shows = length * fourth > 3 + 4 * Math.sqrt(24.0 / length);
    for (int lag = 1; lag <= LAGS; lag++) {
      double correlation = 0;
      for (int i = lag; i < length; i++) {
        correlation += r[i] * r[i - lag];
      }
      shows |= Math.abs(correlation) > 4 / Math.sqrt(length);
    }
    return shows;
  }
}
