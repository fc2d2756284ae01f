package io.wellposed;

import io.wellposed.internal.Counted;
import io.wellposed.internal.Require;
import io.wellposed.internal.kernel.Vectors;

/**
 * The size of the noise in the data: stated in one of three ways, or estimated from each b anew. An
 * estimate from k values is off by about 1/sqrt(k) of itself, so allow for that in a rule's tau.
 */
public final class Noise {
  @FunctionalInterface
  private interface Formula {
    /** The data are those that count. */
    double norm(double[] data, double dataNorm, Counted counted);
  }

  /** Differences beyond so many standard deviations count as signal. */
  private static final double CLIP = 3;

  /** The standard deviation that is left of a normal distribution clipped like that. */
  private static final double CLIPPED = 0.985;

  final boolean isPerSample;
  private final String description;
  private final Formula formula;

  private Noise(String description, boolean isPerSample, Formula formula) {
    this.isPerSample = isPerSample;
    this.description = description;
    this.formula = formula;
  }

  /** The norm of the whole noise vector. */
  public static Noise norm(double norm) {
    Require.nonNegative("the noise norm", norm);
    return new Noise("noise norm " + norm, false, (data, dataNorm, counted) -> norm);
  }

  /** The noise norm as a share of the norm of the data: 0.01 for 1%. */
  public static Noise relative(double share) {
    Require.nonNegative("the relative noise level", share);
    return new Noise(
        "relative noise " + share, false, (data, dataNorm, counted) -> share * dataNorm);
  }

  /**
   * The standard deviation of each datum. For m data of positive weight, the noise norm is sqrt(m)
   * times this.
   */
  public static Noise perSample(double sigma) {
    Require.nonNegative("the noise per sample", sigma);
    return new Noise(
        "noise per sample " + sigma,
        true,
        (data, dataNorm, counted) -> sigma * Math.sqrt(data.length));
  }

  /**
   * Estimates white noise from the second differences of the data, which must be in order and
   * smooth apart from a few jumps. Runs of equal values, as from padding or saturation, count as
   * free of noise.
   */
  public static Noise fromDifferences() {
    return new Noise(
        "noise from differences", true, (data, dataNorm, counted) -> ofDifferences(data, dataNorm));
  }

  /**
   * Estimates the noise from its scatter about a straight line, in a stretch that holds no other
   * signal.
   *
   * @param to one past the stretch's last index
   */
  public static Noise fromQuietStretch(int from, int to) {
    Require.atLeast(
        "the length of the quiet stretch", to - Require.atLeast("its start", from, 0), 3);
    return new Noise(
        "noise from b[" + from + ".." + to + ")",
        true,
        (data, dataNorm, counted) ->
            ofStretch(data, dataNorm, counted.before(from), counted.before(to)));
  }

  /** The noise norm for the given data. */
  public double normFor(double[] data) {
    return normFor(data, Vectors.norm(data), Counted.all(data.length));
  }

  double normFor(double[] data, double dataNorm, Counted counted) {
    return formula.norm(data, dataNorm, counted);
  }

  private static double ofDifferences(double[] data, double dataNorm) {
    Require.atLeast("the number of data for a noise estimate", data.length, 3);
    double unit = dataNorm > 0 ? dataNorm : 1;
    double spread = Double.POSITIVE_INFINITY;
    int flat = 0;
    for (int i = 2; i < data.length; i++) {
      flat += isFlat(data, i) ? 1 : 0;
    }
    for (int round = 0; round < 20; round++) {
      double sum = 0;
      int count = 0;
      for (int i = 2; i < data.length; i++) {
        double difference = (data[i] - 2 * data[i - 1] + data[i - 2]) / unit;
        if (Math.abs(difference) <= CLIP * spread && !isFlat(data, i)) {
          sum += difference * difference;
          count++;
        }
      }
      double previous = spread;
      spread = Math.sqrt(sum / Math.max(1, count)) / CLIPPED;
      if (spread >= 0.999 * previous) {
        break;
      }
    }
    return unit * spread * Math.sqrt((1 - flat / (data.length - 2.0)) * data.length / 6);
  }

  private static boolean isFlat(double[] data, int last) {
    return data[last] == data[last - 1] && data[last] == data[last - 2];
  }

  private static double ofStretch(double[] data, double dataNorm, int from, int to) {
    Require.atLeast("the number of data for that quiet stretch", data.length, to);
    double unit = dataNorm > 0 ? dataNorm : 1;
    double count =
        Require.atLeast("the number of data that count in the quiet stretch", to - from, 3);
    double middle = from + (count - 1) / 2;
    double mean = 0;
    double slope = 0;
    for (int i = from; i < to; i++) {
      mean += data[i] / unit / count;
      slope += data[i] / unit * (i - middle) * 12 / (count * (count * count - 1));
    }
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += Math.pow(data[i] / unit - mean - slope * (i - middle), 2);
    }
    return unit * Math.sqrt(sum / (count - 2) * data.length);
  }

  @Override
  public String toString() {
    return description;
  }
}
