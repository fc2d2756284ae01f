package io.wellposed.internal.kernel;

import static jdk.incubator.vector.DoubleVector.fromArray;

import java.util.Objects;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** Loaded by name, and written under the rules of {@link VectorKernels}. */
final class VectorBatchKernels implements BatchKernels {
  private static final VectorSpecies<Double> D = VectorKernels.D;
  private static final int LANES = D.length();

  @Override
  public void dotFour(
      DenseBlock a,
      int first,
      int gap,
      double[] x,
      double[] sums,
      double[] otherX,
      double[] otherSums) {
    double[] doubles = Objects.requireNonNull(a.doubles);
    int columns = a.columns;
    int second = first + gap;
    int third = second + gap;
    int fourth = third + gap;
    DoubleVector s0 = DoubleVector.zero(D);
    DoubleVector s1 = s0;
    DoubleVector s2 = s0;
    DoubleVector s3 = s0;
    DoubleVector t0 = s0;
    DoubleVector t1 = s0;
    DoubleVector t2 = s0;
    DoubleVector t3 = s0;
    for (int j = 0; j < columns; j += LANES) {
      DoubleVector v = fromArray(D, x, j);
      DoubleVector w = fromArray(D, otherX, j);
      DoubleVector row = fromArray(D, doubles, first + j);
      s0 = s0.add(v.mul(row));
      t0 = t0.add(w.mul(row));
      row = fromArray(D, doubles, second + j);
      s1 = s1.add(v.mul(row));
      t1 = t1.add(w.mul(row));
      row = fromArray(D, doubles, third + j);
      s2 = s2.add(v.mul(row));
      t2 = t2.add(w.mul(row));
      row = fromArray(D, doubles, fourth + j);
      s3 = s3.add(v.mul(row));
      t3 = t3.add(w.mul(row));
    }
    s0.intoArray(sums, 0);
    s1.intoArray(sums, LANES);
    s2.intoArray(sums, 2 * LANES);
    s3.intoArray(sums, 3 * LANES);
    t0.intoArray(otherSums, 0);
    t1.intoArray(otherSums, LANES);
    t2.intoArray(otherSums, 2 * LANES);
    t3.intoArray(otherSums, 3 * LANES);
    for (int i = 0; i < 4; i++) {
      sums[i] = VectorKernels.sumOfLanes(sums, i * LANES);
      otherSums[i] = VectorKernels.sumOfLanes(otherSums, i * LANES);
    }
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
    double[] doubles = Objects.requireNonNull(a.doubles);
    int columns = a.columns;
    int second = first + gap;
    int third = second + gap;
    int fourth = third + gap;
    DoubleVector c0 = DoubleVector.broadcast(D, factors[0]);
    DoubleVector c1 = DoubleVector.broadcast(D, factors[1]);
    DoubleVector c2 = DoubleVector.broadcast(D, factors[2]);
    DoubleVector c3 = DoubleVector.broadcast(D, factors[3]);
    DoubleVector d0 = DoubleVector.broadcast(D, otherFactors[0]);
    DoubleVector d1 = DoubleVector.broadcast(D, otherFactors[1]);
    DoubleVector d2 = DoubleVector.broadcast(D, otherFactors[2]);
    DoubleVector d3 = DoubleVector.broadcast(D, otherFactors[3]);
    for (int j = 0; j < columns; j += LANES) {
      DoubleVector r0 = fromArray(D, doubles, first + j);
      DoubleVector r1 = fromArray(D, doubles, second + j);
      DoubleVector r2 = fromArray(D, doubles, third + j);
      DoubleVector r3 = fromArray(D, doubles, fourth + j);
      fromArray(D, z, j)
          .add(c0.mul(r0))
          .add(c1.mul(r1))
          .add(c2.mul(r2))
          .add(c3.mul(r3))
          .intoArray(z, j);
      fromArray(D, otherZ, j)
          .add(d0.mul(r0))
          .add(d1.mul(r1))
          .add(d2.mul(r2))
          .add(d3.mul(r3))
          .intoArray(otherZ, j);
    }
  }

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
