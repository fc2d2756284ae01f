package io.wellposed.operator;

import io.wellposed.internal.kernel.Vectors;

/** The identity. */
final class Identity extends CheckedOperator {
  Identity(int size) {
    super(size, size);
  }

  @Override
  void forward(double[] x, double[] y) {
    Vectors.copy(x, y);
  }

  @Override
  void adjoint(double[] y, double[] x) {
    Vectors.copy(y, x);
  }

  @Override
  public double norm() {
    return 1;
  }
}
