package io.wellposed.operator;

import io.wellposed.internal.Require;
import io.wellposed.internal.kernel.Vectors;
import io.wellposed.internal.linalg.OrthonormalSet;
import java.util.function.BiConsumer;

/** The usual penalties: operators that measure how rough x is, or how far from a trend. */
final class Differences {
  private Differences() {}

  static SparseMatrix ofOrder(int size, int order) {
    Require.atLeast("the order", order, 1);
    Require.atLeast("the size for differences of order " + order, size, order + 1);
    SparseMatrix.Builder matrix = SparseMatrix.builder(size - order, size);
    for (int i = 0; i < size - order; i++) {
      double coefficient = 1;
      for (int k = 0; k <= order; k++) {
        matrix.add(i, i + order - k, coefficient);
        coefficient = -coefficient * (order - k) / (k + 1);
      }
    }
    return matrix.build();
  }

  static SparseMatrix gradient(int rows, int columns) {
    Require.shape(rows, columns);
    int pixels = Require.arrayLength("the image", (long) rows * columns);
    SparseMatrix.Builder matrix =
        SparseMatrix.builder(
            Require.arrayLength("the gradient", 2L * pixels - rows - columns), pixels);
    int row = 0;
    for (int k = 0; k < pixels; k++) {
      if ((k + 1) % columns != 0) {
        matrix.add(row, k, -1).add(row++, k + 1, 1);
      }
    }
    for (int k = 0; k + columns < pixels; k++) {
      matrix.add(row, k, -1).add(row++, k + columns, 1);
    }
    return matrix.build();
  }

  static LinearOperator detrend(double[][] trends) {
    Require.atLeast("the number of trends", trends.length, 1);
    int size = trends[0].length;
    OrthonormalSet basis = new OrthonormalSet(size);
    for (int k = 0; k < trends.length; k++) {
      double[] trend = Require.copyOf("trend " + k, trends[k], size, "columns");
      Vectors.normalize(trend);
      basis.orthogonalize(trend);
      Require.that(
          Vectors.normalize(trend) > 1e-12,
          "trend " + k + " is zero or depends on the earlier ones");
      basis.add(1, trend);
    }
    BiConsumer<double[], double[]> project =
        (in, out) -> {
          Vectors.copy(in, out);
          basis.orthogonalize(out);
        };
    return LinearOperator.of(size, size, project, project);
  }
}
