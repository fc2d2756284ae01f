package io.wellposed.penalized;

import io.wellposed.internal.kernel.Vectors;
import io.wellposed.internal.model.Reduction;
import io.wellposed.operator.LinearOperator;
import io.wellposed.operator.LinearOperators;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The weighted misfit {@code x'H x - 2 c'x + const}, with {@code H = (A'A)^((a+1)/2)}. */
interface DataTerm {
  /** The vector c. */
  double[] pull();

  double[] timesH(double[] x);

  /** The root of the misfit. */
  double root(double[] x);

  /** The misfit is the squared distance of this operator's product from {@link #target}. */
  LinearOperator operator();

  double[] target();

  /** The shortest step from x to a minimiser. */
  double[] stepToMinimum(double[] x);

  /** In singular coordinates, for any exponent a. */
  record Filtered(Reduction reduction, double exponent) implements DataTerm {
    private double[] scaled(double[] coefficients, double power) {
      double[] values = reduction.curve().values;
      return IntStream.range(0, values.length)
          .mapToDouble(i -> Math.pow(values[i], power) * coefficients[i])
          .toArray();
    }

    @Override
    public double[] pull() {
      return reduction.expand(scaled(reduction.curve().data, exponent));
    }

    @Override
    public double[] timesH(double[] x) {
      return reduction.expand(scaled(reduction.right().apply(x), exponent + 1));
    }

    @Override
    public double root(double[] x) {
      double[] residual = scaled(reduction.right().apply(x), 1);
      Vectors.axpy(-1, reduction.curve().data, residual);
      return Vectors.norm(scaled(residual, (exponent - 1) / 2));
    }

    @Override
    public double[] stepToMinimum(double[] x) {
      double[] step = reduction.curve().solution(0);
      Vectors.combine(1, step, -1, reduction.right().apply(x), step);
      return reduction.expand(step);
    }

    @Override
    public LinearOperator operator() {
      double[] factors =
          Arrays.stream(reduction.curve().values)
              .map(s -> Math.pow(s, (exponent + 1) / 2))
              .toArray();
      return LinearOperators.product(
          LinearOperators.diagonal(Arrays.copyOf(factors, reduction.right().rows())),
          reduction.right());
    }

    @Override
    public double[] target() {
      return Arrays.copyOf(
          scaled(reduction.curve().data, (exponent - 1) / 2), reduction.right().rows());
    }
  }

  /** By products with A, for an exponent of 1. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Plain(LinearOperator a, double[] b) implements DataTerm {
    @Override
    public double[] pull() {
      return a.applyAdjoint(b);
    }

    @Override
    public double[] timesH(double[] x) {
      return a.applyAdjoint(a.apply(x));
    }

    @Override
    public double root(double[] x) {
      return Vectors.distance(a.apply(x), b);
    }

    @Override
    public double[] stepToMinimum(double[] x) {
      double[] residual = a.apply(x);
      Vectors.axpby(1, b, -1, residual);
      return Reduction.of(a, residual, Subspace.LARGEST, () -> false).solution(0);
    }

    @Override
    public LinearOperator operator() {
      return a;
    }

    @Override
    public double[] target() {
      return b;
    }
  }
}
