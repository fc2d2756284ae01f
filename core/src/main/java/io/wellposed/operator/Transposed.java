package io.wellposed.operator;

/** An operator's adjoint. */
final class Transposed extends CheckedOperator {
  final LinearOperator original;

  Transposed(LinearOperator original) {
    super(original.columns(), original.rows());
    this.original = original;
  }

  @Override
  void forward(double[] x, double[] y) {
    original.applyAdjoint(x, y);
  }

  @Override
  void adjoint(double[] y, double[] x) {
    original.apply(y, x);
  }

  @Override
  public double norm() {
    return original.norm();
  }
}
