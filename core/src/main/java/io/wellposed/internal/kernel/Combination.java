package io.wellposed.internal.kernel;

import java.util.Arrays;

/**
 * The sum of some rows, each times its factor. The order of summation is that of a {@link
 * MatrixProduct}, so one vector of factors gives the same bits alone as among many.
 */
public final class Combination {
  private static final boolean FUSED = KernelChoice.hasFma();

  private Combination() {}

  /** The scratch is as long as the sum. */
  public static void form(double[] factors, double[][] rows, double[] sum, double[] scratch) {
    Arrays.fill(sum, 0);
    for (int first = 0; first < rows.length; first += Factor.DEPTH) {
      int end = Math.min(rows.length, first + Factor.DEPTH);
      Arrays.fill(scratch, 0);
      for (int k = first; k < end; k += 4) {
        addFour(factors, rows, k, end, scratch);
      }
      Vectors.axpy(1, scratch, sum);
    }
  }

  /** Beyond the end, the first of them stands in with a factor of 0. The JIT vectorises this. */
  private static void addFour(double[] factors, double[][] rows, int k, int end, double[] sum) {
    double[] a0 = rows[k];
    double[] a1 = rows[k + 1 < end ? k + 1 : k];
    double[] a2 = rows[k + 2 < end ? k + 2 : k];
    double[] a3 = rows[k + 3 < end ? k + 3 : k];
    double c0 = factors[k];
    double c1 = k + 1 < end ? factors[k + 1] : 0;
    double c2 = k + 2 < end ? factors[k + 2] : 0;
    double c3 = k + 3 < end ? factors[k + 3] : 0;
    for (int i = 0; i < sum.length; i++) {
      sum[i] =
          FUSED
              ? Math.fma(
                  c3, a3[i], Math.fma(c2, a2[i], Math.fma(c1, a1[i], Math.fma(c0, a0[i], sum[i]))))
              : sum[i] + c0 * a0[i] + c1 * a1[i] + c2 * a2[i] + c3 * a3[i];
    }
  }
}
