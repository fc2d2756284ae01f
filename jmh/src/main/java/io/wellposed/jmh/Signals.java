package io.wellposed.jmh;

import io.wellposed.internal.kernel.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** The solutions and the noise of the rules' benchmark. */
final class Signals {
  /** The kinds of noise. */
  enum Noise {
    WHITE,
    COLOURED,
    POISSON,
    MODEL_ERROR
  }

  private Signals() {}

  static double midpoint(int i, int n) {
    return (i + 0.5) / n;
  }

  static double[] sample(int n, DoubleUnaryOperator f) {
    return IntStream.range(0, n).mapToDouble(i -> f.applyAsDouble(midpoint(i, n))).toArray();
  }

  static double bell(double t, double centre, double width) {
    return Math.exp(-Math.pow((t - centre) / width, 2));
  }

  private static double where(boolean condition) {
    return condition ? 1 : 0;
  }

  /** Smooth, blocky, spiky and mixed. */
  static List<double[]> lines(int n) {
    double[] spiky = new double[n];
    double[] places = {0.15, 0.4, 0.47, 0.8};
    double[] heights = {1, 0.6, 0.8, 0.4};
    for (int k = 0; k < places.length; k++) {
      spiky[(int) (n * places[k])] = heights[k];
    }
    return List.of(
        sample(n, t -> bell(t, 0.4, 0.12) + 0.5 * bell(t, 0.75, 0.06)),
        sample(n, t -> where(Math.abs(t - 0.3) < 0.12) + 0.5 * where(Math.abs(t - 0.72) < 0.08)),
        spiky,
        sample(
            n,
            t ->
                t * (1 - t) * Math.pow(Math.sin(7 * t), 2)
                    + 0.2 * bell(t, 0.55, 0.015)
                    + 0.1 * where(t > 0.85)));
  }

  /** Spikes, a wave, a rough field, a bell with a ripple or with spikes, or steps, by turns. */
  static double[] random(int n, int seed) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    double[] x = new double[n];
    switch (seed % 6) {
      case 0 ->
          random
              .ints(1 + random.nextInt(8), 0, n)
              .boxed()
              .toList()
              .forEach(i -> x[i] = random.nextGaussian());
      case 1 -> {
        double rate = Math.PI * (1 + 30 * random.nextDouble());
        double offset = random.nextGaussian();
        Arrays.setAll(x, i -> offset + Math.sin(rate * midpoint(i, n) + offset));
      }
      case 2 -> {
        double memory = 1 - Math.pow(0.01, random.nextDouble());
        Arrays.setAll(x, i -> random.nextGaussian() + (i == 0 ? 0 : memory * x[i - 1]));
      }
      case 3, 4 -> {
        double height = Math.pow(0.03, random.nextDouble());
        double rate = Math.PI * n * (0.1 + 0.6 * random.nextDouble());
        Arrays.setAll(
            x,
            i ->
                bell(midpoint(i, n), 0.45, 0.2)
                    + height
                        * (seed % 6 == 3
                            ? Math.sin(rate * midpoint(i, n))
                            : where(random.nextDouble() < 4.0 / n)));
      }
      default ->
          Arrays.setAll(
              x, i -> i == 0 || random.nextDouble() < 6.0 / n ? random.nextGaussian() : x[i - 1]);
    }
    return x;
  }

  /** Smooth, blocky, spiky and, where the data are at hand, the satellite. */
  static List<double[]> images(int side) {
    double[] spiky = new double[side * side];
    for (long j = 1; j <= 25; j++) {
      spiky[(int) ((7919 * j * j * j + 13 * j) % spiky.length)] = 1 / Math.sqrt((double) j);
    }
    List<double[]> images = new ArrayList<>();
    images.add(
        image(
            side,
            (u, v) ->
                Math.exp(-ellipse(u, v, -0.2, 0.1, 0.35, 0.25))
                    + 0.6 * Math.exp(-ellipse(u, v, 0.4, -0.3, 0.15, 0.2))));
    images.add(
        image(
            side,
            (u, v) ->
                where(ellipse(u, v, 0, 0, 0.7, 0.85) < 1)
                    - 0.6 * where(ellipse(u, v, -0.2, 0.2, 0.2, 0.35) < 1)
                    + 0.5 * where(ellipse(u, v, 0.3, -0.3, 0.15, 0.15) < 1)));
    images.add(spiky);
    if (VariationTable.hasSatellite()) {
      double[] large = VariationTable.satellite();
      double[] small = new double[side * side];
      for (int k = 0; k < large.length; k++) {
        small[k / 256 * side / 256 * side + k % 256 * side / 256] += large[k];
      }
      images.add(small);
    }
    return images;
  }

  private static double ellipse(double u, double v, double a, double b, double c, double d) {
    return Math.pow((u - a) / c, 2) + Math.pow((v - b) / d, 2);
  }

  private static double[] image(int side, DoubleBinaryOperator f) {
    return IntStream.range(0, side * side)
        .mapToDouble(
            k ->
                f.applyAsDouble(2 * midpoint(k % side, side) - 1, 2 * midpoint(k / side, side) - 1))
        .toArray();
  }

  /** Noise of norm 1 for exact data y. */
  static double[] noise(Noise kind, double[] y, Random random) {
    int m = y.length;
    double[] e = new double[m];
    double floor = 0.01 * Vectors.largest(y);
    Arrays.setAll(
        e,
        i ->
            random.nextGaussian() * (kind == Noise.POISSON ? Math.sqrt(Math.abs(y[i]) + floor) : 1)
                + (kind == Noise.COLOURED && i > 0 ? 0.7 * e[i - 1] : 0));
    Vectors.normalize(e);
    if (kind == Noise.MODEL_ERROR) {
      double phase = 2 * Math.PI * random.nextDouble();
      double[] shift = new double[m];
      double[] gain = new double[m];
      Arrays.setAll(shift, i -> y[Math.min(m - 1, i + 1)] - y[Math.max(0, i - 1)]);
      Arrays.setAll(gain, i -> y[i] * Math.sin(9 * midpoint(i, m) + phase));
      Vectors.normalize(shift);
      Vectors.normalize(gain);
      Arrays.setAll(e, i -> shift[i] + gain[i] + 0.5 * e[i]);
      Vectors.normalize(e);
    }
    return e;
  }
}
