package io.wellposed.operator;

import io.wellposed.internal.Require;
import io.wellposed.internal.kernel.Vectors;
import java.util.function.BiConsumer;
import java.util.function.DoubleUnaryOperator;

/**
 * A linear map A from {@link #columns()} unknowns to {@link #rows()} data, with its adjoint A'.
 *
 * <p>A solver may be used from several threads at once, and then so is its operator. The library's
 * own operators allow that. Arguments of one call must be different arrays.
 */
public interface LinearOperator {
  /**
   * A matrix-free operator. Each function reads its first array and writes the result to its
   * second, which arrives filled with zeros. Test the pair with {@link AdjointCheck}.
   */
  static LinearOperator of(
      int rows,
      int columns,
      BiConsumer<double[], double[]> forward,
      BiConsumer<double[], double[]> adjoint) {
    return new FunctionOperator(rows, columns, forward, adjoint);
  }

  /** The number of data. */
  int rows();

  /** The number of unknowns. */
  int columns();

  /** Overwrites y with A x. */
  void apply(double[] x, double[] y);

  /** Returns A x in a new array. */
  default double[] apply(double[] x) {
    double[] y = new double[rows()];
    apply(x, y);
    return y;
  }

  /** Overwrites x with A'y. */
  void applyAdjoint(double[] y, double[] x);

  /** Returns A'y in a new array. */
  default double[] applyAdjoint(double[] y) {
    double[] x = new double[columns()];
    applyAdjoint(y, x);
    return x;
  }

  /**
   * Sets {@code y <- A x + beta y} and then {@code z <- A'y}: all that a step of LSQR or Landweber
   * needs. Stored matrices do it in one pass over their entries; the default takes two products.
   *
   * @param work scratch with {@link #rows()} entries
   */
  default void applyThenAdjoint(double[] x, double beta, double[] y, double[] z, double[] work) {
    apply(x, work);
    Vectors.axpby(1, work, beta, y);
    applyAdjoint(y, z);
  }

  /**
   * Moves a residual along a direction p: sets {@code q <- A p}, asks for the step t that suits the
   * norm of q, then sets {@code r <- r - t q} and {@code s <- A'r}. This is all that a step of CGLS
   * needs. Stored matrices do it in one pass over their entries; the default takes two products.
   *
   * @param stepLength gives t from the norm of q; called once
   * @return t
   */
  default double lineStep(
      double[] p, DoubleUnaryOperator stepLength, double[] q, double[] r, double[] s) {
    apply(p, q);
    double step = stepLength.applyAsDouble(Vectors.norm(q));
    Vectors.axpy(-step, q, r);
    applyAdjoint(r, s);
    return step;
  }

  /**
   * The number of vectors that {@link #applyAll} and its two relatives should get at once. It is 1,
   * the default, if they gain nothing from that. A {@code Batch} goes by it.
   */
  default int batchSize() {
    return 1;
  }

  /** Overwrites each y[k] with A x[k]. Here and below, the results are those of single calls. */
  default void applyAll(double[][] x, double[][] y) {
    for (int k = 0; k < Require.sameCount(x.length, y.length); k++) {
      apply(x[k], y[k]);
    }
  }

  /** Overwrites each x[k] with A'y[k]. */
  default void applyAdjointAll(double[][] y, double[][] x) {
    for (int k = 0; k < Require.sameCount(x.length, y.length); k++) {
      applyAdjoint(y[k], x[k]);
    }
  }

  /** Does {@link #applyThenAdjoint} for each k. */
  default void applyThenAdjointAll(double[][] x, double[] beta, double[][] y, double[][] z) {
    double[] work = new double[rows()];
    for (int k = 0; k < Require.sameCount(x.length, beta.length, y.length, z.length); k++) {
      applyThenAdjoint(x[k], beta[k], y[k], z[k], work);
    }
  }

  /**
   * The largest singular value. The default estimates it from below by at most 40 Lanczos steps
   * from a fixed start. That gives seven digits when the largest singular values are well apart, as
   * they are in ill-posed problems, and about two when they are clustered.
   */
  default double norm() {
    return NormEstimate.of(this);
  }
}
