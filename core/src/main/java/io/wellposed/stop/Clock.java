package io.wellposed.stop;

import io.wellposed.Model;
import io.wellposed.Progress;
import io.wellposed.Quantity;
import io.wellposed.Solver;
import org.jspecify.annotations.Nullable;

/** The clock G = 1 + |A|^2 gain, on which all linear methods run alike. */
final class Clock {
  /** Landweber's clock meets round thresholds exactly, so rounding must not decide. */
  private static final double SLACK = 1 - 1e-9;

  private final @Nullable Model model;
  private double unit = Double.NaN;

  private Clock(@Nullable Model model) {
    this.model = model;
  }

  static Clock of(Solver solver) {
    return new Clock(solver.model());
  }

  /**
   * A clock that needs no norm estimate: it takes the first gain for 1/|A|^2, and takes the squared
   * level, or counts steps, if the method reports no gain.
   */
  static Clock rough() {
    return new Clock(null);
  }

  /** Whether a time has reached a threshold. */
  static boolean reached(double time, double threshold) {
    return time >= SLACK * threshold;
  }

  double read(Progress iterate) {
    double gain =
        iterate.has(Quantity.GAIN)
            ? iterate.get(Quantity.GAIN)
            : iterate.has(Quantity.LEVEL)
                ? Math.pow(iterate.get(Quantity.LEVEL), 2)
                : iterate.index();
    if (gain == 0) {
      return 1;
    }
    if (Double.isNaN(unit)) {
      unit = model == null ? 1 / gain : Math.pow(model.operatorNorm(), 2);
    }
    return 1 + unit * gain;
  }

  void reset() {
    unit = Double.NaN;
  }
}
