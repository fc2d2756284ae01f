package io.wellposed.stop;

import io.wellposed.Progress;
import io.wellposed.internal.kernel.Vectors;
import io.wellposed.internal.linalg.Periodogram;

/**
 * The Kolmogorov-Smirnov distance of a signal's cumulative periodogram from that of white noise, in
 * units of its 5% critical value: a signal passes for white at 1 or below.
 */
final class Whiteness {
  private final Periodogram periodogram;
  private final double[] signal;

  Whiteness(int length) {
    periodogram = new Periodogram(length);
    signal = new double[length];
  }

  double ofResidual(Progress iterate) {
    iterate.copyResidual(signal);
    return measure();
  }

  double ofData(Progress iterate) {
    iterate.copyData(signal);
    iterate.solver().model().weigh(signal);
    return measure();
  }

  private double measure() {
    if (Vectors.normalize(signal) == 0) {
      return 0;
    }
    double[] power = periodogram.of(signal);
    double total = 0;
    for (double value : power) {
      total += value;
    }
    if (total < 1e-24) {
      return Double.POSITIVE_INFINITY; // A constant: all of its power is at frequency 0.
    }
    double share = total / power.length;
    double excess = 0;
    double largest = 0;
    for (double value : power) {
      excess += value - share;
      largest = Math.abs(excess) > largest ? Math.abs(excess) : largest;
    }
    return largest / total * Math.sqrt(power.length) / 1.36;
  }
}
