package io.wellposed.internal.kernel;

import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.VectorOperators.F2D;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernels on the Vector API. Loaded by name; see {@link KernelChoice}. Three things are avoided
 * on purpose:
 *
 * <ul>
 *   <li>Helper methods that take or return a vector. Within a large caller C2 stops inlining them,
 *       and then allocates every vector on the heap.
 *   <li>{@code reduceLanes}, whose order of addition may change when the code is compiled.
 *   <li>{@code fma} on doubles, whose loops are bound by their loads. On floats it pays, so those
 *       come here only if {@link KernelChoice#hasFma()}.
 * </ul>
 */
final class VectorKernels implements Kernels {
  private static final VectorSpecies<Double> D =
      DoubleVector.SPECIES_PREFERRED.length() > MOST_LANES
          ? DoubleVector.SPECIES_512
          : DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = D.length();

  /** As many floats as D has doubles. */
  private static final VectorSpecies<Float> F =
      VectorSpecies.of(float.class, VectorShape.forBitSize(Math.max(2, LANES) * Float.SIZE));

  VectorKernels() {
    if (LANES < 2 || Integer.bitCount(LANES) != 1) {
      throw new UnsupportedOperationException("this processor has no suitable vector registers");
    }
  }

  @Override
  public int lanes() {
    return LANES;
  }

  @Override
  public double dot(double[] x, double[] y, int length) {
    DoubleVector even = DoubleVector.zero(D);
    DoubleVector odd = even;
    int i = 0;
    for (; i <= length - 2 * LANES; i += 2 * LANES) {
      even = even.add(fromArray(D, x, i).mul(fromArray(D, y, i)));
      odd = odd.add(fromArray(D, x, i + LANES).mul(fromArray(D, y, i + LANES)));
    }
    DoubleVector v = even.add(odd);
    double sum = v.lane(0) + v.lane(1);
    sum += LANES > 2 ? v.lane(2) + v.lane(3) : 0;
    sum += LANES > 4 ? (v.lane(4) + v.lane(5)) + (v.lane(6) + v.lane(7)) : 0;
    for (; i < length; i++) {
      sum += x[i] * y[i];
    }
    return sum;
  }

  @Override
  public void dotFour(DenseBlock a, int first, int gap, double[] x, double[] sums) {
    double[] doubles = a.doubles;
    float[] floats = a.floats;
    int columns = a.columns;
    int second = first + gap;
    int third = second + gap;
    int fourth = third + gap;
    DoubleVector s0 = DoubleVector.zero(D);
    DoubleVector s1 = s0;
    DoubleVector s2 = s0;
    DoubleVector s3 = s0;
    if (doubles != null) {
      for (int j = 0; j < columns; j += LANES) {
        DoubleVector v = fromArray(D, x, j);
        s0 = s0.add(v.mul(fromArray(D, doubles, first + j)));
        s1 = s1.add(v.mul(fromArray(D, doubles, second + j)));
        s2 = s2.add(v.mul(fromArray(D, doubles, third + j)));
        s3 = s3.add(v.mul(fromArray(D, doubles, fourth + j)));
      }
    } else {
      for (int j = 0; j < columns; j += LANES) {
        DoubleVector v = fromArray(D, x, j);
        s0 = v.fma(FloatVector.fromArray(F, floats, first + j).convertShape(F2D, D, 0), s0);
        s1 = v.fma(FloatVector.fromArray(F, floats, second + j).convertShape(F2D, D, 0), s1);
        s2 = v.fma(FloatVector.fromArray(F, floats, third + j).convertShape(F2D, D, 0), s2);
        s3 = v.fma(FloatVector.fromArray(F, floats, fourth + j).convertShape(F2D, D, 0), s3);
      }
    }
    s0.intoArray(sums, 0);
    s1.intoArray(sums, LANES);
    s2.intoArray(sums, 2 * LANES);
    s3.intoArray(sums, 3 * LANES);
    sums[0] = sumOfLanes(sums, 0);
    sums[1] = sumOfLanes(sums, LANES);
    sums[2] = sumOfLanes(sums, 2 * LANES);
    sums[3] = sumOfLanes(sums, 3 * LANES);
  }

  private static double sumOfLanes(double[] v, int at) {
    double sum = v[at] + v[at + 1];
    if (LANES > 2) {
      sum += v[at + 2] + v[at + 3];
    }
    return LANES > 4 ? sum + ((v[at + 4] + v[at + 5]) + (v[at + 6] + v[at + 7])) : sum;
  }

  @Override
  public void addFour(DenseBlock a, int first, int gap, double[] factors, double[] z) {
    double[] doubles = a.doubles;
    float[] floats = a.floats;
    int columns = a.columns;
    int second = first + gap;
    int third = second + gap;
    int fourth = third + gap;
    DoubleVector c0 = DoubleVector.broadcast(D, factors[0]);
    DoubleVector c1 = DoubleVector.broadcast(D, factors[1]);
    DoubleVector c2 = DoubleVector.broadcast(D, factors[2]);
    DoubleVector c3 = DoubleVector.broadcast(D, factors[3]);
    if (doubles != null) {
      for (int j = 0; j < columns; j += LANES) {
        fromArray(D, z, j)
            .add(c0.mul(fromArray(D, doubles, first + j)))
            .add(c1.mul(fromArray(D, doubles, second + j)))
            .add(c2.mul(fromArray(D, doubles, third + j)))
            .add(c3.mul(fromArray(D, doubles, fourth + j)))
            .intoArray(z, j);
      }
    } else {
      for (int j = 0; j < columns; j += LANES) {
        DoubleVector v = fromArray(D, z, j);
        v = c0.fma(FloatVector.fromArray(F, floats, first + j).convertShape(F2D, D, 0), v);
        v = c1.fma(FloatVector.fromArray(F, floats, second + j).convertShape(F2D, D, 0), v);
        v = c2.fma(FloatVector.fromArray(F, floats, third + j).convertShape(F2D, D, 0), v);
        v = c3.fma(FloatVector.fromArray(F, floats, fourth + j).convertShape(F2D, D, 0), v);
        v.intoArray(z, j);
      }
    }
  }

  @Override
  public void weightedSum(
      double[] in, int from, int[] offsets, double[] weights, double[] out, int to, int count) {
    for (int i = 0; i < count; i += 4 * LANES) {
      DoubleVector s0 = DoubleVector.zero(D);
      DoubleVector s1 = s0;
      DoubleVector s2 = s0;
      DoubleVector s3 = s0;
      for (int t = 0; t < weights.length; t++) {
        DoubleVector weight = DoubleVector.broadcast(D, weights[t]);
        int at = from + i + offsets[t];
        s0 = s0.add(weight.mul(fromArray(D, in, at)));
        s1 = s1.add(weight.mul(fromArray(D, in, at + LANES)));
        s2 = s2.add(weight.mul(fromArray(D, in, at + 2 * LANES)));
        s3 = s3.add(weight.mul(fromArray(D, in, at + 3 * LANES)));
      }
      s0.intoArray(out, to + i);
      s1.intoArray(out, to + i + LANES);
      s2.intoArray(out, to + i + 2 * LANES);
      s3.intoArray(out, to + i + 3 * LANES);
    }
  }

  @Override
  public void butterfly(
      double[] in, int from, int gap, double[] out, int to, int run, int im, double[] twiddles) {
    for (int i = 0; i < run; i += LANES) {
      int a = from + i;
      int b = a + gap;
      int c = b + gap;
      int d = c + gap;
      DoubleVector evenSumRe = fromArray(D, in, a).add(fromArray(D, in, c));
      DoubleVector evenDiffRe = fromArray(D, in, a).sub(fromArray(D, in, c));
      DoubleVector evenSumIm = fromArray(D, in, a + im).add(fromArray(D, in, c + im));
      DoubleVector evenDiffIm = fromArray(D, in, a + im).sub(fromArray(D, in, c + im));
      DoubleVector oddSumRe = fromArray(D, in, b).add(fromArray(D, in, d));
      DoubleVector oddDiffRe = fromArray(D, in, b).sub(fromArray(D, in, d));
      DoubleVector oddSumIm = fromArray(D, in, b + im).add(fromArray(D, in, d + im));
      DoubleVector oddDiffIm = fromArray(D, in, b + im).sub(fromArray(D, in, d + im));
      evenSumRe.add(oddSumRe).intoArray(out, to + i);
      evenSumIm.add(oddSumIm).intoArray(out, to + i + im);
      DoubleVector x = evenDiffRe.add(oddDiffIm);
      DoubleVector y = evenDiffIm.sub(oddDiffRe);
      x.mul(twiddles[0]).sub(y.mul(twiddles[1])).intoArray(out, to + i + run);
      x.mul(twiddles[1]).add(y.mul(twiddles[0])).intoArray(out, to + i + run + im);
      x = evenSumRe.sub(oddSumRe);
      y = evenSumIm.sub(oddSumIm);
      x.mul(twiddles[2]).sub(y.mul(twiddles[3])).intoArray(out, to + i + 2 * run);
      x.mul(twiddles[3]).add(y.mul(twiddles[2])).intoArray(out, to + i + 2 * run + im);
      x = evenDiffRe.sub(oddDiffIm);
      y = evenDiffIm.add(oddDiffRe);
      x.mul(twiddles[4]).sub(y.mul(twiddles[5])).intoArray(out, to + i + 3 * run);
      x.mul(twiddles[5]).add(y.mul(twiddles[4])).intoArray(out, to + i + 3 * run + im);
    }
  }

  @Override
  public void sumAndDifference(double[] values, int from, int run) {
    for (int i = from; i < from + run; i += LANES) {
      DoubleVector first = fromArray(D, values, i);
      DoubleVector second = fromArray(D, values, i + run);
      first.add(second).intoArray(values, i);
      first.sub(second).intoArray(values, i + run);
    }
  }

  @Override
  public void multiplyComplex(double[] values, double[] factors, int im, double sign) {
    for (int k = 0; k < im; k += LANES) {
      DoubleVector x = fromArray(D, values, k);
      DoubleVector y = fromArray(D, values, im + k);
      DoubleVector real = fromArray(D, factors, k);
      DoubleVector twist = fromArray(D, factors, im + k).mul(sign);
      x.mul(real).sub(y.mul(twist)).intoArray(values, k);
      x.mul(twist).add(y.mul(real)).intoArray(values, im + k);
    }
  }
}
