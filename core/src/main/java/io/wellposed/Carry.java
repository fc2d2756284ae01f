package io.wellposed;

import io.wellposed.internal.kernel.Vectors;

/** An earlier estimate, and the shares with which it enters a run's start and prior. */
final class Carry {
  double[] estimate = {};
  double startShare;
  double priorShare;

  void assign(Carry other) {
    estimate = other.estimate.clone();
    startShare = other.startShare;
    priorShare = other.priorShare;
  }

  /** Moves x that share of the way to the estimate. */
  void blend(double share, double[] x) {
    if (share > 0) {
      Vectors.axpby(share, estimate, 1 - share, x);
    }
  }
}
