package io.wellposed.internal.picard;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Curves through a {@link Plot}, weighted by how likely they make it. Each is a level N times
 * {@code exp(q z) + exp(p z)}, noise plus signal, where z is the position less the crossing a of
 * the two. Some leading bands may be free: pure signal that follows no law. The constants were
 * tuned.
 */
final class Hypotheses {
  private static final double LOG_4 = Math.log(4);
  private static final double LOG_5 = Math.log(5);
  private static final double[] SLOPES = {1, 1.5, 2, 3, 4.5};
  private static final double[] LOG_SLOPE_PRIORS = {0, Math.log(4), Math.log(6), Math.log(4), 0};

  /** Only hypotheses within so much of the best score are kept. */
  private static final double SPAN = 8;

  /** Noise above 10% of the data's norm is doubted. */
  private static final double USUAL_NOISE = 0.01;

  /** A kind of noise. */
  static final class Colour {
    /** The slope q. */
    final double slope;

    /** The most observations that a band counts for. */
    final double cap;

    /** The noise's factor in the remainder. */
    final double beyond;

    /** The noise's energy in each band of the latest plot, at a level of 1. */
    final double[] energy = new double[Plot.MOST_BANDS + 1];

    /** For each slope of the signal and each band: signal over noise, at a crossing of 0. */
    final double[][] odds = new double[SLOPES.length][Plot.MOST_BANDS + 1];

    Colour(double slope, double cap, double beyond) {
      this.slope = slope;
      this.cap = cap;
      this.beyond = beyond;
    }
  }
  ;

  /** One curve. The objects are reused. */
  final class Curve {
    Colour colour = colours[0];
    int slope;
    double crossing;

    /** What the crossing does to the odds. */
    double shift;

    int free;
    double level;

    /** The score, until all are known; then the probability. */
    double weight;

    /** Whether the two differ only in their levels and free bands. */
    boolean hasShapeOf(Curve other) {
      return colour == other.colour && slope == other.slope && crossing == other.crossing;
    }

    /** The share of a band that is signal: the factor of Wiener's filter. */
    double signalShare(int band) {
      double odds = colour.odds[slope][band] * shift;
      return band < free ? 1 : odds / (1 + odds);
    }
  }

  private final Colour[] colours = {new Colour(0, 24, 1), new Colour(0.1, 4, 1.0 / 3)};

  private final List<Curve> curves = new ArrayList<>();
  private int count;
  private double best;

  // For each band.
  private final double[] price = new double[Plot.MOST_BANDS + 1];
  private final double[] nu = new double[Plot.MOST_BANDS + 1];
  private final double[] logNu = new double[Plot.MOST_BANDS + 1];
  private final double[] flattened = new double[Plot.MOST_BANDS + 1];

  private double noiseCount;

  int count() {
    return count;
  }

  /** Curves of one shape follow each other, those with more free bands first. */
  Curve get(int index) {
    return curves.get(index);
  }

  void weigh(Plot plot) {
    count = 0;
    best = Double.NEGATIVE_INFINITY;
    priceFreeBands(plot);
    int crossings = (int) Math.floor(-plot.lowest / LOG_4) + 7;
    for (Colour colour : colours) {
      prepare(plot, colour);
      for (int p = 0; p < SLOPES.length; p++) {
        double rise = SLOPES[p] - colour.slope;
        for (int j = 0; j <= plot.bands; j++) {
          colour.odds[p][j] = Math.exp(rise * plot.position[j]);
        }
        double factor = Math.exp(rise * LOG_4);
        double shift = 1;
        for (int i = 0; i < crossings; i++, shift *= factor) {
          score(plot, colour, p, -i * LOG_4, shift);
        }
      }
    }
    normalize();
  }

  /** A free band costs more where the plot falls less than the Picard condition asks. */
  private void priceFreeBands(Plot plot) {
    price[0] = 0;
    for (int j = 0; j + 2 < plot.bands; j++) {
      double growth =
          (plot.height[j + 1] - plot.position[j + 1]) - (plot.height[j] - plot.position[j]);
      price[j + 1] =
          price[j]
              - 0.5 * Math.log(1 / plot.count[j] + 1.0 / 24)
              - 1.4
              - 0.75 * Math.max(0, growth);
    }
  }

  /** Takes the noise's own slope out of the plot. The crossing then only moves the level. */
  private void prepare(Plot plot, Colour colour) {
    noiseCount = 0;
    for (int j = 0; j <= plot.bands; j++) {
      boolean isRemainder = j == plot.bands;
      double shape = Math.exp(colour.slope * plot.position[j]) * (isRemainder ? colour.beyond : 1);
      nu[j] = 1 / (1 / plot.count[j] + (isRemainder ? 2 : 1) / colour.cap);
      flattened[j] = plot.density[j] / shape;
      logNu[j] = Math.log(nu[j]) + nu[j] * Math.log(flattened[j]);
      colour.energy[j] = plot.count[j] * shape;
      noiseCount += colour.energy[j] / plot.whole;
    }
  }

  /**
   * The chi-square likelihood at the best level, for every number of free bands, with and without
   * signal in the remainder.
   */
  private void score(Plot plot, Colour colour, int p, double crossing, double shift) {
    int last = plot.bands;
    double[] odds = colour.odds[p];
    double observations = plot.hasRemainder ? nu[last] : 0;
    double restSum = observations * flattened[last];
    double restWithSignal = restSum / (1 + odds[last] * shift);
    double restSignal = LOG_5 + 0.5 * observations * Logarithm.of(1 + odds[last] * shift);
    double sum = 0;
    double logs = plot.hasRemainder ? logNu[last] : 0;
    for (int free = last - 1; free >= 0; free--) {
      double height = 1 + odds[free] * shift;
      observations += nu[free];
      sum += nu[free] * flattened[free] / height;
      logs += logNu[free] - nu[free] * Logarithm.of(height);
      if (free > Math.max(0, last - 2)) {
        continue;
      }
      double common = LOG_SLOPE_PRIORS[p] - 0.2 * crossing + price[free] + 0.5 * logs;
      double each = 1 / observations;
      for (int signal = 0; signal < 2; signal++) {
        double level = (sum + (signal == 0 ? restSum : restWithSignal)) * each;
        double score = common - signal * restSignal - 0.5 * observations * Logarithm.of(level);
        if (score > best - SPAN && level * noiseCount > USUAL_NOISE) {
          score -= 2 * Logarithm.of(level * noiseCount / USUAL_NOISE);
        }
        if (score > best - SPAN) {
          Curve curve = next(score);
          curve.colour = colour;
          curve.slope = p;
          curve.crossing = crossing;
          curve.shift = shift;
          curve.free = free;
          curve.level = level;
        }
      }
    }
  }

  private Curve next(double score) {
    if (count == curves.size()) {
      curves.add(new Curve());
    }
    Curve curve = curves.get(count++);
    curve.weight = score;
    best = Math.max(best, score);
    return curve;
  }

  private void normalize() {
    int kept = 0;
    double total = 0;
    for (int h = 0; h < count; h++) {
      Curve curve = curves.get(h);
      if (curve.weight >= best - SPAN) {
        curve.weight = Math.exp(curve.weight - best);

        total += curve.weight;
        Collections.swap(curves, h, kept++);
      }
    }
    count = kept;
    for (int h = 0; h < count; h++) {
      curves.get(h).weight /= total;
    }
  }

  /** The probability that the noise floor has not been reached. */
  double beyond(Plot plot) {
    double sum = 0;
    for (int h = 0; h < count; h++) {
      sum += get(h).crossing < plot.position[plot.bands] ? get(h).weight : 0;
    }
    return sum;
  }

  /** The norm of the noise, as a share of the data's. */
  double noise(Plot plot) {
    double sum = plot.energy[plot.bands];
    for (int j = 0; j < plot.bands; j++) {
      double mean = 0;
      for (int h = 0; h < count; h++) {
        Curve curve = get(h);
        double share = curve.signalShare(j);
        double noise = curve.level * curve.colour.energy[j];
        mean += curve.weight * ((1 - share) * (1 - share) * plot.energy[j] + noise * share);
      }
      sum += Math.min(plot.energy[j], mean);
    }
    return Math.sqrt(sum);
  }
}
