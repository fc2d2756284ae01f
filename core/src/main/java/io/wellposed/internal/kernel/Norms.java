package io.wellposed.internal.kernel;

import java.util.Arrays;

/** The norms of exponent s, from 1 to infinity. */
public final class Norms {
  private Norms() {}

  public static double of(double[] v, double s) {
    if (s == 2) {
      return Vectors.norm(v);
    }
    double largest = Math.abs(v[indexOfLargest(v)]);
    if (largest == 0 || s == Double.POSITIVE_INFINITY) {
      return largest;
    }
    double sum = 0;
    for (double entry : v) {
      sum += Math.abs(signedPower(entry / largest, s));
    }
    return largest * Math.pow(sum, 1 / s);
  }

  /** Writes the gradient of the norm at v, where it has the given value. */
  public static void gradient(double[] v, double norm, double s, double[] into) {
    Arrays.fill(into, 0);
    if (s == Double.POSITIVE_INFINITY) {
      int i = indexOfLargest(v);
      into[i] = Math.signum(v[i]);
    } else if (norm > 0) {
      for (int i = 0; i < v.length; i++) {
        into[i] = signedPower(v[i] / norm, s - 1);
      }
    }
  }

  public static double signedPower(double value, double exponent) {
    if (exponent == 0) {
      return Math.signum(value);
    }
    return exponent == 1 ? value : Math.copySign(Math.pow(Math.abs(value), exponent), value);
  }

  /** The exponent of the dual norm. */
  public static double conjugate(double s) {
    return s / (s - 1);
  }

  /** A NaN counts as largest, so that it is not lost. */
  private static int indexOfLargest(double[] v) {
    int largest = 0;
    for (int i = 1; i < v.length; i++) {
      largest = Double.compare(Math.abs(v[i]), Math.abs(v[largest])) > 0 ? i : largest;
    }
    return largest;
  }
}
