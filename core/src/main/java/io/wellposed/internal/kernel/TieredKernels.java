package io.wellposed.internal.kernel;

/** Gives each call to the stand-in or to the vector version; see {@link Handover}. */
final class TieredKernels implements Kernels {
  private final Kernels standIn = new StandInKernels();
  private final VectorVersion<Kernels> vector =
      new VectorVersion<>("VectorKernels", Kernels.class, standIn);
  private final Handover<Kernels> dot = new Handover<>(standIn, vector, Rehearsal.DOT);
  private final Handover<Kernels> dotFour = new Handover<>(standIn, vector, Rehearsal.DOT_FOUR);
  private final Handover<Kernels> dotFourFloats =
      new Handover<>(standIn, vector, Rehearsal.DOT_FOUR_FLOATS);
  private final Handover<Kernels> addFour = new Handover<>(standIn, vector, Rehearsal.ADD_FOUR);
  private final Handover<Kernels> addFourFloats =
      new Handover<>(standIn, vector, Rehearsal.ADD_FOUR_FLOATS);
  private final Handover<Kernels> weightedSum =
      new Handover<>(standIn, vector, Rehearsal.WEIGHTED_SUM);
  private final Handover<Kernels> butterfly = new Handover<>(standIn, vector, Rehearsal.BUTTERFLY);
  private final Handover<Kernels> sumAndDifference =
      new Handover<>(standIn, vector, Rehearsal.SUM_AND_DIFFERENCE);
  private final Handover<Kernels> multiplyComplex =
      new Handover<>(standIn, vector, Rehearsal.MULTIPLY_COMPLEX);

  @Override
  public int lanes() {
    return standIn.lanes();
  }

  @Override
  public double dot(double[] x, double[] y, int from, int to) {
    return dot.take(to - from).dot(x, y, from, to);
  }

  @Override
  public void dotFour(DenseBlock a, int first, int gap, double[] x, double[] sums) {
    (a.doubles != null ? dotFour : dotFourFloats)
        .take(4L * a.columns)
        .dotFour(a, first, gap, x, sums);
  }

  @Override
  public void addFour(DenseBlock a, int first, int gap, double[] factors, double[] z) {
    (a.doubles != null ? addFour : addFourFloats)
        .take(4L * a.columns)
        .addFour(a, first, gap, factors, z);
  }

  @Override
  public void weightedSum(
      double[] in, int from, int[] offsets, double[] weights, double[] out, int to, int count) {
    weightedSum
        .take(2L * count * weights.length)
        .weightedSum(in, from, offsets, weights, out, to, count);
  }

  @Override
  public void butterfly(
      double[] in, int from, int gap, double[] out, int to, int run, int im, double[] twiddles) {
    butterfly.take(32L * run).butterfly(in, from, gap, out, to, run, im, twiddles);
  }

  @Override
  public void sumAndDifference(double[] values, int from, int run) {
    sumAndDifference.take(4L * run).sumAndDifference(values, from, run);
  }

  @Override
  public void multiplyComplex(double[] values, double[] factors, int im, double sign) {
    multiplyComplex.take(8L * im).multiplyComplex(values, factors, im, sign);
  }
}
