package io.wellposed.internal.model;

import io.wellposed.internal.Lazy;
import io.wellposed.internal.Require;
import io.wellposed.internal.Scope;
import io.wellposed.internal.kernel.Vectors;
import io.wellposed.internal.linalg.Tables;
import io.wellposed.operator.DenseMatrix;
import io.wellposed.operator.LinearOperator;
import io.wellposed.operator.LinearOperators;
import io.wellposed.operator.Matrix;

/**
 * The entries of operators, for decompositions. Each function is a {@linkplain Lazy#stage stage}.
 */
public final class Entries {
  private Entries() {}

  /** The rows of an operator in new arrays, if there is room to decompose them. */
  public static double[][] of(LinearOperator operator) {
    requireRoom(operator.rows(), operator.columns());
    if (operator instanceof Matrix matrix) {
      return Lazy.tabulate(
          matrix.rows(),
          8L * matrix.columns(),
          i -> {
            double[] row = new double[matrix.columns()];
            matrix.addRow(i, 1, row);
            return row;
          });
    }
    return Lazy.stage(
        () ->
            Tables.transposed(
                1, Lazy.tabulate(operator.columns(), cost(operator), j -> column(operator, j))));
  }

  private static double[] column(LinearOperator operator, int j) {
    double[] column = operator.apply(Vectors.unit(operator.columns(), j));
    for (int i = 0; i < column.length; i++) {
      if (!Double.isFinite(column[i])) {
        Require.finite("A[" + i + "][" + j + "]", column[i]);
      }
    }
    return column;
  }

  /**
   * The operations of a product. One that is not stored may take any time, so each is followed by a
   * poll.
   */
  public static long cost(LinearOperator operator) {
    return operator instanceof Matrix ? 2L * operator.rows() * operator.columns() : Scope.QUANTUM;
  }

  /** The rows of M'M. */
  public static double[][] gram(LinearOperator m) {
    return of(LinearOperators.product(LinearOperators.transpose(m), m));
  }

  public static DenseMatrix matrix(double[][] rows) {
    return Lazy.stage(() -> DenseMatrix.of(rows));
  }

  /** An operator as a stored matrix. */
  public static DenseMatrix dense(LinearOperator operator) {
    return operator instanceof DenseMatrix dense ? dense : Lazy.stage(() -> matrix(of(operator)));
  }

  public static void requireRoom(int rows, int columns) {
    double bytes = 48.0 * rows * columns + 32 * Math.pow(Math.min(rows, columns), 2);
    Require.that(
        bytes < (double) Runtime.getRuntime().maxMemory(),
        "decomposing a "
            + rows
            + " x "
            + columns
            + " operator needs about "
            + (long) (bytes / 1e6)
            + " MB, more than the Java heap has; use an iterative method, such as LSQR or, for total variation, FISTA");
  }
}
