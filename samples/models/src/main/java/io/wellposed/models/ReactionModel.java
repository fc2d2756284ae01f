package io.wellposed.models;

import io.wellposed.operator.LinearOperator;
import io.wellposed.operator.LinearOperators;
import io.wellposed.operator.NonlinearOperator;
import io.wellposed.operator.SparseMatrix;
import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Maps the coefficient c of {@code -Laplace(u) + c u = f} on the unit square to u, by five-point
 * differences on m x m inner nodes. F and its matrix-free derivative share one factorisation.
 */
final class ReactionModel implements NonlinearOperator {
  private final int m;
  private final double[] load;

  /** The boundary values of u enter by way of the load. */
  ReactionModel(int m, DoubleBinaryOperator f, DoubleBinaryOperator boundary) {
    this.m = m;
    double h = 1.0 / (m + 1);
    DoubleBinaryOperator known =
        (x, y) ->
            Math.min(x, y) < h / 2 || Math.max(x, y) > 1 - h / 2 ? boundary.applyAsDouble(x, y) : 0;
    load =
        sample(
            m,
            (x, y) ->
                f.applyAsDouble(x, y)
                    + (known.applyAsDouble(x - h, y)
                            + known.applyAsDouble(x + h, y)
                            + known.applyAsDouble(x, y - h)
                            + known.applyAsDouble(x, y + h))
                        / (h * h));
  }

  /** A function at the inner nodes, with x running fastest. */
  static double[] sample(int m, DoubleBinaryOperator function) {
    return IntStream.range(0, m * m)
        .mapToDouble(
            k ->
                function.applyAsDouble(
                    (k % m + 1) / (m + 1.0), Math.floorDiv(k + m, m) / (m + 1.0)))
        .toArray();
  }

  static SparseCholesky factor(int m, double[] c) {
    double stiffness = (m + 1.0) * (m + 1);
    SparseMatrix.Builder matrix = SparseMatrix.builder(m * m, m * m);
    for (int k = 0; k < m * m; k++) {
      matrix.add(k, k, 4 * stiffness + c[k]);
      if (k % m > 0) {
        matrix.add(k, k - 1, -stiffness).add(k - 1, k, -stiffness);
      }
      if (k >= m) {
        matrix.add(k, k - m, -stiffness).add(k - m, k, -stiffness);
      }
    }
    return new SparseCholesky(matrix.build());
  }

  @Override
  public int rows() {
    return m * m;
  }

  @Override
  public int columns() {
    return m * m;
  }

  @Override
  public Supplier<LinearOperator> evaluate(double[] c, double[] y) {
    SparseCholesky factors = factor(m, c);
    double[] u = factors.solve(load);
    System.arraycopy(u, 0, y, 0, u.length);
    BiConsumer<double[], double[]> inverse =
        (in, out) -> System.arraycopy(factors.solve(in), 0, out, 0, out.length);
    return () ->
        LinearOperators.product(
            LinearOperator.of(u.length, u.length, inverse, inverse),
            LinearOperators.diagonal(Arrays.stream(u).map(value -> -value).toArray()));
  }
}
