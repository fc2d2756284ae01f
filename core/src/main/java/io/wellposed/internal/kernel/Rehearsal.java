package io.wellposed.internal.kernel;

/**
 * Small jobs that get the vector kernels compiled. The compiler shapes code by what it has seen, so
 * each takes all of its kernel's branches, and dozens of turns of its loop. The data are zeros and
 * stay so, which lets threads share them.
 */
enum Rehearsal {
  DOT,
  DOT_FOUR,
  DOT_FOUR_FLOATS,
  ADD_FOUR,
  ADD_FOUR_FLOATS,
  WEIGHTED_SUM,
  BUTTERFLY,
  SUM_AND_DIFFERENCE,
  MULTIPLY_COMPLEX,
  TILE,
  TILE_DOT_FOUR,
  PAIR_DOT_FOUR,
  PAIR_ADD_FOUR;

  /** Made when first needed. */
  private static final class Data {
    static final int LANES = KernelChoice.lanes();
    static final int LENGTH = 64 * LANES;
    static final double[] IN = new double[8 * LENGTH];
    static final double[] OUT = new double[8 * LENGTH];
    static final double[] SUMS = new double[4 * Kernels.MOST_LANES];
    static final double[] WEIGHTS = new double[10];
    static final int[] OFFSETS = new int[WEIGHTS.length];
    static final double[][] TABLE = new double[TileKernels.HEIGHT][LENGTH];
    static final DenseBlock DOUBLES = new DenseBlock(4, LENGTH, false);
    static final DenseBlock FLOATS = new DenseBlock(4, LENGTH, true);
  }

  /** The time for real work between two rehearsals. A tile's stand-in gets little of that done. */
  long restNanos() {
    return this == TILE || this == TILE_DOT_FOUR ? 2_000_000 : 24_000_000;
  }

  /** Calls the kernel once. The version must be of the interface that has it. */
  void run(Object version) {
    if (version instanceof Kernels kernels) {
      run(kernels, Data.IN, Data.OUT, Data.LENGTH);
    } else if (version instanceof TileKernels tiles) {
      run(tiles, Data.IN, Data.TABLE);
    } else {
      run((BatchKernels) version, Data.IN, Data.OUT, Data.SUMS);
    }
  }

  private void run(Kernels kernels, double[] in, double[] out, int n) {
    DenseBlock a = this == DOT_FOUR || this == ADD_FOUR ? Data.DOUBLES : Data.FLOATS;
    switch (this) {
      case DOT -> Data.SUMS[0] = kernels.dot(in, out, 0, 2 * n - 1);
      case DOT_FOUR, DOT_FOUR_FLOATS -> kernels.dotFour(a, a.offset(0), a.stride, in, Data.SUMS);
      case ADD_FOUR, ADD_FOUR_FLOATS -> kernels.addFour(a, a.offset(0), a.stride, Data.SUMS, out);
      case WEIGHTED_SUM -> kernels.weightedSum(in, 0, Data.OFFSETS, Data.WEIGHTS, out, 0, n / 2);
      case BUTTERFLY -> kernels.butterfly(in, 0, n, out, 0, n / 4, 4 * n, Data.WEIGHTS);
      case SUM_AND_DIFFERENCE -> kernels.sumAndDifference(out, 0, n);
      default -> kernels.multiplyComplex(out, in, n, 1);
    }
  }

  private void run(TileKernels tiles, double[] in, double[][] table) {
    if (this == TILE) {
      tiles.addTile(1, table, 0, 0, in, 0, 64, table, 0, 0);
    } else {
      tiles.dotFour(table, 0, in, 0, Data.LENGTH, Data.SUMS);
    }
  }

  private void run(BatchKernels batch, double[] in, double[] out, double[] sums) {
    DenseBlock a = Data.DOUBLES;
    if (this == PAIR_DOT_FOUR) {
      batch.dotFour(a, a.offset(0), a.stride, in, sums, out, sums);
    } else {
      batch.addFour(a, a.offset(0), a.stride, sums, in, sums, out);
    }
  }
}
