package io.wellposed.internal.kernel;

/**
 * Products of some rows of a table with one vector. Four rows share each load of that vector. An
 * instance holds scratch, so it serves one thread. Nothing is allocated.
 */
public final class Fours {
  private final TileKernels kernels;
  private final double[] sums = new double[4 * Kernels.MOST_LANES];
  private final double[][] rest = new double[4][];

  public Fours() {
    this(TileKernels.ACTIVE);
  }

  Fours(TileKernels kernels) {
    this.kernels = kernels;
  }

  /** Sets {@code out[k] <- rows[k] . x} for k in [first, end), over the entries [from, to). */
  public void dots(
      double[][] rows, int first, int end, double[] x, int from, int to, double[] out) {
    int lanes = kernels.width() / 2;
    int whole = to - ((to - from) & (lanes - 1));
    for (int k = first; k < end; k += 4) {
      int count = Math.min(4, end - k);
      for (int i = 0; i < 4 && count < 4; i++) {
        rest[i] = rows[k + Math.min(i, count - 1)];
      }
      kernels.dotFour(count < 4 ? rest : rows, count < 4 ? 0 : k, x, from, whole, sums);
      for (int i = 0; i < count; i++) {
        out[k + i] = finish(i * lanes, lanes, rows[k + i], x, whole, to);
      }
    }
  }

  private double finish(int at, int lanes, double[] row, double[] x, int from, int to) {
    double sum = 0;
    for (int lane = 0; lane < lanes; lane++) {
      sum += sums[at + lane];
    }
    for (int j = from; j < to; j++) {
      sum += row[j] * x[j];
    }
    return sum;
  }

  /** Sets {@code z += scale factors[k] rows[k]} for k in [first, end), from one entry of z on. */
  public static void add(
      double scale, double[] factors, double[][] rows, int first, int end, double[] z, int from) {
    int k = first;
    for (; k + 4 <= end; k += 4) {
      addFour(scale, factors, rows, k, z, from);
    }
    for (; k < end; k++) {
      Vectors.axpy(scale * factors[k], rows[k], z, from);
    }
  }

  private static void addFour(
      double scale, double[] factors, double[][] rows, int k, double[] z, int from) {
    double[] a0 = rows[k];
    double[] a1 = rows[k + 1];
    double[] a2 = rows[k + 2];
    double[] a3 = rows[k + 3];
    double c0 = scale * factors[k];
    double c1 = scale * factors[k + 1];
    double c2 = scale * factors[k + 2];
    double c3 = scale * factors[k + 3];
    for (int i = from; i < z.length; i++) {
      z[i] += (c0 * a0[i] + c1 * a1[i]) + (c2 * a2[i] + c3 * a3[i]);
    }
  }
}
