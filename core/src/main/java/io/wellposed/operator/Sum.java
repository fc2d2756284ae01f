package io.wellposed.operator;

import io.wellposed.internal.Pool;
import io.wellposed.internal.Require;
import io.wellposed.internal.kernel.Vectors;

/** The sum of two operators. */
final class Sum extends CheckedOperator {
  private final LinearOperator first;
  private final LinearOperator second;
  private final Pool<double[]> data = new Pool<>(() -> new double[rows()]);
  private final Pool<double[]> unknowns = new Pool<>(() -> new double[columns()]);

  Sum(LinearOperator first, LinearOperator second) {
    super(first.rows(), first.columns());
    Require.that(
        second.rows() == rows() && second.columns() == columns(),
        "cannot add a "
            + rows()
            + " x "
            + columns()
            + " operator and a "
            + second.rows()
            + " x "
            + second.columns()
            + " one");
    this.first = first;
    this.second = second;
  }

  @Override
  void forward(double[] x, double[] y) {
    double[] term = data.take();
    first.apply(x, y);
    second.apply(x, term);
    Vectors.axpy(1, term, y);
    data.give(term);
  }

  @Override
  void adjoint(double[] y, double[] x) {
    double[] term = unknowns.take();
    first.applyAdjoint(y, x);
    second.applyAdjoint(y, term);
    Vectors.axpy(1, term, x);
    unknowns.give(term);
  }
}
