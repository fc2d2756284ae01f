package io.wellposed.internal.picard;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;

/**
 * Reads a Picard plot from the scalars of LSQR, without a decomposition of A. At ever wider spaced
 * <i>looks</i> the iterate becomes a candidate, and the plot so far is judged.
 */
public final class RitzReader extends Reader {
  public static final int MOST_CANDIDATES = 24;

  /** At this optimality LSQR has seen all that it can, and the look is the last. */
  public static final double SOLVED = 1e-13;

  /** An end before this step is early. With many data, where steps are dear, it is half of that. */
  public static final int EARLY = 56;

  private static final int MANY_DATA = 1000;

  /** A probation lasts at least up to this step. */
  private static final int PROBATION = 48;

  /** A problem is mild while its condition number is below this. */
  private static final double MILD = 300;

  /** The regret that refutes a pick on probation. */
  private static final double REFUTED = 0.3;

  /** From this step on, a condition number that stands still is trusted. */
  private static final int SETTLED = 24;

  private final Ritz ritz = new Ritz();

  /** The candidates' indices, rising. One place is spare. */
  private final int[] indices = new int[MOST_CANDIDATES + 1];

  private int candidates;
  private int nextLook;
  private int pick;
  private double condition;
  private final Residuals residuals = new Residuals();

  /**
   * A level stretch of signal can pass for noise. So an early end on a mild problem, with a
   * residual that is not like noise, is put on probation up to this step, and stands unless that
   * refutes it. It is 0 before, and -1 after a refutation.
   */
  private int probation;

  private double rest;

  // The components that the latest look has kept.
  private int count;
  private double largest;
  private double[] values = {};
  private double[] data = {};
  private double[] solution = {};
  private double[] own = {};
  private double[][] rows = {};
  private int[] places = {};

  public void reset() {
    ritz.steps = 0;
    candidates = 0;
    nextLook = 1;
    probation = 0;

    pick = 0;
    isJudged = false;
  }

  /**
   * Notes a step, with phi and the residual norm as shares of the data's norm. Returns whether a
   * look is due.
   */
  public boolean step(double rho, double theta, double phi, double residual) {
    ritz.add(rho, theta, phi);
    rest = residual * residual;
    return ritz.steps >= nextLook;
  }

  public int steps() {
    return ritz.steps;
  }

  /** The index of the iterate that the latest look picked. */
  public int pick() {
    return pick;
  }

  public boolean isCandidate(int index) {
    for (int l = 0; l < candidates; l++) {
      if (indices[l] == index) {
        return true;
      }
    }
    return false;
  }

  /** Makes the latest iterate a candidate. That may drop an earlier one. */
  public void nominate() {
    int k = ritz.steps;
    // A look costs k^2, so long runs take fewer.
    nextLook = k + Math.max(1, k / (k < 500 ? 8 : 3));
    if (isCandidate(k)) {
      return;
    }
    indices[candidates++] = k;
    if (candidates > MOST_CANDIDATES) {
      int drop = -1;
      for (int l = 1; l + 1 < candidates; l++) {
        if (indices[l] != pick && (drop < 0 || gap(l) < gap(drop))) {
          drop = l;
        }
      }
      System.arraycopy(indices, drop + 1, indices, drop, --candidates - drop);
    }
  }

  private double gap(int l) {
    return (double) indices[l + 1] / indices[l - 1];
  }

  /**
   * Judges the run so far, and returns whether it can end.
   *
   * @param residual writes the latest weighted residual; it is asked only within {@link #EARLY}
   *     steps
   */
  public boolean look(Probe probe, boolean isLast, Consumer<double[]> residual) {
    int k = ritz.steps;
    rows = ritz.decompose(k, indices);
    double before = condition;
    condition = ritz.values[0] / ritz.values[ritz.size - 1];
    double width = bandWidth(condition, probe.rows());
    // A small condition number that has stopped growing is that of A itself.
    boolean mayEnd =
        condition >= NARROW || (width < 2 && k >= SETTLED && condition < 1.02 * before);
    if (width == 0 || !(mayEnd || isLast)) {
      isJudged = false;
      pick = k;
      return false;
    }
    Probe.Counts counts = probe.after((2 * k + 2) / 3);
    select(probe.rows());
    draw(counts, probe.rows(), width);

    boolean ends = judge(candidates, isLast || probation > 0) && mayEnd;
    if (probation > 0) {
      if (choice.regret(Arrays.binarySearch(indices, 0, candidates, pick)) < REFUTED) {
        return k >= probation;
      }
      probation = -1;
    }
    pick = indices[choice.pick];
    int early = probe.rows() > MANY_DATA ? EARLY / 2 : Math.min(EARLY, probe.rows() / 3);
    if (ends && probation == 0 && !isLast && k < early && condition < MILD) {
      residuals.load(probe, residual);
      if (residuals.isSpiky() || residuals.isCorrelated(k)) {
        probation = Math.max(PROBATION, 2 * k);
        return false;
      }
    }
    return ends;
  }

  /** Leaves out the half-formed copies of converged values, which carry next to no energy. */
  private void select(int m) {
    int k = ritz.size;
    if (values.length < k) {
      values = new double[ritz.values.length];
      data = new double[values.length];
      solution = new double[values.length];
      own = new double[values.length];
      places = new int[values.length];
    }
    largest = ritz.values[0];
    count = 0;
    for (int i = 0; i < k; i++) {
      double coefficient = rows[i][candidates - 1];
      if (i == 0 || i == k - 1 || coefficient * coefficient > 0.001 * rest / m) {
        values[count] = Math.max(Plot.LEAST_VALUE, ritz.values[i] / largest);
        data[count] = coefficient;
        solution[count] = coefficient / values[count];
        places[count++] = i;
      }
    }
  }

  private void draw(Probe.Counts counts, int m, double width) {
    plot.bands = 0;
    double above = 0;
    for (int from = 0, to; from < count; from = to) {
      to = Plot.endOfBand(values, from, count, width);
      double upTo = counts.above(largest * (values[to - 1] + (to < count ? values[to] : 0)) / 2);

      plot.add(values, data, from, to, upTo - above);
      above = upTo;
    }
    plot.close(m - above, rest);
  }

  @Override
  void describe(int howMany) {
    choice.clear(howMany);
    for (int l = 0; l < howMany; l++) {
      for (int i = 0; i < count; i++) {
        own[i] = rows[places[i]][l] / values[i];
      }
      describeOwn(l);
    }
  }

  private void describeOwn(int candidate) {
    for (int j = 0; j < plot.bands; j++) {
      choice.describe(plot, j, candidate, solution, own);
    }
  }

  /**
   * After a look that judged: the best gain of a filter on the same plot, from eight to a decade.
   *
   * @param filter the share that is kept, as a function of the gain times the squared singular
   *     value
   */
  public double gainFor(DoubleUnaryOperator filter) {
    double lowest = values[count - 1];
    int gains = 9 + (int) Math.ceil(8 * Math.log10(8 / (lowest * lowest)));
    choice.clear(gains);
    for (int l = 0; l < gains; l++) {
      double gain = gain(l);
      for (int i = 0; i < count; i++) {
        own[i] = filter.applyAsDouble(gain * values[i] * values[i]) * solution[i];
      }
      describeOwn(l);
    }
    choice.choose(plot, hypotheses, gains);
    return gain(choice.pick) / (largest * largest);
  }

  private static double gain(int l) {
    return Math.pow(10, (l - 8) / 8.0);
  }
}
