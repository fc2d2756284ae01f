package io.wellposed.internal.kernel;

import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** Loaded by name, and written under the rules of {@link VectorKernels}. */
final class VectorSparseKernels implements SparseKernels {
  private static final VectorSpecies<Double> D = VectorKernels.D;
  private static final int LANES = D.length();

  @Override
  public int lanes() {
    return LANES;
  }

  @Override
  public void dot(SparseRows a, int start, int end, double[] x, int width, double[] sums) {
    for (int lane = 0; lane < width; lane += LANES) {
      DoubleVector s0 = DoubleVector.zero(D);
      DoubleVector s1 = s0;
      DoubleVector s2 = s0;
      DoubleVector s3 = s0;
      int k = start;
      for (; k < end - 3; k += 4) {
        s0 =
            s0.add(
                fromArray(D, x, a.columnAt(k) * width + lane)
                    .mul(DoubleVector.broadcast(D, a.valueAt(k))));
        s1 =
            s1.add(
                fromArray(D, x, a.columnAt(k + 1) * width + lane)
                    .mul(DoubleVector.broadcast(D, a.valueAt(k + 1))));
        s2 =
            s2.add(
                fromArray(D, x, a.columnAt(k + 2) * width + lane)
                    .mul(DoubleVector.broadcast(D, a.valueAt(k + 2))));
        s3 =
            s3.add(
                fromArray(D, x, a.columnAt(k + 3) * width + lane)
                    .mul(DoubleVector.broadcast(D, a.valueAt(k + 3))));
      }
      for (; k < end; k++) {
        s0 =
            s0.add(
                fromArray(D, x, a.columnAt(k) * width + lane)
                    .mul(DoubleVector.broadcast(D, a.valueAt(k))));
      }
      s0.add(s1).add(s2.add(s3)).intoArray(sums, lane);
    }
  }

  @Override
  public void add(SparseRows a, int start, int end, double[] factors, int width, double[] z) {
    for (int lane = 0; lane < width; lane += LANES) {
      DoubleVector f = fromArray(D, factors, lane);
      int k = start;
      for (; k < end - 3; k += 4) {
        int j = a.columnAt(k) * width + lane;
        fromArray(D, z, j).add(f.mul(DoubleVector.broadcast(D, a.valueAt(k)))).intoArray(z, j);
        j = a.columnAt(k + 1) * width + lane;
        fromArray(D, z, j).add(f.mul(DoubleVector.broadcast(D, a.valueAt(k + 1)))).intoArray(z, j);
        j = a.columnAt(k + 2) * width + lane;
        fromArray(D, z, j).add(f.mul(DoubleVector.broadcast(D, a.valueAt(k + 2)))).intoArray(z, j);
        j = a.columnAt(k + 3) * width + lane;
        fromArray(D, z, j).add(f.mul(DoubleVector.broadcast(D, a.valueAt(k + 3)))).intoArray(z, j);
      }
      for (; k < end; k++) {
        int j = a.columnAt(k) * width + lane;
        fromArray(D, z, j).add(f.mul(DoubleVector.broadcast(D, a.valueAt(k)))).intoArray(z, j);
      }
    }
  }
}
