package io.wellposed.internal.picard;

import java.util.Arrays;

/**
 * Chooses among candidates for x, the most regularised first. Each hypothesis implies an expected
 * error for each candidate; the pick has the least expected loss against the best one.
 */
final class Choice {
  /** The last candidate is taken unless it loses by this much. */
  private static final double INDIFFERENT = 0.02;

  /** For each band and candidate, the share that it keeps. */
  private final double[][] kept = new double[Plot.MOST_BANDS][0];

  /** For each candidate, the squared error from keeping unequal shares within bands. */
  private double[] scatter = {};

  private double[] risk = {};
  private double[] loss = {};

  int pick;

  /** By how much the last candidate loses to the best. */
  double rise;

  /** Forgets all bands, and makes room for so many candidates. */
  void clear(int candidates) {
    if (scatter.length < candidates) {
      scatter = new double[candidates];
      risk = new double[candidates];
      loss = new double[candidates];
    }
    Arrays.fill(scatter, 0);
  }

  /**
   * Describes a candidate on one band of the plot.
   *
   * @param own its coefficients of A x, beside those of the data
   */
  void describe(
      Plot plot,
      int band,
      int candidate,
      double[] values,
      double[] data,
      double[] own,
      int from,
      int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += own[i] * data[i] / (values[i] * values[i]);
    }
    double share = sum / plot.size[band];
    for (int i = from; i < to; i++) {
      double off = (own[i] - share * data[i]) / values[i];
      scatter[candidate] += off * off;
    }
    if (kept[band].length < scatter.length) {
      kept[band] = Arrays.copyOf(kept[band], scatter.length);
    }
    kept[band][candidate] = share;
  }

  /** Among so many of the first candidates. */
  void choose(Plot plot, Hypotheses hypotheses, int candidates) {
    Arrays.fill(loss, 0);
    for (int h = 0; h < hypotheses.count(); h++) {
      Hypotheses.Curve curve = hypotheses.get(h);
      double least = assess(plot, curve, candidates);
      for (int l = 0; l < candidates; l++) {
        double u = 0.5 * Math.log(risk[l] / least);
        loss[l] += curve.weight * u * (0.2 + Math.min(u, 3));
      }
    }
    pick = 0;
    for (int l = 1; l < candidates; l++) {
      pick = loss[l] < loss[pick] ? l : pick;
    }
    rise = loss[candidates - 1] - loss[pick];
    pick = rise < INDIFFERENT ? candidates - 1 : pick;
  }

  /** By how much a candidate loses to the pick. */
  double regret(int candidate) {
    return loss[candidate] - loss[pick];
  }

  /** Sets each candidate's expected squared error under one curve, and returns the least. */
  private double assess(Plot plot, Hypotheses.Curve curve, int candidates) {
    System.arraycopy(scatter, 0, risk, 0, candidates);
    double unavoidable = Double.MIN_NORMAL;
    for (int j = 0; j < plot.bands; j++) {
      double share = curve.signalShare(plot, j);
      unavoidable += 1.5 * curve.noise(plot, j) * share * Math.exp(-plot.position[j]);
      double size = plot.size[j];
      double[] own = kept[j];
      for (int l = 0; l < candidates; l++) {
        risk[l] += size * (share - own[l]) * (share - own[l]);
      }
    }
    double least = Double.POSITIVE_INFINITY;
    for (int l = 0; l < candidates; l++) {
      risk[l] += unavoidable;
      least = risk[l] < least ? risk[l] : least;
    }
    return least;
  }
}
