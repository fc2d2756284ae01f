package io.wellposed.internal.kernel;

/** Takes the vectors of a batch one at a time, and rounds exactly as the vector kernels do. */
final class StandInBatchKernels implements BatchKernels {
  private final Kernels single = new StandInKernels();

  @Override
  public void dotFour(
      DenseBlock a,
      int first,
      int gap,
      double[] x,
      double[] sums,
      double[] otherX,
      double[] otherSums) {
    single.dotFour(a, first, gap, x, sums);
    single.dotFour(a, first, gap, otherX, otherSums);
  }

  @Override
  public void addFour(
      DenseBlock a,
      int first,
      int gap,
      double[] factors,
      double[] z,
      double[] otherFactors,
      double[] otherZ) {
    single.addFour(a, first, gap, factors, z);
    single.addFour(a, first, gap, otherFactors, otherZ);
  }

  @Override
  public int lanes() {
    return single.lanes();
  }

  @Override
  public void dot(SparseRows a, int start, int end, double[] x, int width, double[] sums) {
    for (int lane = 0; lane < width; lane++) {
      double s0 = 0;
      double s1 = 0;
      double s2 = 0;
      double s3 = 0;
      int k = start;
      for (; k < end - 3; k += 4) {
        s0 += x[a.columnAt(k) * width + lane] * a.valueAt(k);
        s1 += x[a.columnAt(k + 1) * width + lane] * a.valueAt(k + 1);
        s2 += x[a.columnAt(k + 2) * width + lane] * a.valueAt(k + 2);
        s3 += x[a.columnAt(k + 3) * width + lane] * a.valueAt(k + 3);
      }
      for (; k < end; k++) {
        s0 += x[a.columnAt(k) * width + lane] * a.valueAt(k);
      }
      sums[lane] = (s0 + s1) + (s2 + s3);
    }
  }

  @Override
  public void add(SparseRows a, int start, int end, double[] factors, int width, double[] z) {
    for (int lane = 0; lane < width; lane += 2) {
      double factor = factors[lane];
      double next = factors[lane + 1];
      for (int k = start; k < end; k++) {
        int j = a.columnAt(k) * width + lane;
        double value = a.valueAt(k);
        z[j] += factor * value;
        z[j + 1] += next * value;
      }
    }
  }
}
