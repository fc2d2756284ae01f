package io.wellposed.testing;

import io.wellposed.operator.DenseMatrix;
import java.util.stream.IntStream;

/** Signals, blurs and deterministic noise that several papers' checks share. */
public final class Signals {
  private Signals() {}

  /** sin(i^2) for i = 1, 2, ... */
  public static double[] sines(int count) {
    return Fixtures.tabulate(count, i -> Math.sin((i + 1.0) * (i + 1)));
  }

  /** The data plus those sines, scaled to a norm. */
  public static double[] withSines(double[] data, double norm) {
    return Fixtures.plus(data, norm / Fixtures.norm(sines(data.length)), sines(data.length));
  }

  public static double error(double[] x, double[] exact) {
    return Fixtures.norm(Fixtures.plus(x, -1, exact)) / Fixtures.norm(exact);
  }

  /** Donoho and Johnstone's blocks. */
  public static double[] blocks(int n) {
    int[] places = {10, 13, 15, 23, 25, 40, 44, 65, 76, 78, 81};
    double[] jumps = {4, -5, 3, -4, 5, -4.2, 2.1, 4.3, -3.1, 2.1, -4.2};
    return Fixtures.tabulate(
        n,
        i ->
            IntStream.range(0, places.length)
                .filter(j -> 100 * (i + 1) > places[j] * n)
                .mapToDouble(j -> jumps[j])
                .sum());
  }

  public static DenseMatrix blur(int n, double sigma, int band) {
    return DenseMatrix.of(
        n,
        n,
        (i, j) ->
            Math.abs(i - j) < band
                ? Math.exp(-Math.pow((i - j) / sigma, 2) / 2) / (sigma * Math.sqrt(2 * Math.PI))
                : 0);
  }
}
