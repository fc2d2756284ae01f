package io.wellposed.internal.kernel;

/** The fallback. Independent sums hide the latency of addition, which the JIT may not reorder. */
final class ScalarKernels implements Kernels {
  @Override
  public int lanes() {
    return 1;
  }

  @Override
  public double dot(double[] x, double[] y, int from, int to) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int i = from;
    for (; i < to - 3; i += 4) {
      s0 += x[i] * y[i];
      s1 += x[i + 1] * y[i + 1];
      s2 += x[i + 2] * y[i + 2];
      s3 += x[i + 3] * y[i + 3];
    }
    for (; i < to; i++) {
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
  public void weightedSum(
      double[] in, int from, int[] offsets, double[] weights, double[] out, int to, int count) {
    for (int i = 0; i < count; i += 4) {
      double s0 = 0;
      double s1 = 0;
      double s2 = 0;
      double s3 = 0;
      for (int t = 0; t < weights.length; t++) {
        int at = from + i + offsets[t];
        s0 += weights[t] * in[at];
        s1 += weights[t] * in[at + 1];
        s2 += weights[t] * in[at + 2];
        s3 += weights[t] * in[at + 3];
      }
      out[to + i] = s0;
      out[to + i + 1] = s1;
      out[to + i + 2] = s2;
      out[to + i + 3] = s3;
    }
  }

  @Override
  public void butterfly(
      double[] in, int from, int gap, double[] out, int to, int run, int im, double[] twiddles) {
    for (int i = 0; i < run; i++) {
      int a = from + i;
      int b = a + gap;
      int c = b + gap;
      int d = c + gap;
      double evenSumRe = in[a] + in[c];
      double evenDiffRe = in[a] - in[c];
      double evenSumIm = in[a + im] + in[c + im];
      double evenDiffIm = in[a + im] - in[c + im];
      double oddSumRe = in[b] + in[d];
      double oddDiffRe = in[b] - in[d];
      double oddSumIm = in[b + im] + in[d + im];
      double oddDiffIm = in[b + im] - in[d + im];
      out[to + i] = evenSumRe + oddSumRe;
      out[to + i + im] = evenSumIm + oddSumIm;
      double x = evenDiffRe + oddDiffIm;
      double y = evenDiffIm - oddDiffRe;
      out[to + i + run] = x * twiddles[0] - y * twiddles[1];
      out[to + i + run + im] = x * twiddles[1] + y * twiddles[0];
      x = evenSumRe - oddSumRe;
      y = evenSumIm - oddSumIm;
      out[to + i + 2 * run] = x * twiddles[2] - y * twiddles[3];
      out[to + i + 2 * run + im] = x * twiddles[3] + y * twiddles[2];
      x = evenDiffRe - oddDiffIm;
      y = evenDiffIm + oddDiffRe;
      out[to + i + 3 * run] = x * twiddles[4] - y * twiddles[5];
      out[to + i + 3 * run + im] = x * twiddles[5] + y * twiddles[4];
    }
  }

  @Override
  public void sumAndDifference(double[] values, int from, int run) {
    for (int i = from; i < from + run; i++) {
      double first = values[i];
      values[i] = first + values[i + run];
      values[i + run] = first - values[i + run];
    }
  }

  @Override
  public void multiplyComplex(double[] values, double[] factors, int im, double sign) {
    for (int k = 0; k < im; k++) {
      double real = values[k];
      double twist = sign * factors[im + k];
      values[k] = real * factors[k] - values[im + k] * twist;
      values[im + k] = real * twist + values[im + k] * factors[k];
    }
  }
}
