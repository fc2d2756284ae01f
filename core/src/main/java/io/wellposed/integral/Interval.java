package io.wellposed.integral;

import io.wellposed.internal.Require;

/** A finite interval of positive length. */
record Interval(double from, double to) {
  Interval {
    Require.that(
        from < to && Double.isFinite(to - from),
        "an interval must be finite and run upwards, but this one is [" + from + ", " + to + "]");
  }

  double length() {
    return to - from;
  }

  double at(double share) {
    return from + share * length();
  }

  /** Allows for rounding error at the ends. */
  double share(double point) {
    double share = (point - from) / length();
    if (!(share >= -1e-12 && share <= 1 + 1e-12)) {
      throw new IllegalArgumentException("the point " + point + " lies outside " + this);
    }
    return Math.max(0, Math.min(1, share));
  }

  /** The first orthonormal Legendre polynomials at a point. */
  double[] legendre(int count, double point) {
    double x = 2 * share(point) - 1;
    double[] values = new double[count];
    double previous = 0;
    double current = 1;
    for (int j = 0; j < count; j++) {
      values[j] = Math.sqrt((2 * j + 1) / length()) * current;
      double next = ((2 * j + 1) * x * current - j * previous) / (j + 1);
      previous = current;
      current = next;
    }
    return values;
  }

  @Override
  public String toString() {
    return "[" + from + ", " + to + "]";
  }
}
