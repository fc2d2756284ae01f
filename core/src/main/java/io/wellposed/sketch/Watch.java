package io.wellposed.sketch;

/** Tells from a falling measure of error when an iteration has stalled or blown up. */
final class Watch {
  private double least;
  private double mark;
  private int idle;

  Watch() {
    reset();
  }

  void reset() {
    least = Double.POSITIVE_INFINITY;
    mark = Double.POSITIVE_INFINITY;
    idle = 0;
  }

  boolean isLeast(double error) {
    return error < least;
  }

  /** It has stalled if the error has not halved in the steps that should have gained two digits. */
  boolean isStuck(double error, double momentum) {
    least = Math.min(least, error);
    idle = error < mark / 2 ? 0 : idle + 1;
    mark = idle == 0 ? error : mark;
    return !(error <= 1000 * least) || idle > 2 + Math.log(1e-4) / Math.log(momentum);
  }
}
