package io.wellposed.diagnostics;

import io.wellposed.internal.Require;
import io.wellposed.operator.DenseMatrix;
import io.wellposed.operator.LinearOperator;
import java.util.List;

/**
 * An operator as a function of the parameters that may be wrong, for {@link Conditioning}. Indices
 * start at 0, and arrays are copied.
 */
public interface Structure {
  /** The operator A at the given parameters. */
  LinearOperator operator();

  /** The parameters, in a new array. */
  double[] parameters();

  /** The derivative of A along a direction of the parameters. */
  LinearOperator derivative(double[] direction);

  /** The gradient of {@code w'A x} with respect to the parameters. */
  double[] gradient(double[] w, double[] x);

  /** No structure: each entry is a parameter, column by column. */
  static Structure none(LinearOperator operator) {
    DenseMatrix a = DenseMatrix.copyOf(operator);
    int rows = a.rows();
    double[] entries = new double[Require.arrayLength("the parameters", (long) rows * a.columns())];
    a.forEachEntry((i, j, value) -> entries[j * rows + i] = value);
    return Structures.indexed(rows, a.columns(), entries, entries.length, (i, j) -> j * rows + i);
  }

  /** The sum of the parameters times fixed operators. */
  static Structure linear(List<? extends LinearOperator> basis, double[] parameters) {
    return Structures.linear(List.copyOf(basis), parameters);
  }

  /** {@code A[i][j] = parameters[i - j + columns - 1]}. */
  static Structure toeplitz(int rows, int columns, double[] parameters) {
    return Structures.indexed(
        rows, columns, parameters, rows + columns - 1, (i, j) -> i - j + columns - 1);
  }

  /** {@code A[i][j] = parameters[|i - j|]}. */
  static Structure symmetricToeplitz(int rows, int columns, double[] parameters) {
    return Structures.indexed(
        rows, columns, parameters, Math.max(rows, columns), (i, j) -> Math.abs(i - j));
  }

  /** {@code A[i][j] = parameters[i + j]}. */
  static Structure hankel(int rows, int columns, double[] parameters) {
    return Structures.indexed(rows, columns, parameters, rows + columns - 1, (i, j) -> i + j);
  }

  /**
   * The blur of an image with zeros around it. The parameters are the point-spread function's rows.
   */
  static Structure blur(double[][] psf, int rows, int columns) {
    return Structures.blur(DenseMatrix.of(psf), rows, columns);
  }

  /** {@code A[i][j] = nodes[j]^i}. */
  static Structure vandermonde(int rows, double[] nodes) {
    return Structures.vandermonde(rows, Require.finite("nodes", nodes.clone()));
  }

  /** {@code A[i][j] = 1 / (u[i] - v[j])}. The parameters are u and then v. */
  static Structure cauchy(double[] u, double[] v) {
    return Structures.cauchy(Require.finite("u", u.clone()), Require.finite("v", v.clone()));
  }
}
