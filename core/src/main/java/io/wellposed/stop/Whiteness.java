package io.wellposed.stop;

import io.wellposed.Model;
import io.wellposed.Progress;
import io.wellposed.internal.Counted;
import io.wellposed.internal.Require;
import io.wellposed.internal.kernel.Vectors;
import io.wellposed.internal.linalg.Periodogram;

/**
 * The Kolmogorov-Smirnov distance of a signal's cumulative periodogram from that of white noise, in
 * units of its 5% critical value: a signal passes for white at 1 or below.
 */
final class Whiteness {
  private final Periodogram periodogram;
  private final Counted counted;
  private final double[] all;
  private final double[] signal;

  Whiteness(Model model) {
    counted = Counted.of(model.dataSize(), model::weigh);
    signal = new double[Require.atLeast("the number of data for NCP", counted.count(), 2)];
    all = counted.isAll() ? signal : new double[model.dataSize()];
    periodogram = new Periodogram(signal.length);
  }

  double ofResidual(Progress iterate) {
    iterate.copyResidual(all);
    return measure();
  }

  double ofData(Progress iterate) {
    iterate.copyData(all);
    iterate.solver().model().weigh(all);
    return measure();
  }

  private double measure() {
    counted.gather(all, signal);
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
