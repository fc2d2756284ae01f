package io.wellposed.operator;

import io.wellposed.internal.Require;

/** The shape and the argument checks of the library's own operators. */
abstract class CheckedOperator implements LinearOperator {
  private final int rows;
  private final int columns;

  CheckedOperator(int rows, int columns) {
    Require.shape(rows, columns);
    this.rows = rows;
    this.columns = columns;
  }

  @Override
  public final int rows() {
    return rows;
  }

  @Override
  public final int columns() {
    return columns;
  }

  @Override
  public final void apply(double[] x, double[] y) {
    check(x, y);
    forward(x, y);
  }

  @Override
  public final void applyAdjoint(double[] y, double[] x) {
    check(x, y);
    adjoint(y, x);
  }

  /** Overwrites y with A x. */
  abstract void forward(double[] x, double[] y);

  /** Overwrites x with A'y. */
  abstract void adjoint(double[] y, double[] x);

  final void check(double[] x, double[] y) {
    Require.length("x", x, columns, "columns");
    Require.length("y", y, rows, "rows");
    Require.that(x != y, "the input and the output of a product must be different arrays");
  }

  final void checkAll(double[][] x, double[][] y) {
    Require.sameCount(x.length, y.length);
    for (int k = 0; k < x.length; k++) {
      check(x[k], y[k]);
    }
  }

  @Override
  public String toString() {
    return getClass().getSimpleName() + " " + rows + " x " + columns;
  }
}
