package io.wellposed.internal.kernel;

/** The fallback, which takes a tile two columns at a time. */
record ScalarTileKernels(int width) implements TileKernels {
  private static final boolean FUSED = KernelChoice.hasFma();

  @Override
  public void addTile(
      double factor,
      double[][] a,
      int first,
      int from,
      double[] b,
      int at,
      int depth,
      double[][] c,
      int row,
      int column) {
    double[] a0 = a[first];
    double[] a1 = a[first + 1];
    double[] a2 = a[first + 2];
    double[] a3 = a[first + 3];
    double[] a4 = a[first + 4];
    double[] a5 = a[first + 5];
    for (int j = 0; j < width; j += 2) {
      double s00 = 0;
      double s01 = 0;
      double s10 = 0;
      double s11 = 0;
      double s20 = 0;
      double s21 = 0;
      double s30 = 0;
      double s31 = 0;
      double s40 = 0;
      double s41 = 0;
      double s50 = 0;
      double s51 = 0;
      for (int k = from, p = at + j; k < from + depth; k++, p += width) {
        double b0 = b[p];
        double b1 = b[p + 1];
        s00 = plus(a0[k], b0, s00);
        s01 = plus(a0[k], b1, s01);
        s10 = plus(a1[k], b0, s10);
        s11 = plus(a1[k], b1, s11);
        s20 = plus(a2[k], b0, s20);
        s21 = plus(a2[k], b1, s21);
        s30 = plus(a3[k], b0, s30);
        s31 = plus(a3[k], b1, s31);
        s40 = plus(a4[k], b0, s40);
        s41 = plus(a4[k], b1, s41);
        s50 = plus(a5[k], b0, s50);
        s51 = plus(a5[k], b1, s51);
      }
      addPair(factor * s00, factor * s01, c[row], column + j);
      addPair(factor * s10, factor * s11, c[row + 1], column + j);
      addPair(factor * s20, factor * s21, c[row + 2], column + j);
      addPair(factor * s30, factor * s31, c[row + 3], column + j);
      addPair(factor * s40, factor * s41, c[row + 4], column + j);
      addPair(factor * s50, factor * s51, c[row + 5], column + j);
    }
  }

  @Override
  public void dotFour(double[][] a, int first, double[] x, int from, int to, double[] sums) {
    double[] a0 = a[first];
    double[] a1 = a[first + 1];
    double[] a2 = a[first + 2];
    double[] a3 = a[first + 3];
    int lanes = width / 2;
    for (int lane = 0; lane < lanes; lane++) {
      double s0 = 0;
      double s1 = 0;
      double s2 = 0;
      double s3 = 0;
      for (int i = from + lane; i < to; i += lanes) {
        s0 += x[i] * a0[i];
        s1 += x[i] * a1[i];
        s2 += x[i] * a2[i];
        s3 += x[i] * a3[i];
      }
      sums[lane] = s0;
      sums[lanes + lane] = s1;
      sums[2 * lanes + lane] = s2;
      sums[3 * lanes + lane] = s3;
    }
  }

  private static double plus(double x, double y, double sum) {
    return FUSED ? Math.fma(x, y, sum) : x * y + sum;
  }

  private static void addPair(double first, double second, double[] row, int at) {
    row[at] += first;
    row[at + 1] += second;
  }
}
