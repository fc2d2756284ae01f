package io.wellposed.operator;

import io.wellposed.internal.Lazy;
import io.wellposed.internal.Pool;
import io.wellposed.internal.Require;
import io.wellposed.internal.kernel.Products;
import io.wellposed.internal.kernel.Rows;
import io.wellposed.internal.kernel.Vectors;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;

/** An operator whose entries are stored. Immutable, with finite entries; indices start at 0. */
public abstract sealed class Matrix extends CheckedOperator permits DenseMatrix, SparseMatrix {
  /** Receives entries of a matrix. */
  @FunctionalInterface
  public interface EntryConsumer {
    /** Takes one entry. */
    void accept(int row, int column, double value);
  }

  private final Products products;
  private final Rows storage;
  private final Pool<double[]> scratch = new Pool<>(() -> new double[columns()]);
  private final Lazy<Double> norm = new Lazy<>(() -> NormEstimate.of(this));

  Matrix(Rows storage) {
    super(storage.rows, storage.columns);
    products = new Products(storage);
    this.storage = storage;
  }

  /** How the entries are stored. */
  public final Precision precision() {
    return storage.single ? Precision.SINGLE : Precision.DOUBLE;
  }

  /** This matrix if it has the given precision, or else a copy that has. */
  public abstract Matrix withPrecision(Precision precision);

  /** One entry. */
  public abstract double get(int row, int column);

  /** Visits the stored entries, row by row and from left to right. */
  public abstract void forEachEntry(EntryConsumer consumer);

  /** The product of one row with x. */
  public final double dotRow(int row, double[] x) {
    return storage.dotRow(
        Objects.checkIndex(row, rows()), Require.length("x", x, columns(), "columns"));
  }

  /** Adds a multiple of one row to x. */
  public final void addRow(int row, double factor, double[] x) {
    storage.addRow(
        Objects.checkIndex(row, rows()), factor, Require.length("x", x, columns(), "columns"));
  }

  /** The entries in new arrays, one for each row. */
  public final double[][] toArray() {
    double[][] copy = new double[rows()][columns()];
    forEachEntry((row, column, value) -> copy[row][column] = value);
    return copy;
  }

  @Override
  final void forward(double[] x, double[] y) {
    products.multiply(x, y);
  }

  @Override
  final void adjoint(double[] y, double[] x) {
    products.adjoint(y, x);
  }

  @Override
  public final void applyThenAdjoint(
      double[] x, double beta, double[] y, double[] z, double[] work) {
    check(x, y);
    check(z, y);
    Require.that(x != z, "x and z must be different arrays");
    products.sweep(x, beta, y, z);
  }

  @Override
  public final double lineStep(
      double[] p, DoubleUnaryOperator stepLength, double[] q, double[] r, double[] s) {
    check(p, q);
    check(s, r);
    Require.that(p != s && q != r, "p, q, r and s must be different arrays");
    // A'r is formed afresh in every pass: updating it by recurrence alone would lose accuracy.
    double[] adjointOfQ = scratch.take();
    products.sweepTwo(p, q, adjointOfQ, r, s);
    double step = stepLength.applyAsDouble(Vectors.norm(q));
    Vectors.axpy(-step, q, r);
    Vectors.axpy(-step, adjointOfQ, s);
    scratch.give(adjointOfQ);
    return step;
  }

  @Override
  public final int batchSize() {
    return storage.batchSize();
  }

  @Override
  public final void applyAll(double[][] x, double[][] y) {
    checkAll(x, y);
    products.sweepAll(x, new double[x.length], y, null);
  }

  @Override
  public final void applyAdjointAll(double[][] y, double[][] x) {
    checkAll(x, y);
    products.sweepAll(null, new double[x.length], y, x);
  }

  @Override
  public final void applyThenAdjointAll(double[][] x, double[] beta, double[][] y, double[][] z) {
    checkAll(x, y);
    checkAll(z, y);
    for (int k = 0; k < Require.sameCount(x.length, beta.length); k++) {
      Require.that(x[k] != z[k], "x and z must be different arrays");
    }
    products.sweepAll(x, beta, y, z);
  }

  @Override
  public final double norm() {
    return norm.get();
  }

  /** Returns an entry after checking that it is finite, and stays so in the given precision. */
  static double storable(int row, int column, double value, Precision precision) {
    if (precision == Precision.SINGLE
        && Float.isInfinite((float) finiteEntry(row, column, value))) {
      throw new IllegalArgumentException(
          "A[" + row + "][" + column + "] is " + value + ", which is too large for 32 bits");
    }
    return finiteEntry(row, column, value);
  }

  static double finiteEntry(int row, int column, double value) {
    return Double.isFinite(value) ? value : Require.finite("A[" + row + "][" + column + "]", value);
  }
}
