package io.wellposed.operator;

import io.wellposed.internal.Lazy;
import io.wellposed.internal.Require;
import io.wellposed.internal.Scope;
import io.wellposed.internal.kernel.Vectors;
import io.wellposed.internal.linalg.Tables;
import java.util.Arrays;

/**
 * An operator in wavelet coordinates, S = W A W', from which sparse approximations are cut. That
 * pays for a large dense matrix with a smooth kernel that is used many times. The block that joins
 * the coarse values is always kept. Immutable.
 *
 * <p>P. Maass and A. Rieder, "Wavelet-accelerated Tikhonov-Phillips regularization with
 * applications", NLD Preprints 30, Universitaet Potsdam (1996).
 */
public final class Compression {
  private final LinearOperator left;
  private final LinearOperator right;
  private final DenseMatrix entries;

  /** For each binary exponent, from the lowest on, the norm of the details up to it. */
  private final double[] tails = new double[Double.MAX_EXPONENT - Double.MIN_EXPONENT + 2];

  private Compression(LinearOperator operator, Wavelet wavelet) {
    left = wavelet.transform(operator.rows());
    right = wavelet.transform(operator.columns());
    double[][] rows =
        operator instanceof Matrix matrix
            ? Lazy.stage(matrix::toArray)
            : Tables.transposed(
                1, Lazy.tabulate(operator.columns(), Scope.QUANTUM, j -> column(operator, j)));
    double[][] columns =
        Tables.transposed(
            1, Lazy.tabulate(rows.length, 40L * operator.columns(), i -> right.apply(rows[i])));
    double[][] transformed =
        Lazy.tabulate(columns.length, 40L * rows.length, j -> left.apply(columns[j]));
    entries = DenseMatrix.of(rows.length, columns.length, (i, j) -> transformed[j][i]);
    forEach(
        (i, j, value) -> {
          int slot = Math.getExponent(value) - Double.MIN_EXPONENT + 1;
          tails[slot] = Vectors.hypot(tails[slot], value);
        },
        (i, j, value) -> {});
    for (int slot = 1; slot < tails.length; slot++) {
      tails[slot] = Math.hypot(tails[slot - 1], tails[slot]);
    }
  }

  /** Transforms an operator, in time proportional to its entries. */
  public static Compression of(LinearOperator operator, Wavelet wavelet) {
    return new Compression(operator, wavelet);
  }

  private static double[] column(LinearOperator operator, int j) {
    double[] column = operator.apply(Vectors.unit(operator.columns(), j));
    Arrays.setAll(column, i -> Matrix.finiteEntry(i, j, column[i]));
    return column;
  }

  /** The sparse matrix that has the entries of S from a threshold on. */
  public SparseMatrix coefficients(double threshold) {
    Require.nonNegative("the threshold", threshold);
    SparseMatrix.Builder kept = SparseMatrix.builder(entries.rows(), entries.columns());
    forEach(
        (i, j, value) -> {
          if (Math.abs(value) >= threshold) {
            kept.add(i, j, value);
          }
        },
        kept::add);
    return kept.build();
  }

  /** The approximation of A that these coefficients give. */
  public LinearOperator operator(double threshold) {
    return LinearOperators.product(LinearOperators.transpose(left), coefficients(threshold), right);
  }

  /** The Frobenius norm of what a threshold drops, which bounds the error of the approximation. */
  public double error(double threshold) {
    double[] norm = {0};
    forEach(
        (i, j, value) ->
            norm[0] = Math.abs(value) < threshold ? Vectors.hypot(norm[0], value) : norm[0],
        (i, j, value) -> {});
    return norm[0];
  }

  /**
   * The largest power of 2 whose {@link #error} is within a tolerance, up to one that drops all.
   */
  public double thresholdFor(double tolerance) {
    Require.nonNegative("the tolerance", tolerance);
    int slot = 0;
    while (tails[slot] < tails[tails.length - 1] && tails[slot + 1] <= tolerance) {
      slot++;
    }
    return Math.scalb(1.0, slot + Double.MIN_EXPONENT);
  }

  private void forEach(Matrix.EntryConsumer details, Matrix.EntryConsumer coarse) {
    int rows = Wavelet.coarseLength(entries.rows());
    int columns = Wavelet.coarseLength(entries.columns());
    entries.forEachEntry(
        (i, j, value) -> (i < rows && j < columns ? coarse : details).accept(i, j, value));
  }
}
