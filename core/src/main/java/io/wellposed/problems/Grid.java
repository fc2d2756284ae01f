package io.wellposed.problems;

import io.wellposed.internal.Require;
import io.wellposed.operator.DenseMatrix;
import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;

/** An interval cut into n equal cells. */
record Grid(int n, double from, double to) {
  Grid {
    Require.atLeast("n", n, 1);
  }

  static double[] vector(int n, IntToDoubleFunction entries) {
    double[] values = new double[n];
    Arrays.setAll(values, entries);
    return values;
  }

  /** The quotient p / q, rounded with halves going up. */
  static int round(long p, long q) {
    return (int) ((2 * p + q) / (2 * q));
  }

  static void requireMultiple(int n, int factor) {
    Require.that(
        n > 0 && n % factor == 0, "n must be a positive multiple of " + factor + ", but is " + n);
  }

  static void requireExample(int example, int count) {
    Require.that(
        example >= 1 && example <= count,
        "the example must be from 1 to " + count + ", but is " + example);
  }

  double width() {
    return (to - from) / n;
  }

  double edge(int i) {
    return from + i * width();
  }

  double middle(int i) {
    return from + (i + 0.5) * width();
  }

  /** A function at the midpoints. */
  double[] sample(DoubleUnaryOperator f) {
    return vector(n, i -> f.applyAsDouble(middle(i)));
  }

  /** A function's coefficients for the cells' normalised indicators, from its antiderivative. */
  double[] project(DoubleUnaryOperator antiderivative) {
    return vector(
        n,
        i ->
            (antiderivative.applyAsDouble(edge(i + 1)) - antiderivative.applyAsDouble(edge(i)))
                / Math.sqrt(width()));
  }

  /** The integral of a function over a cell by Simpson's rule. */
  double simpson(int i, DoubleUnaryOperator f) {
    return width()
        / 6
        * (f.applyAsDouble(edge(i))
            + 4 * f.applyAsDouble(middle(i))
            + f.applyAsDouble(edge(i + 1)));
  }

  /** The midpoint rule on this grid for a kernel K(s, t), with s at the midpoints of another. */
  DenseMatrix midpointRule(Grid rows, DoubleBinaryOperator kernel) {
    return DenseMatrix.of(
        rows.n, n, (i, j) -> width() * kernel.applyAsDouble(rows.middle(i), middle(j)));
  }
}
