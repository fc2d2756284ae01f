package io.wellposed.operator;

import io.wellposed.internal.kernel.Vectors;

/** A diagonal matrix. */
final class Diagonal extends CheckedOperator {
  private final double[] entries;

  /** Takes the array over. */
  Diagonal(double[] entries) {
    super(entries.length, entries.length);
    this.entries = entries;
  }

  @Override
  void forward(double[] x, double[] y) {
    Vectors.multiply(entries, x, y);
  }

  @Override
  void adjoint(double[] y, double[] x) {
    forward(y, x);
  }

  @Override
  public double norm() {
    return Vectors.largest(entries);
  }
}
