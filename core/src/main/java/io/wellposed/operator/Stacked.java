package io.wellposed.operator;

import io.wellposed.internal.Pool;
import io.wellposed.internal.Require;
import io.wellposed.internal.kernel.Vectors;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** One operator above another. The upper one keeps its one-pass products. */
final class Stacked extends CheckedOperator {
  private final LinearOperator top;
  private final LinearOperator bottom;
  private final Pool<Parts> pool = new Pool<>(Parts::new);

  Stacked(LinearOperator top, LinearOperator bottom) {
    super(
        Require.arrayLength("the stacked data", (long) top.rows() + bottom.rows()), top.columns());
    Require.that(
        top.columns() == bottom.columns(),
        "cannot stack operators with " + top.columns() + " and " + bottom.columns() + " columns");
    this.top = top;
    this.bottom = bottom;
  }

  @Override
  void forward(double[] x, double[] y) {
    Parts parts = pool.take();
    top.apply(x, parts.upper);
    bottom.apply(x, parts.lower);
    join(parts.upper, parts.lower, y);
    pool.give(parts);
  }

  @Override
  void adjoint(double[] y, double[] x) {
    Parts parts = pool.take();
    parts.split(y);
    top.applyAdjoint(parts.upper, x);
    bottom.applyAdjoint(parts.lower, parts.column);
    Vectors.axpy(1, parts.column, x);
    pool.give(parts);
  }

  @Override
  public void applyThenAdjoint(double[] x, double beta, double[] y, double[] z, double[] work) {
    check(x, y);
    Parts parts = pool.take();
    parts.split(y);
    top.applyThenAdjoint(x, beta, parts.upper, z, parts.upperWork);
    bottom.applyThenAdjoint(x, beta, parts.lower, parts.column, parts.lowerWork);
    Vectors.axpy(1, parts.column, z);
    join(parts.upper, parts.lower, y);
    pool.give(parts);
  }

  @Override
  public double lineStep(
      double[] p, DoubleUnaryOperator stepLength, double[] q, double[] r, double[] s) {
    check(p, q);
    check(s, r);
    Parts parts = pool.take();
    parts.split(r);
    parts.stepLength = stepLength;
    bottom.apply(p, parts.lowerWork);
    double step = top.lineStep(p, parts, parts.upperWork, parts.upper, s);
    parts.stepLength = DoubleUnaryOperator.identity();
    Vectors.axpy(-step, parts.lowerWork, parts.lower);
    bottom.applyAdjoint(parts.lower, parts.column);
    Vectors.axpy(1, parts.column, s);
    join(parts.upperWork, parts.lowerWork, q);
    join(parts.upper, parts.lower, r);
    pool.give(parts);
    return step;
  }

  @Override
  public int batchSize() {
    return Math.max(top.batchSize(), bottom.batchSize());
  }

  @Override
  public void applyThenAdjointAll(double[][] x, double[] beta, double[][] y, double[][] z) {
    checkAll(x, y);
    double[][] upper = new double[y.length][];
    double[][] lower = new double[y.length][];
    double[][] more = new double[y.length][columns()];
    Arrays.setAll(upper, k -> Arrays.copyOf(y[k], top.rows()));
    Arrays.setAll(lower, k -> Arrays.copyOfRange(y[k], top.rows(), rows()));
    top.applyThenAdjointAll(x, beta, upper, z);
    bottom.applyThenAdjointAll(x, beta, lower, more);
    for (int k = 0; k < y.length; k++) {
      Vectors.axpy(1, more[k], z[k]);
      join(upper[k], lower[k], y[k]);
    }
  }

  private static void join(double[] upper, double[] lower, double[] whole) {
    System.arraycopy(upper, 0, whole, 0, upper.length);
    System.arraycopy(lower, 0, whole, upper.length, lower.length);
  }

  /** Scratch. As a function, it gives the step length from the norm of the upper part of q. */
  private final class Parts implements DoubleUnaryOperator {
    final double[] upper = new double[top.rows()];
    final double[] upperWork = new double[top.rows()];
    final double[] lower = new double[bottom.rows()];
    final double[] lowerWork = new double[bottom.rows()];
    final double[] column = new double[columns()];
    DoubleUnaryOperator stepLength = DoubleUnaryOperator.identity();

    void split(double[] whole) {
      System.arraycopy(whole, 0, upper, 0, upper.length);
      System.arraycopy(whole, upper.length, lower, 0, lower.length);
    }

    @Override
    public double applyAsDouble(double upperNorm) {
      return stepLength.applyAsDouble(Vectors.hypot(upperNorm, Vectors.norm(lowerWork)));
    }
  }
}
