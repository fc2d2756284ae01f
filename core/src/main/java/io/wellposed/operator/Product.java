package io.wellposed.operator;

import io.wellposed.internal.Pool;
import io.wellposed.internal.Require;
import java.util.function.DoubleUnaryOperator;

/** The product of two operators. The left one keeps its one-pass products. */
final class Product extends CheckedOperator {
  private final LinearOperator left;
  private final LinearOperator right;
  private final Pool<double[][]> pool;

  Product(LinearOperator left, LinearOperator right) {
    super(left.rows(), right.columns());
    Require.that(
        left.columns() == right.rows(),
        "cannot multiply an operator with "
            + left.columns()
            + " columns by one with "
            + right.rows()
            + " rows");
    this.left = left;
    this.right = right;
    pool = new Pool<>(() -> new double[2][right.rows()]);
  }

  @Override
  void forward(double[] x, double[] y) {
    double[][] between = pool.take();
    right.apply(x, between[0]);
    left.apply(between[0], y);
    pool.give(between);
  }

  @Override
  void adjoint(double[] y, double[] x) {
    double[][] between = pool.take();
    left.applyAdjoint(y, between[0]);
    right.applyAdjoint(between[0], x);
    pool.give(between);
  }

  @Override
  public void applyThenAdjoint(double[] x, double beta, double[] y, double[] z, double[] work) {
    double[][] between = pool.take();
    right.apply(x, between[0]);
    left.applyThenAdjoint(between[0], beta, y, between[1], work);
    right.applyAdjoint(between[1], z);
    pool.give(between);
  }

  @Override
  public double lineStep(
      double[] p, DoubleUnaryOperator stepLength, double[] q, double[] r, double[] s) {
    double[][] between = pool.take();
    right.apply(p, between[0]);
    double step = left.lineStep(between[0], stepLength, q, r, between[1]);
    right.applyAdjoint(between[1], s);
    pool.give(between);
    return step;
  }

  @Override
  public int batchSize() {
    return Math.max(left.batchSize(), right.batchSize());
  }

  @Override
  public void applyAll(double[][] x, double[][] y) {
    double[][] between = new double[x.length][right.rows()];
    right.applyAll(x, between);
    left.applyAll(between, y);
  }

  @Override
  public void applyAdjointAll(double[][] y, double[][] x) {
    double[][] between = new double[x.length][right.rows()];
    left.applyAdjointAll(y, between);
    right.applyAdjointAll(between, x);
  }

  @Override
  public void applyThenAdjointAll(double[][] x, double[] beta, double[][] y, double[][] z) {
    double[][][] between = new double[2][x.length][right.rows()];
    right.applyAll(x, between[0]);
    left.applyThenAdjointAll(between[0], beta, y, between[1]);
    right.applyAdjointAll(between[1], z);
  }
}
