package io.wellposed.internal.kernel;

import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.VectorOperators.F2D;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.util.stream.Stream;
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
 *       and then allocates every vector on the heap. The same can befall a whole kernel, so each is
 *       either longer than the 325 bytes up to which C2 inlines, or called through a method handle
 *       in an instance field, which C2 does not see through.
 *   <li>{@code reduceLanes}, whose order of addition may change when the code is compiled.
 *   <li>{@code fma} on doubles, whose loops are bound by their loads. On floats it pays, so those
 *       come here only if {@link KernelChoice#hasFma()}.
 * </ul>
 */
final class VectorKernels implements Kernels {
  static final VectorSpecies<Double> D =
      DoubleVector.SPECIES_PREFERRED.length() > MOST_LANES
          ? DoubleVector.SPECIES_512
          : DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = D.length();

  /** As many floats as D has doubles. */
  private static final VectorSpecies<Float> F =
      VectorSpecies.of(float.class, VectorShape.forBitSize(Math.max(2, LANES) * Float.SIZE));

  private final MethodHandle weightedSum = handle("weightedSumLoop");
  private final MethodHandle sumAndDifference = handle("sumAndDifferenceLoop");
  private final MethodHandle multiplyComplex = handle("multiplyComplexLoop");

  VectorKernels() {
    if (LANES < 2 || Integer.bitCount(LANES) != 1) {
      throw new UnsupportedOperationException("this processor has no suitable vector registers");
    }
  }

  private static MethodHandle handle(String name) {
    return handle(MethodHandles.lookup(), name);
  }

  static MethodHandle handle(MethodHandles.Lookup owner, String name) {
    try {
      return owner.unreflect(
          Stream.of(owner.lookupClass().getDeclaredMethods())
              .filter(method -> method.getName().equals(name))
              .findAny()
              .orElseThrow());
    } catch (IllegalAccessException e) {
      throw new LinkageError(name, e);
    }
  }

  /** The loops throw nothing that is checked. */
  static RuntimeException unchecked(Throwable thrown) {
    if (thrown instanceof Error error) {
      throw error;
    }
    return (RuntimeException) thrown;
  }

  @Override
  public int lanes() {
    return LANES;
  }

  @Override
  public double dot(double[] x, double[] y, int from, int to) {
    DoubleVector s0 = DoubleVector.zero(D);
    DoubleVector s1 = s0;
    DoubleVector s2 = s0;
    DoubleVector s3 = s0;
    int i = from;
    for (; i <= to - 4 * LANES; i += 4 * LANES) {
      s0 = s0.add(fromArray(D, x, i).mul(fromArray(D, y, i)));
      s1 = s1.add(fromArray(D, x, i + LANES).mul(fromArray(D, y, i + LANES)));
      s2 = s2.add(fromArray(D, x, i + 2 * LANES).mul(fromArray(D, y, i + 2 * LANES)));
      s3 = s3.add(fromArray(D, x, i + 3 * LANES).mul(fromArray(D, y, i + 3 * LANES)));
    }
    for (; i <= to - LANES; i += LANES) {
      s0 = s0.add(fromArray(D, x, i).mul(fromArray(D, y, i)));
    }
    DoubleVector v = s0.add(s1).add(s2.add(s3));
    double sum = v.lane(0) + v.lane(1);
    sum += LANES > 2 ? v.lane(2) + v.lane(3) : 0;
    sum += LANES > 4 ? (v.lane(4) + v.lane(5)) + (v.lane(6) + v.lane(7)) : 0;
    for (; i < to; i++) {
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

  static double sumOfLanes(double[] v, int at) {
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
    try {
      weightedSum.invokeExact(in, from, offsets, weights, out, to, count);
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  @SuppressWarnings("UnusedMethod") // Called through its handle.
  private static void weightedSumLoop(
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

  /** In two halves, because the whole would be too large for C2 to keep in registers. */
  @Override
  public void butterfly(
      double[] in, int from, int gap, double[] out, int to, int run, int im, double[] twiddles) {
    halfButterfly(false, in, from, gap, out, to, run, im, twiddles);
    halfButterfly(true, in, from, gap, out, to + run, run, im, twiddles);
  }

  /** Outputs 0 and 2, or the odd ones, for which inputs 1 and 3 are turned by -i. */
  private static void halfButterfly(
      boolean odd,
      double[] in,
      int from,
      int gap,
      double[] out,
      int to,
      int run,
      int im,
      double[] twiddles) {
    DoubleVector sign = DoubleVector.broadcast(D, odd ? -1.0 : 1.0);
    DoubleVector cosNear = DoubleVector.broadcast(D, odd ? twiddles[0] : 1);
    DoubleVector sinNear = DoubleVector.broadcast(D, odd ? twiddles[1] : 0);
    DoubleVector cosFar = DoubleVector.broadcast(D, twiddles[odd ? 4 : 2]);
    DoubleVector sinFar = DoubleVector.broadcast(D, twiddles[odd ? 5 : 3]);
    int turn = odd ? im : 0;
    int firstIm = odd ? 3 * gap : gap + im;
    int secondIm = odd ? gap : 3 * gap + im;
    for (int i = 0; i < run; i += LANES) {
      int a = from + i;
      DoubleVector evenRe = fromArray(D, in, a + 2 * gap).mul(sign).add(fromArray(D, in, a));
      DoubleVector evenIm =
          fromArray(D, in, a + 2 * gap + im).mul(sign).add(fromArray(D, in, a + im));
      DoubleVector oddRe =
          fromArray(D, in, a + 3 * gap + turn).mul(sign).add(fromArray(D, in, a + gap + turn));
      DoubleVector oddIm =
          fromArray(D, in, a + secondIm).mul(sign).add(fromArray(D, in, a + firstIm));
      DoubleVector x = evenRe.add(oddRe);
      DoubleVector y = evenIm.add(oddIm);
      x.mul(cosNear).sub(y.mul(sinNear)).intoArray(out, to + i);
      x.mul(sinNear).add(y.mul(cosNear)).intoArray(out, to + i + im);
      x = evenRe.sub(oddRe);
      y = evenIm.sub(oddIm);
      x.mul(cosFar).sub(y.mul(sinFar)).intoArray(out, to + i + 2 * run);
      x.mul(sinFar).add(y.mul(cosFar)).intoArray(out, to + i + 2 * run + im);
    }
  }

  @Override
  public void sumAndDifference(double[] values, int from, int run) {
    try {
      sumAndDifference.invokeExact(values, from, run);
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  @SuppressWarnings("UnusedMethod") // Called through its handle.
  private static void sumAndDifferenceLoop(double[] values, int from, int run) {
    for (int i = from; i < from + run; i += LANES) {
      DoubleVector first = fromArray(D, values, i);
      DoubleVector second = fromArray(D, values, i + run);
      first.add(second).intoArray(values, i);
      first.sub(second).intoArray(values, i + run);
    }
  }

  @Override
  public void multiplyComplex(double[] values, double[] factors, int im, double sign) {
    try {
      multiplyComplex.invokeExact(values, factors, im, sign);
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  @SuppressWarnings("UnusedMethod") // Called through its handle.
  private static void multiplyComplexLoop(double[] values, double[] factors, int im, double sign) {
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
