package io.wellposed.internal.kernel;

/** The fallback. Independent sums hide the latency of addition, which the JIT may not reorder. */
final class ScalarKernels implements Kernels {
  @Override
  public int lanes() {
    return 1;
  }

  @Override
  public double dot(double[] x, double[] y, int length) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int i = 0;
    for (; i < length - 3; i += 4) {
      s0 += x[i] * y[i];
      s1 += x[i + 1] * y[i + 1];
      s2 += x[i + 2] * y[i + 2];
      s3 += x[i + 3] * y[i + 3];
    }
    for (; i < length; i++) {
      s0 += x[i] * y[i];
    }
    return (s0 + s1) + (s2 + s3);
  }

  @Override
  public void dotFour(DenseBlock a, int first, int gap, double[] x, double[] sums) {
    int second = first + gap;
    int third = second + gap;
    int fourth = third + gap;
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    for (int j = 0; j < a.columns; j++) {
      s0 += a.get(first + j) * x[j];
      s1 += a.get(second + j) * x[j];
      s2 += a.get(third + j) * x[j];
      s3 += a.get(fourth + j) * x[j];
    }
    sums[0] = s0;
    sums[1] = s1;
    sums[2] = s2;
    sums[3] = s3;
  }

  @Override
  public void addFour(DenseBlock a, int first, int gap, double[] factors, double[] z) {
    int second = first + gap;
    int third = second + gap;
    int fourth = third + gap;
    double c0 = factors[0];
    double c1 = factors[1];
    double c2 = factors[2];
    double c3 = factors[3];
    for (int j = 0; j < a.columns; j++) {
      z[j] +=
          (c0 * a.get(first + j) + c1 * a.get(second + j))
              + (c2 * a.get(third + j) + c3 * a.get(fourth + j));
    }
  }

  @Override
  public void filter(double[] grid, int count, int[] offsets, double[] weights) {
    for (int i = 0; i < count; i += 4) {
      double s0 = 0;
      double s1 = 0;
      double s2 = 0;
      double s3 = 0;
      for (int t = 0; t < weights.length; t++) {
        int at = i + offsets[t];
        s0 += weights[t] * grid[at];
        s1 += weights[t] * grid[at + 1];
        s2 += weights[t] * grid[at + 2];
        s3 += weights[t] * grid[at + 3];
      }
      grid[i] = s0;
      grid[i + 1] = s1;
      grid[i + 2] = s2;
      grid[i + 3] = s3;
    }
  }
}
