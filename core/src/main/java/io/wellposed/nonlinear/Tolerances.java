package io.wellposed.nonlinear;

/**
 * Rieder's rule for the tolerance of each inner solve: looser when the inner steps grow, and
 * tighter when they fall.
 */
final class Tolerances {
  private final double first;
  private final double gamma;
  private final double most;
  private double used;
  private int latestCount;
  private int earlierCount;

  Tolerances(double first, double gamma, double most) {
    this.first = first;
    this.gamma = gamma;
    this.most = most;
  }

  /** The next tolerance. The share of the residual norm that is noise is not to be fitted. */
  double next(double noiseShare) {
    double wanted;
    if (earlierCount == 0) {
      wanted = first;
    } else if (latestCount >= earlierCount) {
      wanted = 1 - (double) earlierCount / latestCount * (1 - used);
    } else {
      wanted = gamma * used;
    }
    used = most * Math.min(1, Math.max(noiseShare, wanted));
    return used;
  }

  void took(int steps) {
    earlierCount = latestCount;
    latestCount = steps;
  }
}
