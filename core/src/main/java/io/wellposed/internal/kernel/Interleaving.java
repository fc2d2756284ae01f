package io.wellposed.internal.kernel;

import java.util.Arrays;
import java.util.Objects;

/** The scratch in which a chain of passes over a sparse matrix becomes one pass. */
final class Interleaving {
  /** So many doubles fill a cache line. */
  private static final int WIDTH = 8;

  private final SparseRows a;
  private final Pass[] passes = new Pass[WIDTH];
  private final double[] factors = new double[WIDTH];
  private final double[] x;
  private final double[] z;

  Interleaving(SparseRows a) {
    this.a = a;
    x = new double[WIDTH * a.columns];
    z = new double[x.length];
  }

  /**
   * The entries must outweigh the copying of the vectors. If a register holds fewer than all, two
   * rounds of half the width are faster once the vectors outgrow the second-level cache.
   */
  static int batchSize(SparseRows a) {
    BatchKernels kernels = BatchKernels.ACTIVE;
    if (kernels == null
        || a.columns > 1 << 24
        || a.entries() < 2_000 + 4L * ((long) a.rows + a.columns)) {
      return 1;
    }
    return kernels.lanes() < WIDTH && a.columns > 3_000 ? WIDTH / 2 : WIDTH;
  }

  void run(Pass first, int from, int to) {
    BatchKernels kernels = Objects.requireNonNull(BatchKernels.ACTIVE);
    int count = 0;
    for (Pass pass = first; pass != null; pass = pass.next) {
      passes[count++] = pass;
    }
    int width = DenseBlock.roundUp(count, kernels.lanes());
    Arrays.fill(z, 0, width * a.columns, 0);
    for (int k = 0; k < count && first.x != null; k++) {
      double[] own = Objects.requireNonNull(passes[k].x);
      for (int j = 0; j < own.length; j++) {
        x[j * width + k] = own[j];
      }
    }
    for (int i = from; i < to; i++) {
      if (first.x != null) {
        kernels.dot(a, a.start(i), a.start(i + 1), x, width, factors);
      }
      for (int k = 0; k < count; k++) {
        factors[k] = first.x != null ? passes[k].update(i, factors[k]) : passes[k].y[i];
      }
      if (first.z != null) {
        kernels.add(a, a.start(i), a.start(i + 1), factors, width, z);
      }
    }
    for (int k = 0; k < count && first.z != null; k++) {
      double[] own = Objects.requireNonNull(passes[k].z);
      for (int j = 0; j < own.length; j++) {
        own[j] = z[j * width + k];
      }
    }
  }
}
