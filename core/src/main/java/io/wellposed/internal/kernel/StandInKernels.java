package io.wellposed.internal.kernel;

/**
 * Scalar code that rounds exactly as the vector kernels do, and so can do their work until they are
 * compiled. Each lane has a sum of its own.
 */
final class StandInKernels implements Kernels {
  private static final int LANES = KernelChoice.lanes();

  /** For the kernels that work entry by entry, in the same order anyway. */
  private final Kernels scalar = new ScalarKernels();

  @Override
  public int lanes() {
    return LANES;
  }

  @Override
  public double dot(double[] x, double[] y, int from, int to) {
    int end = to - (to - from) % LANES;
    double sum = dotOfTwoLanes(x, y, from, end, 0);
    sum += LANES > 2 ? dotOfTwoLanes(x, y, from, end, 2) : 0;
    sum += LANES > 4 ? dotOfTwoLanes(x, y, from, end, 4) + dotOfTwoLanes(x, y, from, end, 6) : 0;
    for (int i = end; i < to; i++) {
      sum += x[i] * y[i];
    }
    return sum;
  }

  private static double dotOfTwoLanes(double[] x, double[] y, int from, int to, int lane) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    double t0 = 0;
    double t1 = 0;
    double t2 = 0;
    double t3 = 0;
    int i = from + lane;
    for (; i < to - 3 * LANES; i += 4 * LANES) {
      s0 += x[i] * y[i];
      t0 += x[i + 1] * y[i + 1];
      s1 += x[i + LANES] * y[i + LANES];
      t1 += x[i + LANES + 1] * y[i + LANES + 1];
      s2 += x[i + 2 * LANES] * y[i + 2 * LANES];
      t2 += x[i + 2 * LANES + 1] * y[i + 2 * LANES + 1];
      s3 += x[i + 3 * LANES] * y[i + 3 * LANES];
      t3 += x[i + 3 * LANES + 1] * y[i + 3 * LANES + 1];
    }
    for (; i < to; i += LANES) {
      s0 += x[i] * y[i];
      t0 += x[i + 1] * y[i + 1];
    }
    return ((s0 + s1) + (s2 + s3)) + ((t0 + t1) + (t2 + t3));
  }

  /** Leaves the sum of lanes 2p and 2p + 1 of row i in sums[4p + i], and then adds those. */
  @Override
  public void dotFour(DenseBlock a, int first, int gap, double[] x, double[] sums) {
    for (int lane = 0; lane < LANES; lane += 2) {
      if (a.doubles != null) {
        twoLanes(a.doubles, first, gap, x, lane, DenseBlock.roundUp(a.columns, LANES), sums);
      } else {
        twoLanes(a.floats, first, gap, x, lane, DenseBlock.roundUp(a.columns, LANES), sums);
      }
    }
    for (int i = 0; i < 4 && LANES > 2; i++) {
      sums[i] += sums[4 + i];
      if (LANES > 4) {
        sums[i] += sums[8 + i] + sums[12 + i];
      }
    }
  }

  private static void twoLanes(
      double[] a, int first, int gap, double[] x, int lane, int end, double[] sums) {
    int second = first + gap;
    int third = second + gap;
    int fourth = third + gap;
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    double t0 = 0;
    double t1 = 0;
    double t2 = 0;
    double t3 = 0;
    for (int j = lane; j < end; j += LANES) {
      double v = x[j];
      double w = x[j + 1];
      s0 += v * a[first + j];
      t0 += w * a[first + j + 1];
      s1 += v * a[second + j];
      t1 += w * a[second + j + 1];
      s2 += v * a[third + j];
      t2 += w * a[third + j + 1];
      s3 += v * a[fourth + j];
      t3 += w * a[fourth + j + 1];
    }
    sums[2 * lane] = s0 + t0;
    sums[2 * lane + 1] = s1 + t1;
    sums[2 * lane + 2] = s2 + t2;
    sums[2 * lane + 3] = s3 + t3;
  }

  private static void twoLanes(
      float[] a, int first, int gap, double[] x, int lane, int end, double[] sums) {
    for (int i = 0; i < 4; i += 2) {
      int upper = first + i * gap;
      int lower = upper + gap;
      double s0 = 0;
      double s1 = 0;
      double t0 = 0;
      double t1 = 0;
      for (int j = lane; j < end; j += LANES) {
        s0 = Math.fma(x[j], a[upper + j], s0);
        t0 = Math.fma(x[j + 1], a[upper + j + 1], t0);
        s1 = Math.fma(x[j], a[lower + j], s1);
        t1 = Math.fma(x[j + 1], a[lower + j + 1], t1);
      }
      sums[2 * lane + i] = s0 + t0;
      sums[2 * lane + i + 1] = s1 + t1;
    }
  }

  @Override
  public void addFour(DenseBlock a, int first, int gap, double[] factors, double[] z) {
    double[] doubles = a.doubles;
    float[] floats = a.floats;
    int columns = a.columns;
    int second = first + gap;
    int third = second + gap;
    int fourth = third + gap;
    double c0 = factors[0];
    double c1 = factors[1];
    double c2 = factors[2];
    double c3 = factors[3];
    if (doubles != null) {
      for (int j = 0; j < columns; j++) {
        double half = z[j] + c0 * doubles[first + j] + c1 * doubles[second + j];
        z[j] = half + c2 * doubles[third + j] + c3 * doubles[fourth + j];
      }
    } else {
      for (int j = 0; j < columns; j++) {
        double half = Math.fma(c1, floats[second + j], Math.fma(c0, floats[first + j], z[j]));
        z[j] = Math.fma(c3, floats[fourth + j], Math.fma(c2, floats[third + j], half));
      }
    }
  }

  @Override
  public void weightedSum(
      double[] in, int from, int[] offsets, double[] weights, double[] out, int to, int count) {
    scalar.weightedSum(in, from, offsets, weights, out, to, count);
  }

  /** In the same two halves, since even the sign of a zero must agree. */
  @Override
  public void butterfly(
      double[] in, int from, int gap, double[] out, int to, int run, int im, double[] twiddles) {
    for (int odd = 0; odd < 2; odd++) {
      double sign = 1 - 2 * odd;
      double cosNear = odd == 1 ? twiddles[0] : 1;
      double sinNear = odd == 1 ? twiddles[1] : 0;
      double cosFar = twiddles[2 + 2 * odd];
      double sinFar = twiddles[3 + 2 * odd];
      int turn = odd * im;
      int firstIm = odd == 1 ? 3 * gap : gap + im;
      int secondIm = odd == 1 ? gap : 3 * gap + im;
      for (int a = from, near = to + odd * run; a < from + run; a++, near++) {
        double evenRe = in[a + 2 * gap] * sign + in[a];
        double evenIm = in[a + 2 * gap + im] * sign + in[a + im];
        double oddRe = in[a + 3 * gap + turn] * sign + in[a + gap + turn];
        double oddIm = in[a + secondIm] * sign + in[a + firstIm];
        putProduct(evenRe + oddRe, evenIm + oddIm, cosNear, sinNear, out, near, im);
        putProduct(evenRe - oddRe, evenIm - oddIm, cosFar, sinFar, out, near + 2 * run, im);
      }
    }
  }

  private static void putProduct(
      double x, double y, double cos, double sin, double[] out, int at, int im) {
    out[at] = x * cos - y * sin;
    out[at + im] = x * sin + y * cos;
  }

  @Override
  public void sumAndDifference(double[] values, int from, int run) {
    scalar.sumAndDifference(values, from, run);
  }

  @Override
  public void multiplyComplex(double[] values, double[] factors, int im, double sign) {
    scalar.multiplyComplex(values, factors, im, sign);
  }
}
