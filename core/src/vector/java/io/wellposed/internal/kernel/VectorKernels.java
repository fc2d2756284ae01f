package io.wellposed.internal.kernel;

import static jdk.incubator.vector.VectorOperators.ADD;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The kernels on the Vector API. Loaded by name; see {@link KernelChoice}. */
final class VectorKernels implements Kernels {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();

  VectorKernels() {
    if (LANES < 2) {
      throw new UnsupportedOperationException("this processor has no vector registers");
    }
  }

  private static DoubleVector load(double[] array, int index) {
    return DoubleVector.fromArray(SPECIES, array, index);
  }

  private static DoubleVector fma(DoubleVector a, DoubleVector b, DoubleVector c) {
    return KernelChoice.FMA ? a.fma(b, c) : a.mul(b).add(c);
  }

  @Override
  public double dot(double[] x, double[] y) {
    return dot(x, 0, y, x.length);
  }

  private static double dot(double[] x, int offset, double[] y, int length) {
    DoubleVector even = DoubleVector.zero(SPECIES);
    DoubleVector odd = even;
    int i = 0;
    for (; i <= length - 2 * LANES; i += 2 * LANES) {
      even = fma(load(x, offset + i), load(y, i), even);
      odd = fma(load(x, offset + i + LANES), load(y, i + LANES), odd);
    }
    double sum = even.add(odd).reduceLanes(ADD);
    for (; i < length; i++) {
      sum += x[offset + i] * y[i];
    }
    return sum;
  }

  @Override
  public double sumOfSquares(double[] x, int length) {
    return dot(x, 0, x, length);
  }

  @Override
  public double squaredDistance(double[] x, double[] y) {
    DoubleVector sums = DoubleVector.zero(SPECIES);
    int i = 0;
    for (; i <= x.length - LANES; i += LANES) {
      DoubleVector difference = load(x, i).sub(load(y, i));
      sums = fma(difference, difference, sums);
    }
    double sum = sums.reduceLanes(ADD);
    for (; i < x.length; i++) {
      sum += (x[i] - y[i]) * (x[i] - y[i]);
    }
    return sum;
  }

  @Override
  public void combine(double a, double[] x, double b, double[] y, double[] out) {
    int i = 0;
    for (; i <= x.length - LANES; i += LANES) {
      load(x, i).mul(a).add(load(y, i).mul(b)).intoArray(out, i);
    }
    for (; i < x.length; i++) {
      out[i] = a * x[i] + b * y[i];
    }
  }

  @Override
  public void multiply(DenseBlock a, int from, int to, double[] x, double beta, double[] y) {
    for (int i = from; i < to; i++) {
      y[i] = dot(a.values, a.offset(i), x, a.columns) + beta * y[i];
    }
  }

  @Override
  public void addAdjoint(DenseBlock a, int from, int to, double[] y, double[] z) {
    double[] values = a.values;
    for (int i = from; i < to; i++) {
      int row = a.offset(i);
      DoubleVector factor = DoubleVector.broadcast(SPECIES, y[i]);
      int j = 0;
      for (; j <= a.columns - LANES; j += LANES) {
        fma(factor, load(values, row + j), load(z, j)).intoArray(z, j);
      }
      for (; j < a.columns; j++) {
        z[j] += y[i] * values[row + j];
      }
    }
  }
}
