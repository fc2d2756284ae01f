package io.wellposed.stop;

import io.wellposed.Progress;

/** A point of the L-curve, or the difference of two: log residual norm and log solution norm. */
record LogPoint(double across, double up) {
  static LogPoint of(Progress iterate) {
    return new LogPoint(Math.log(iterate.residualNorm()), Math.log(Minimizer.penaltyNorm(iterate)));
  }

  /** Whether an iterate is on the curve: not zero, and its residual not just rounding error. */
  static boolean exists(Progress iterate) {
    return iterate.residualNorm() > 1e-13 * iterate.dataNorm()
        && Minimizer.penaltyNorm(iterate) > 0;
  }

  LogPoint minus(LogPoint other) {
    return new LogPoint(across - other.across, up - other.up);
  }

  double length() {
    return Math.hypot(across, up);
  }

  /** The sine of the turn from this direction to the next: positive at an L-shaped bend. */
  double bend(LogPoint next) {
    return (up * next.across - across * next.up) / (length() * next.length());
  }
}
