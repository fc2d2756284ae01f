package io.wellposed.internal.kernel;

/** Gives each call to the stand-in or to the vector version; see {@link Handover}. */
final class TieredBatchKernels implements BatchKernels {
  private final BatchKernels standIn = new StandInBatchKernels();
  private final VectorVersion<BatchKernels> vector =
      new VectorVersion<>("VectorBatchKernels", BatchKernels.class, standIn);
  private final Handover<BatchKernels> dotFour =
      new Handover<>(standIn, vector, Rehearsal.PAIR_DOT_FOUR);
  private final Handover<BatchKernels> addFour =
      new Handover<>(standIn, vector, Rehearsal.PAIR_ADD_FOUR);

  // A rehearsal would teach the compiler a kind of sparse storage that may not be the one in use.
  private final Handover<BatchKernels> dot = new Handover<>(standIn, vector, null);
  private final Handover<BatchKernels> add = new Handover<>(standIn, vector, null);

  @Override
  public int lanes() {
    return standIn.lanes();
  }

  @Override
  public void dotFour(
      DenseBlock a,
      int first,
      int gap,
      double[] x,
      double[] sums,
      double[] otherX,
      double[] otherSums) {
    dotFour.take(8L * a.columns).dotFour(a, first, gap, x, sums, otherX, otherSums);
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
    addFour.take(8L * a.columns).addFour(a, first, gap, factors, z, otherFactors, otherZ);
  }

  @Override
  public void dot(SparseRows a, int start, int end, double[] x, int width, double[] sums) {
    dot.take(2L * width * (end - start)).dot(a, start, end, x, width, sums);
  }

  @Override
  public void add(SparseRows a, int start, int end, double[] factors, int width, double[] z) {
    add.take(2L * width * (end - start)).add(a, start, end, factors, width, z);
  }
}
