package io.wellposed.operator;

import static io.wellposed.testing.Fixtures.gaussian;
import static io.wellposed.testing.Fixtures.norm;
import static io.wellposed.testing.Fixtures.plus;
import static io.wellposed.testing.Fixtures.tabulate;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Holds all products of an operator to the entries that it should have. */
final class OperatorLaws {
  private final double[][] entries;
  private final double size;

  private OperatorLaws(double[][] entries) {
    this.entries = entries;
    size = 1 + norm(Arrays.stream(entries).flatMapToDouble(Arrays::stream).toArray());
  }

  static void check(LinearOperator operator, double[][] entries) {
    assertThat(operator.rows()).isEqualTo(entries.length);
    assertThat(operator.columns()).isEqualTo(entries[0].length);
    AdjointCheck.verify(operator);
    new OperatorLaws(entries).checkProducts(operator);
  }

  /** Outputs start as NaN, since they must be overwritten. */
  private void checkProducts(LinearOperator operator) {
    double[] x = gaussian(operator.columns(), 1);
    double[] y = gaussian(operator.rows(), 2);
    double[] rowOutput = junk(y);
    double[] columnOutput = junk(x);
    operator.apply(x, rowOutput);
    same(rowOutput, forward(x));
    operator.applyAdjoint(y, columnOutput);
    same(columnOutput, adjoint(y));

    double[] updated = y.clone();
    columnOutput = junk(x);
    operator.applyThenAdjoint(x, -0.7, updated, columnOutput, junk(y));
    same(updated, plus(forward(x), -0.7, y));
    same(columnOutput, adjoint(updated));

    double[] residual = y.clone();
    rowOutput = junk(y);
    columnOutput = junk(x);
    double step = operator.lineStep(x, q -> 1 / (1 + q), rowOutput, residual, columnOutput);
    same(new double[] {step}, new double[] {1 / (1 + norm(forward(x)))});
    same(rowOutput, forward(x));
    same(residual, plus(y, -step, forward(x)));
    same(columnOutput, adjoint(residual));

    assertThat(x).containsExactly(gaussian(x.length, 1));
    assertThat(y).containsExactly(gaussian(y.length, 2));
  }

  private static double[] junk(double[] like) {
    return tabulate(like.length, i -> Double.NaN);
  }

  private double[] forward(double[] x) {
    return tabulate(
        entries.length,
        i -> IntStream.range(0, x.length).mapToDouble(j -> entries[i][j] * x[j]).sum());
  }

  private double[] adjoint(double[] y) {
    return tabulate(
        entries[0].length,
        j -> IntStream.range(0, y.length).mapToDouble(i -> entries[i][j] * y[i]).sum());
  }

  private void same(double[] actual, double[] expected) {
    assertThat(norm(plus(actual, -1, expected))).isLessThan(1e-13 * (size + norm(expected)));
  }
}
