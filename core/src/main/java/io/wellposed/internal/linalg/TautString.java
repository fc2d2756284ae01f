package io.wellposed.internal.linalg;

import java.util.Arrays;

/**
 * Minimises {@code |x - v|^2 / 2 + lambda sum |x[i+1] - x[i]|} exactly. The running sum of x is the
 * shortest string that stays within lambda of that of v. Not thread-safe.
 */
final class TautString {
  private final double[] sums;

  TautString(int length) {
    sums = new double[length + 1];
  }

  /** Replaces v by x. */
  void denoise(double[] v, double lambda) {
    int n = v.length;
    for (int i = 0; i < n; i++) {
      sums[i + 1] = sums[i] + v[i];
    }
    double height = 0;
    for (int from = 0; from < n; ) {
      // The range of slopes that lead straight through the tube so far, and where each touches it.
      double least = Double.NEGATIVE_INFINITY;
      double most = Double.POSITIVE_INFINITY;
      int floor = from;
      int ceiling = from;
      boolean bendsUp = false;
      for (int k = from + 1; k <= n; k++) {
        double room = k < n ? lambda : 0;
        double low = (sums[k] - room - height) / (k - from);
        double high = (sums[k] + room - height) / (k - from);
        bendsUp = low > most;
        if (bendsUp || high < least) {
          break;
        }
        if (!(low < least)) {
          least = low;
          floor = k;
        }
        if (high <= most) {
          most = high;
          ceiling = k;
        }
      }
      int to = bendsUp ? ceiling : floor;
      Arrays.fill(v, from, to, bendsUp ? most : least);
      height = sums[to] + (bendsUp ? lambda : -lambda);
      from = to;
    }
  }
}
