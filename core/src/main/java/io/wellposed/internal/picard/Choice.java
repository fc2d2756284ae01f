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

  /**
   * For each number of free bands and each candidate: the scatter, and the error on those bands.
   */
  private final double[][] onFree = new double[Plot.MOST_BANDS][0];

  /** For each candidate, the error on the other bands under the curve at hand. */
  private double[] onRest = {};

  /** For each band, 1.5 over its squared singular value. */
  private final double[] magnification = new double[Plot.MOST_BANDS];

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
      onRest = new double[candidates];
      loss = new double[candidates];
    }
    Arrays.fill(scatter, 0);
  }

  /**
   * Describes a candidate on one band of the plot.
   *
   * @param own its coefficients of x, beside those of the least-squares solution
   */
  void describe(Plot plot, int band, int candidate, double[] solution, double[] own) {
    int from = plot.start[band];
    int to = plot.start[band + 1];
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += own[i] * solution[i];
    }
    double share = sum / plot.size[band];
    double squares = 0;
    for (int i = from; i < to; i++) {
      double off = own[i] - share * solution[i];
      squares += off * off;
    }
    scatter[candidate] += squares;
    if (kept[band].length < scatter.length) {
      kept[band] = Arrays.copyOf(kept[band], scatter.length);
      onFree[band] = new double[scatter.length];
    }
    kept[band][candidate] = share;
  }

  /** Among so many of the first candidates. */
  void choose(Plot plot, Hypotheses hypotheses, int candidates) {
    System.arraycopy(scatter, 0, onFree[0], 0, candidates);
    for (int j = 0; j < plot.bands; j++) {
      magnification[j] = 1.5 * Math.exp(-plot.position[j]);
      if (j > 0) {
        System.arraycopy(onFree[j - 1], 0, onFree[j], 0, candidates);
        addError(plot, j - 1, 1, onFree[j], candidates);
      }
    }
    Arrays.fill(loss, 0);
    for (int h = 0, summedFrom = 0; h < hypotheses.count(); h++) {
      Hypotheses.Curve curve = hypotheses.get(h);
      if (h == 0 || !curve.hasShapeOf(hypotheses.get(h - 1))) {
        Arrays.fill(onRest, 0, candidates, 0);
        summedFrom = plot.bands;
      }
      for (; summedFrom > curve.free; summedFrom--) {
        addError(plot, summedFrom - 1, curve.signalShare(summedFrom - 1), onRest, candidates);
      }
      addLoss(plot, curve, candidates);
    }
    pick = 0;
    for (int l = 1; l < candidates; l++) {
      pick = loss[l] < loss[pick] ? l : pick;
    }
    rise = loss[candidates - 1] - loss[pick];
    pick = rise < INDIFFERENT ? candidates - 1 : pick;
  }

  /** Adds each candidate's squared error on a band of which some share is signal. */
  private void addError(Plot plot, int band, double share, double[] errors, int candidates) {
    double size = plot.size[band];
    double[] own = kept[band];
    for (int l = 0; l < candidates; l++) {
      errors[l] += size * (share - own[l]) * (share - own[l]);
    }
  }

  /** Adds what each candidate loses to the best one under a curve. */
  private void addLoss(Plot plot, Hypotheses.Curve curve, int candidates) {
    double unavoidable = 0;
    for (int j = 0; j < plot.bands; j++) {
      unavoidable += curve.colour.energy[j] * curve.signalShare(j) * magnification[j];
    }
    unavoidable = curve.level * unavoidable + Double.MIN_NORMAL;
    double[] first = onFree[curve.free];
    double least = Double.POSITIVE_INFINITY;
    for (int l = 0; l < candidates; l++) {
      risk[l] = first[l] + onRest[l] + unavoidable;
      least = risk[l] < least ? risk[l] : least;
    }
    double logLeast = Logarithm.of(least);
    for (int l = 0; l < candidates; l++) {
      double u = 0.5 * (Logarithm.of(risk[l]) - logLeast);
      loss[l] += curve.weight * u * (0.2 + (u < 3 ? u : 3));
    }
  }

  /** By how much a candidate loses to the pick. */
  double regret(int candidate) {
    return loss[candidate] - loss[pick];
  }
}
