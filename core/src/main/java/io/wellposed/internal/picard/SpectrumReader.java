package io.wellposed.internal.picard;

import io.wellposed.internal.Scope;
import io.wellposed.internal.kernel.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Reads a Picard plot from a known spectrum. It reveals one band after another, as a run of LSQR
 * would: judging all at once goes badly wrong more often.
 */
public final class SpectrumReader extends Reader {
  private final Ladder ladder;
  private final int[] indices;
  private final int length;
  private final int rows;
  private final double[] values;
  private final double[] data;
  private final double[] solution;
  private final double[] own;

  /** For each candidate, the bands on which the choice has seen it. */
  private final int[] described;

  /** The energy from each place on, with that outside the range. */
  private final double[] tails;

  /** For falling singular values, and so many data. */
  public SpectrumReader(double[] singularValues, int rows, Ladder ladder) {
    this.ladder = ladder;
    this.rows = rows;
    indices = IntStream.iterate(0, index -> index >= 0, ladder::next).toArray();
    values =
        Arrays.stream(singularValues)
            .map(value -> Math.max(Plot.LEAST_VALUE, value / singularValues[0]))
            .toArray();
    length = values.length;
    data = new double[length];
    solution = new double[length];
    own = new double[length];
    described = new int[indices.length];
    tails = new double[length + 1];
  }

  /** Whether some falling values are far enough apart for a plot. */
  public static boolean isWorthReading(double[] values, int rows) {
    return bandWidth(values[0] / values[values.length - 1], rows) > 0;
  }

  /**
   * The index of the iterate to take, or -1 if the problem is to be solved.
   *
   * @param coefficients the data's, for the left singular vectors
   * @param outside the norm of the rest of the data
   */
  public int read(double[] coefficients, double outside) {
    double norm = Vectors.hypot(Vectors.norm(coefficients, length), outside);
    isJudged = false;
    tails[length] = outside / norm * (outside / norm);
    for (int i = length - 1; i >= 0; i--) {
      data[i] = coefficients[i] / norm;
      tails[i] = tails[i + 1] + data[i] * data[i];
    }
    plot.bands = 0;
    choice.clear(indices.length);
    Arrays.fill(described, 0);
    int candidates = 0;
    double width = length == 0 ? 0 : bandWidth(1 / values[length - 1], rows);
    for (int from = 0, to; from < length && norm > 0 && width > 0; from = to) {
      to = Plot.endOfBand(values, from, length, width);
      reveal(from, to);
      while (candidates < indices.length && (to == length || isWithin(candidates, to))) {
        candidates++;
      }
      boolean mayEnd = to == length || NARROW * values[to - 1] <= 1;
      if (mayEnd && candidates > 0 && judge(candidates, to == length) && floorHolds(to)) {
        break;
      }
    }
    return isJudged && choice.pick < indices.length - 1 ? indices[choice.pick] : -1;
  }

  private void reveal(int from, int to) {
    plot.add(values, data, from, to, to - from);
    plot.close(rows - to, tails[to]);
    for (int i = from; i < to; i++) {
      solution[i] = data[i] / values[i];
    }
  }

  @Override
  void describe(int candidates) {
    int to = plot.start[plot.bands];
    for (int l = 0; l < candidates; l++) {
      int from = plot.start[described[l]];
      ladder.factors(indices[l], from, to, own);
      for (int i = from; i < to; i++) {
        own[i] *= solution[i];
      }
      while (described[l] < plot.bands) {
        choice.describe(plot, described[l]++, l, solution, own);
      }
      Scope.spend(10L * (to - from));
    }
  }

  /** Whether a candidate keeps at most half of the first value that is still hidden. */
  private boolean isWithin(int candidate, int hidden) {
    ladder.factors(indices[candidate], hidden, hidden + 1, own);
    return own[hidden] <= 0.5;
  }

  /**
   * A level stretch of signal passes for noise; but then the plot falls far below it further on.
   */
  private boolean floorHolds(int hidden) {
    double floor = tails[hidden] / Math.max(1, rows - hidden);
    for (int i = hidden; i <= length && rows - i >= 12; i++) {
      if (15 * tails[i] < floor * (rows - i)) {
        return false;
      }
    }
    return true;
  }
}
