package io.wellposed.integral;

import io.wellposed.internal.Require;
import io.wellposed.operator.LinearOperator;
import io.wellposed.operator.LinearOperators;
import io.wellposed.operator.SparseMatrix;
import io.wellposed.operator.Wavelet;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A kernel's Haar coefficients on the hyperbolic cross, where the levels of row and column add up
 * to n at most. The rows of level k need only the kernel's averages on 2^k x 2^(n-k) cells.
 */
final class HaarCross {
  /** Gauss nodes along a whole interval; a cell has its share, and at least two. */
  private static final int NODES = 32;

  private final IntegralEquation equation;
  private final int n;
  private final @Nullable DoubleBinaryOperator primitive;

  HaarCross(IntegralEquation equation, int level, @Nullable DoubleBinaryOperator primitive) {
    Require.that(
        !equation.isVolterra,
        "the Haar cross needs a continuous kernel, which Volterra's is not; use samples");
    this.equation = equation;
    this.n = (int) Require.upTo("the level", level, 0, 24);
    this.primitive = primitive;
  }

  Scheme scheme() {
    int size = 1 << n;
    LinearOperator haar = Wavelet.HAAR.transform(size, 1);
    LinearOperator inverse = LinearOperators.transpose(haar);
    LinearOperator operator =
        equation.multiple == null
            ? cross()
            : LinearOperators.sum(
                cross(),
                LinearOperators.product(
                    haar, LinearOperators.diagonal(averages(equation.multiple)), inverse));
    double root = Math.sqrt(equation.data.length() / size);
    return new Scheme(
        operator,
        LinearOperators.product(LinearOperators.scaled(1 / root, inverse), operator),
        LinearOperators.scaled(root, haar),
        root,
        IntStream.range(0, size).mapToDouble(i -> equation.data.at((i + 0.5) / size)).toArray(),
        data -> averages(Checked.of("the data", data)),
        x -> {
          double[] steps = inverse.apply(x);
          return t ->
              steps[Math.min(size - 1, (int) (size * equation.unknown.share(t)))]
                  * Math.sqrt(size / equation.unknown.length());
        });
  }

  private double[] averages(DoubleUnaryOperator function) {
    Quadrature rule = Quadrature.gauss(Math.max(4, NODES >> n), 0, 1);
    return IntStream.range(0, 1 << n)
        .mapToDouble(
            i ->
                rule.integrate(
                    u -> function.applyAsDouble(equation.data.at(Math.scalb(i + u, -n)))))
        .toArray();
  }

  private SparseMatrix cross() {
    SparseMatrix.Builder matrix = SparseMatrix.builder(1 << n, 1 << n);
    double area = Math.scalb(equation.data.length() * equation.unknown.length(), -n);
    for (int k = 0; k <= n; k++) {
      int columns = 1 << (n - k);
      double[] block =
          LinearOperators.kronecker(
                  Wavelet.HAAR.transform(1 << k, 1), Wavelet.HAAR.transform(columns, 1))
              .apply(cellAverages(k, area));
      for (int at = k == 0 ? 0 : block.length / 2; at < block.length; at++) {
        matrix.add(at / columns, at % columns, block[at] * Math.sqrt(area));
      }
    }
    return matrix.build();
  }

  private double[] cellAverages(int k, double area) {
    Quadrature down = Quadrature.gauss(Math.max(2, NODES >> k), 0, 1);
    Quadrature across = Quadrature.gauss(Math.max(2, NODES >> (n - k)), 0, 1);
    double[] averages = new double[1 << n];
    for (int at = 0; at < averages.length; at++) {
      int i = at >> (n - k);
      int j = at - (i << (n - k));
      DoubleBinaryOperator function = primitive == null ? equation.kernel : primitive;
      DoubleBinaryOperator f =
          (u, v) ->
              function.applyAsDouble(
                  equation.data.at(Math.scalb(i + u, -k)),
                  equation.unknown.at(Math.scalb(j + v, k - n)));
      averages[at] =
          primitive == null
              ? down.integrate(u -> across.integrate(v -> f.applyAsDouble(u, v)))
              : (f.applyAsDouble(1, 1)
                      - f.applyAsDouble(1, 0)
                      - f.applyAsDouble(0, 1)
                      + f.applyAsDouble(0, 0))
                  / area;
    }
    return averages;
  }
}
