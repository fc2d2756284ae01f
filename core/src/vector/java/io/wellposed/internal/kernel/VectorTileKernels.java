package io.wellposed.internal.kernel;

import static jdk.incubator.vector.DoubleVector.fromArray;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * A tile of six rows and two vectors, the largest that C2 keeps in sixteen registers. Loaded by
 * name, and written under the rules of {@link VectorKernels}.
 */
final class VectorTileKernels implements TileKernels {
  private static final VectorSpecies<Double> D = VectorKernels.D;
  private static final int LANES = D.length();
  private static final int WIDTH = 2 * LANES;
  private static final boolean FUSED = KernelChoice.hasFma();

  private final MethodHandle dotFour = VectorKernels.handle(MethodHandles.lookup(), "dotFourLoop");

  @Override
  public int width() {
    return WIDTH;
  }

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
    DoubleVector s00 = DoubleVector.zero(D);
    DoubleVector s01 = s00;
    DoubleVector s10 = s00;
    DoubleVector s11 = s00;
    DoubleVector s20 = s00;
    DoubleVector s21 = s00;
    DoubleVector s30 = s00;
    DoubleVector s31 = s00;
    DoubleVector s40 = s00;
    DoubleVector s41 = s00;
    DoubleVector s50 = s00;
    DoubleVector s51 = s00;
    if (FUSED) {
      for (int k = 0; k < depth; k++) {
        DoubleVector b0 = fromArray(D, b, at + k * WIDTH);
        DoubleVector b1 = fromArray(D, b, at + k * WIDTH + LANES);
        DoubleVector x = DoubleVector.broadcast(D, a0[from + k]);
        s00 = x.fma(b0, s00);
        s01 = x.fma(b1, s01);
        x = DoubleVector.broadcast(D, a1[from + k]);
        s10 = x.fma(b0, s10);
        s11 = x.fma(b1, s11);
        x = DoubleVector.broadcast(D, a2[from + k]);
        s20 = x.fma(b0, s20);
        s21 = x.fma(b1, s21);
        x = DoubleVector.broadcast(D, a3[from + k]);
        s30 = x.fma(b0, s30);
        s31 = x.fma(b1, s31);
        x = DoubleVector.broadcast(D, a4[from + k]);
        s40 = x.fma(b0, s40);
        s41 = x.fma(b1, s41);
        x = DoubleVector.broadcast(D, a5[from + k]);
        s50 = x.fma(b0, s50);
        s51 = x.fma(b1, s51);
      }
    } else {
      for (int k = 0; k < depth; k++) {
        DoubleVector b0 = fromArray(D, b, at + k * WIDTH);
        DoubleVector b1 = fromArray(D, b, at + k * WIDTH + LANES);
        DoubleVector x = DoubleVector.broadcast(D, a0[from + k]);
        s00 = x.mul(b0).add(s00);
        s01 = x.mul(b1).add(s01);
        x = DoubleVector.broadcast(D, a1[from + k]);
        s10 = x.mul(b0).add(s10);
        s11 = x.mul(b1).add(s11);
        x = DoubleVector.broadcast(D, a2[from + k]);
        s20 = x.mul(b0).add(s20);
        s21 = x.mul(b1).add(s21);
        x = DoubleVector.broadcast(D, a3[from + k]);
        s30 = x.mul(b0).add(s30);
        s31 = x.mul(b1).add(s31);
        x = DoubleVector.broadcast(D, a4[from + k]);
        s40 = x.mul(b0).add(s40);
        s41 = x.mul(b1).add(s41);
        x = DoubleVector.broadcast(D, a5[from + k]);
        s50 = x.mul(b0).add(s50);
        s51 = x.mul(b1).add(s51);
      }
    }
    DoubleVector f = DoubleVector.broadcast(D, factor);
    double[] out = c[row];
    s00.mul(f).add(fromArray(D, out, column)).intoArray(out, column);
    s01.mul(f).add(fromArray(D, out, column + LANES)).intoArray(out, column + LANES);
    out = c[row + 1];
    s10.mul(f).add(fromArray(D, out, column)).intoArray(out, column);
    s11.mul(f).add(fromArray(D, out, column + LANES)).intoArray(out, column + LANES);
    out = c[row + 2];
    s20.mul(f).add(fromArray(D, out, column)).intoArray(out, column);
    s21.mul(f).add(fromArray(D, out, column + LANES)).intoArray(out, column + LANES);
    out = c[row + 3];
    s30.mul(f).add(fromArray(D, out, column)).intoArray(out, column);
    s31.mul(f).add(fromArray(D, out, column + LANES)).intoArray(out, column + LANES);
    out = c[row + 4];
    s40.mul(f).add(fromArray(D, out, column)).intoArray(out, column);
    s41.mul(f).add(fromArray(D, out, column + LANES)).intoArray(out, column + LANES);
    out = c[row + 5];
    s50.mul(f).add(fromArray(D, out, column)).intoArray(out, column);
    s51.mul(f).add(fromArray(D, out, column + LANES)).intoArray(out, column + LANES);
  }

  @Override
  public void dotFour(double[][] a, int first, double[] x, int from, int to, double[] sums) {
    try {
      dotFour.invokeExact(a, first, x, from, to, sums);
    } catch (Throwable e) {
      throw VectorKernels.unchecked(e);
    }
  }

  @SuppressWarnings("UnusedMethod") // Called through its handle.
  private static void dotFourLoop(
      double[][] a, int first, double[] x, int from, int to, double[] sums) {
    double[] a0 = a[first];
    double[] a1 = a[first + 1];
    double[] a2 = a[first + 2];
    double[] a3 = a[first + 3];
    DoubleVector s0 = DoubleVector.zero(D);
    DoubleVector s1 = s0;
    DoubleVector s2 = s0;
    DoubleVector s3 = s0;
    for (int i = from; i < to; i += LANES) {
      DoubleVector v = fromArray(D, x, i);
      s0 = s0.add(v.mul(fromArray(D, a0, i)));
      s1 = s1.add(v.mul(fromArray(D, a1, i)));
      s2 = s2.add(v.mul(fromArray(D, a2, i)));
      s3 = s3.add(v.mul(fromArray(D, a3, i)));
    }
    s0.intoArray(sums, 0);
    s1.intoArray(sums, LANES);
    s2.intoArray(sums, 2 * LANES);
    s3.intoArray(sums, 3 * LANES);
  }
}
