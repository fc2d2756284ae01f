package io.wellposed.internal.picard;

import io.wellposed.internal.kernel.Vectors;
import java.util.function.Consumer;

/** Quick tests of whether the latest residual of a run could be white noise. */
final class Residuals {
  private static final int LAGS = 3;

  /** A kurtosis well above the normal distribution's, which is 3. */
  private static final double SPIKY = 5;

  private double[] r = {};
  private int length;

  /** Takes the rows that count, scaled to a norm of 1. */
  void load(Probe probe, Consumer<double[]> residual) {
    r = r.length == probe.allRows() ? r : new double[probe.allRows()];
    length = probe.rows();
    residual.accept(r);
    probe.counted.gather(r, r);
    Vectors.scale(1 / Vectors.norm(r, length), r);
  }

  /** Whether a few entries stand out. */
  boolean isSpiky() {
    double sum = 0;
    for (int i = 0; i < length; i++) {
      sum += r[i] * r[i] * r[i] * r[i];
    }
    return length * sum > SPIKY;
  }

  /**
   * Whether neighbours go together, by three standard deviations more than so many steps explain.
   */
  boolean isCorrelated(int steps) {
    boolean shows = false;
    for (int lag = 1; lag <= LAGS; lag++) {
      double correlation = 0;
      for (int i = lag; i < length; i++) {
        correlation += r[i] * r[i - lag];
      }
      shows |= Math.abs(correlation) > 3 / Math.sqrt(length) + 2.0 * steps / length;
    }
    return shows;
  }
}
