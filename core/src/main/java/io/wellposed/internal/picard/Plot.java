package io.wellposed.internal.picard;

/**
 * A Picard plot: the data's energy for each singular value, in bands of singular values. It falls
 * like a power while the signal dominates, and is level where noise does. After the bands comes the
 * <i>remainder</i>: all directions that have not been seen.
 */
final class Plot {
  /** Lower singular values do not enter, so that no power of one overflows. */
  static final double LEAST_VALUE = 1e-29;

  static final int MOST_BANDS = 100;
  private static final double LEAST_ENERGY = 1e-34;

  /** The number of bands, which is also the place of the remainder. */
  int bands;

  /** The number of singular values in each. */
  final double[] count = new double[MOST_BANDS + 1];

  final double[] energy = new double[MOST_BANDS + 1];

  /** The place of each band's first singular value. */
  final int[] start = new int[MOST_BANDS + 1];

  /** The mean logarithm of the squared singular values, weighted by their energies. */
  final double[] position = new double[MOST_BANDS + 1];

  /** The squared norm of each band's part of the least-squares solution. */
  final double[] size = new double[MOST_BANDS + 1];

  /** The energy for each singular value, and its logarithm. */
  final double[] density = new double[MOST_BANDS + 1];

  final double[] height = new double[MOST_BANDS + 1];

  /**
   * The squared norm of the whole data, where the plot is that of a start's residual. At least 1.
   */
  double whole = 1;

  /** Whether any direction is left for the remainder. */
  boolean hasRemainder;

  /** The logarithm of the least squared singular value. */
  double lowest;

  /**
   * The end of the band that begins at a place: the first value that is lower by more than a
   * factor.
   */
  static int endOfBand(double[] values, int from, int length, double width) {
    int to = from + 1;
    while (to < length && values[to] >= values[from] / width) {
      to++;
    }
    return to;
  }

  static double energy(double coefficient) {
    return Math.max(coefficient * coefficient, LEAST_ENERGY);
  }

  /** Adds the band of some singular values, given over the first, with the data's coefficients. */
  void add(double[] values, double[] coefficients, int from, int to, double howMany) {
    double sum = 0;
    double moment = 0;
    double squaredNorm = 0;
    for (int i = from; i < to; i++) {
      double share = energy(coefficients[i]);
      sum += share;
      moment += share * 2 * Logarithm.of(values[i]);
      squaredNorm += share / (values[i] * values[i]);
    }
    lowest = 2 * Math.log(values[to - 1]);
    size[bands] = squaredNorm;
    start[bands + 1] = to;
    set(bands++, Math.max(1, howMany), sum, moment / sum);
  }

  /** Sets the remainder, a little below the last band. */
  void close(double howMany, double rest) {
    hasRemainder = howMany > 0.5;
    set(bands, Math.max(0.5, howMany), rest, lowest - Math.log(8));
  }

  private void set(int band, double howMany, double sum, double where) {
    count[band] = howMany;
    energy[band] = sum;
    position[band] = where;
    density[band] = Math.max(sum / howMany, LEAST_ENERGY);
    height[band] = Math.log(density[band]);
  }
}
