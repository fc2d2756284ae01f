package io.wellposed.operator;

import io.wellposed.internal.kernel.Vectors;

/** A multiple of an operator, which keeps that operator's one-pass product. */
final class Scaled extends CheckedOperator {
  private final double factor;
  private final LinearOperator operator;

  Scaled(double factor, LinearOperator operator) {
    super(operator.rows(), operator.columns());
    this.factor = factor;
    this.operator = operator;
  }

  @Override
  void forward(double[] x, double[] y) {
    operator.apply(x, y);
    Vectors.scale(factor, y);
  }

  @Override
  void adjoint(double[] y, double[] x) {
    operator.applyAdjoint(y, x);
    Vectors.scale(factor, x);
  }

  @Override
  public void applyThenAdjoint(double[] x, double beta, double[] y, double[] z, double[] work) {
    if (Math.abs(factor) < 1e-30 || Math.abs(factor) > 1e30) {
      super.applyThenAdjoint(x, beta, y, z, work); // Dividing by the factor is not safe.
      return;
    }
    operator.applyThenAdjoint(x, beta / factor, y, z, work);
    Vectors.scale(factor, y);
    Vectors.scale(factor * factor, z);
  }

  @Override
  public double norm() {
    return Math.abs(factor) * operator.norm();
  }
}
