package io.wellposed.integral;

import io.wellposed.operator.DenseMatrix;
import io.wellposed.operator.LinearOperator;

/**
 * A family of subspaces, one for each dimension, for {@link SelfRegularization}. They need not be
 * nested.
 */
@FunctionalInterface
public interface Spaces {
  /**
   * A basis, as the columns of an operator, for a dimension from 1 to the length of the vectors.
   */
  LinearOperator basis(int length, int dimension);

  /** Steps on runs of equal length. */
  static Spaces boxes() {
    return (length, n) -> DenseMatrix.of(length, n, (i, j) -> (long) i * n / length == j ? 1 : 0);
  }

  /** The entries in the middle of such runs. As test functionals, they give collocation. */
  static Spaces points() {
    return (length, n) ->
        DenseMatrix.of(length, n, (i, j) -> (2L * j + 1) * length / (2L * n) == i ? 1 : 0);
  }

  /** The slowest cosines, for smooth vectors. */
  static Spaces cosines() {
    return (length, n) ->
        DenseMatrix.of(length, n, (i, j) -> Math.cos(Math.PI * j * (i + 0.5) / length));
  }

  /**
   * The first coordinates. For the x of a {@link Discretization}, these are the coarsest functions.
   */
  static Spaces leading() {
    return (length, n) -> DenseMatrix.of(length, n, (i, j) -> i == j ? 1 : 0);
  }
}
