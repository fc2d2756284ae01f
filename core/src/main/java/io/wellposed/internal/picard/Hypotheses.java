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
  private static final double[] SLOPES = {1, 1.5, 2, 3, 4.5};
  private static final double[] LOG_SLOPE_PRIORS = {0, Math.log(4), Math.log(6), Math.log(4), 0};

  /** Only hypotheses within so much of the best score are kept. */
  private static final double SPAN = 8;

  /** Noise above 10% of the data's norm is doubted. */
  private static final double USUAL_NOISE = 0.01;

  /**
   * The noise's slope q, the most observations that a band counts for, and its factor in the
   * remainder.
   */
  record Colour(double slope, double cap, double beyond) {}

  private static final Colour[] COLOURS = {new Colour(0, 24, 1), new Colour(0.1, 4, 1.0 / 3)};

  /** One curve. The objects are reused. */
  static final class Curve {
    double crossing;
    double slope;
    Colour colour = COLOURS[0];
    int free;
    double level;

    /** The score, until all are known; then the probability. */
    double weight;

    /** The share of a band that is signal: the factor of Wiener's filter. */
    double signalShare(Plot plot, int band) {
      return band < free
          ? 1
          : 1 / (1 + Math.exp((colour.slope - slope) * (plot.position[band] - crossing)));
    }

    /** The energy that the noise has in a band. */
    double noise(Plot plot, int band) {
      double z = plot.position[band] - crossing;
      return plot.count[band] * level * (colour.slope == 0 ? 1 : Math.exp(colour.slope * z));
    }
  }

  private final List<Curve> curves = new ArrayList<>();
  private int count;
  private double best;

  // For each band.
  private final double[] price = new double[Plot.MOST_BANDS + 1];
  private final double[] nu = new double[Plot.MOST_BANDS + 1];
  private final double[] logNu = new double[Plot.MOST_BANDS + 1];
  private final double[] flattened = new double[Plot.MOST_BANDS + 1];
  private final double[] odds = new double[Plot.MOST_BANDS + 1];
  private double noiseCount;

  int count() {
    return count;
  }

  Curve get(int index) {
    return curves.get(index);
  }

  void weigh(Plot plot) {
    count = 0;
    best = Double.NEGATIVE_INFINITY;
    priceFreeBands(plot);
    int crossings = (int) Math.floor(-plot.lowest / LOG_4) + 7;
    for (Colour colour : COLOURS) {
      prepare(plot, colour);
      for (int p = 0; p < SLOPES.length; p++) {
        double rise = SLOPES[p] - colour.slope;
        for (int j = 0; j <= plot.bands; j++) {
          odds[j] = Math.exp(rise * plot.position[j]);
        }
        double factor = Math.exp(rise * LOG_4);
        for (int i = 0; i < crossings; i++) {
          score(plot, colour, p, -i * LOG_4);
          for (int j = 0; j <= plot.bands; j++) {
            odds[j] *= factor;
          }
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
      noiseCount += plot.count[j] * shape / plot.whole;
    }
  }

  /**
   * The chi-square likelihood at the best level, for every number of free bands, with and without
   * signal in the remainder.
   */
  private void score(Plot plot, Colour colour, int p, double crossing) {
    int last = plot.bands;
    double observations = 0;
    double sum = 0;
    double logs = 0;
    double restNu = plot.hasRemainder ? nu[last] : 0;
    double restLogs = plot.hasRemainder ? logNu[last] : 0;
    double restSignal = restNu * Math.log(1 + odds[last]);
    for (int free = last - 1; free >= 0; free--) {
      observations += nu[free];
      sum += nu[free] * flattened[free] / (1 + odds[free]);
      logs += logNu[free] - nu[free] * Math.log(1 + odds[free]);
      if (free > Math.max(0, last - 2)) {
        continue;
      }
      double prior = LOG_SLOPE_PRIORS[p] - 0.2 * crossing + price[free];
      for (int signal = 0; signal < 2; signal++) {
        double all = observations + restNu;
        double level = (sum + restNu * flattened[last] / (1 + signal * odds[last])) / all;
        double score =
            prior
                - signal * Math.log(5)
                + 0.5 * (logs + restLogs - signal * restSignal - all * Math.log(level));
        if (score > best - SPAN && level * noiseCount > USUAL_NOISE) {
          score -= 2 * Math.log(level * noiseCount / USUAL_NOISE);
        }
        if (score > best - SPAN) {
          keep(colour, SLOPES[p], crossing, free, level, score);
        }
      }
    }
  }

  private void keep(
      Colour colour, double slope, double crossing, int free, double level, double score) {
    if (count == curves.size()) {
      curves.add(new Curve());
    }
    Curve curve = curves.get(count++);
    curve.colour = colour;
    curve.slope = slope;
    curve.crossing = crossing;
    curve.free = free;
    curve.level = level;
    curve.weight = score;
    best = Math.max(best, score);
  }

  private void normalize() {
    int kept = 0;
    double total = 0;
    for (int h = 0; h < count; h++) {
      Curve curve = curves.get(h);
      if (curve.weight >= best - SPAN) {
        curve.weight = Math.exp(curve.weight - best);
        curve.level *= Math.exp(curve.colour.slope * curve.crossing);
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
        double share = get(h).signalShare(plot, j);
        mean +=
            get(h).weight
                * ((1 - share) * (1 - share) * plot.energy[j] + get(h).noise(plot, j) * share);
      }
      sum += Math.min(plot.energy[j], mean);
    }
    return Math.sqrt(sum);
  }
}
