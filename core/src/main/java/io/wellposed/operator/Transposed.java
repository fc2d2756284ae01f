package io.wellposed.operator;

import io.wellposed.internal.Require;
import io.wellposed.internal.kernel.Vectors;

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

  @Override
  public int batchSize() {
    return original.batchSize();
  }

  @Override
  public void applyAll(double[][] x, double[][] y) {
    original.applyAdjointAll(x, y);
  }

  @Override
  public void applyAdjointAll(double[][] y, double[][] x) {
    original.applyAll(y, x);
  }

  @Override
  public void applyThenAdjointAll(double[][] x, double[] beta, double[][] y, double[][] z) {
    double[][] images = new double[x.length][rows()];
    applyAll(x, images);
    for (int k = 0; k < Require.sameCount(x.length, beta.length, y.length); k++) {
      Vectors.axpby(1, images[k], beta[k], y[k]);
    }
    applyAdjointAll(y, z);
  }
}
