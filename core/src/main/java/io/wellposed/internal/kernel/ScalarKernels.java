package io.wellposed.internal.kernel;

/** The fallback. Independent sums hide the latency of addition, which the JIT may not reorder. */
final class ScalarKernels implements Kernels {
  @Override
  public double dot(double[] x, double[] y) {
    return dot(x, 0, y, x.length);
  }

  private static double dot(double[] x, int offset, double[] y, int length) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int i = 0;
    for (; i < length - 3; i += 4) {
      s0 += x[offset + i] * y[i];
      s1 += x[offset + i + 1] * y[i + 1];
      s2 += x[offset + i + 2] * y[i + 2];
      s3 += x[offset + i + 3] * y[i + 3];
    }
    for (; i < length; i++) {
      s0 += x[offset + i] * y[i];
    }
    return (s0 + s1) + (s2 + s3);
  }

  @Override
  public double sumOfSquares(double[] x, int length) {
    return dot(x, 0, x, length);
  }

  @Override
  public double squaredDistance(double[] x, double[] y) {
    double sum = 0;
    for (int i = 0; i < x.length; i++) {
      double difference = x[i] - y[i];
      sum += difference * difference;
    }
    return sum;
  }

  @Override
  public void combine(double a, double[] x, double b, double[] y, double[] out) {
    for (int i = 0; i < x.length; i++) {
      out[i] = a * x[i] + b * y[i];
    }
  }

  @Override
  public void multiply(DenseBlock a, int from, int to, double[] x, double beta, double[] y) {
    for (int i = from; i < to; i++) {
      y[i] = dot(a.values, a.offset(i), x, a.columns) + beta * y[i];
    }
  }

  @Override
  public void addAdjoint(DenseBlock a, int from, int to, double[] y, double[] z) {
    double[] values = a.values;
    for (int i = from; i < to; i++) {
      int row = a.offset(i);
      double factor = y[i];
      for (int j = 0; j < a.columns; j++) {
        z[j] += factor * values[row + j];
      }
    }
  }
}
