package io.wellposed.internal.model;

import static io.wellposed.internal.kernel.Vectors.EPSILON;

import io.wellposed.internal.Require;
import io.wellposed.internal.Structured;
import io.wellposed.internal.kernel.Vectors;
import io.wellposed.internal.linalg.Svd;
import io.wellposed.operator.DenseMatrix;
import io.wellposed.operator.LinearOperator;
import io.wellposed.operator.Matrix;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A problem in singular coordinates: vectors w_i with A w_i = s_i u_i for orthonormal u_i, on which
 * the penalty is the plain norm of the coefficients. They are followed by the {@link #trends},
 * which the penalty does not see, scaled so that s = 1, and by a row of zeros, so that no matrix is
 * empty.
 */
public final class Spectrum {
  /** The s_i, all positive and in falling order. */
  public final double[] values;

  public final int trends;

  /** The u_i as rows. */
  public final LinearOperator left;

  /** The w_i as rows. */
  public final LinearOperator right;

  /** Whether the w_i are orthonormal. */
  public final boolean isPlain;

  Spectrum(double[] values, double[][] left, double[][] right, int m, int n, boolean isPlain) {
    this(values, padded(left, m), padded(right, n), isPlain);
  }

  Spectrum(double[] values, LinearOperator left, LinearOperator right, boolean isPlain) {
    Require.squarable(values.length > 0 ? values[0] : 0);
    this.values = values;
    this.trends = left.rows() - 1 - values.length;
    this.left = left;
    this.right = right;
    this.isPlain = isPlain;
  }

  private static DenseMatrix padded(double[][] rows, int length) {
    return DenseMatrix.of(rows.length + 1, length, (i, j) -> i < rows.length ? rows[i][j] : 0);
  }

  /** The decomposition of a problem without an alpha. */
  public static Spectrum of(LeastSquares problem) {
    return problem.hasPenalty()
        ? dense(problem)
        : StructuredSpectrum.of(problem.system()).orElseGet(() -> dense(problem));
  }

  private static Spectrum dense(LeastSquares problem) {
    double[][] rows = entries(problem.system());
    if (problem.hasPenalty()) {
      return StandardForm.of(rows, entries(problem.penalty()));
    }
    Svd svd = new Svd(rows);
    return leading(svd, svd.rank(), true);
  }

  /**
   * For plain least squares with full column rank. Columns are first scaled to equal length, which
   * leaves the solution as it is, and can remove many digits from the condition number.
   */
  public static Optional<Spectrum> ofFullRank(LeastSquares problem) {
    if (problem.dataSize() < problem.unknowns() || isStructured(problem.system())) {
      return Optional.empty();
    }
    double[][] rows = entries(problem.system());
    double[] factors = new double[problem.unknowns()];
    for (int j = 0; j < factors.length; j++) {
      int column = j;
      double length = Vectors.norm(Stream.of(rows).mapToDouble(row -> row[column]).toArray());
      factors[j] = length == 0 ? 1 : Math.scalb(1.0, -Math.getExponent(length));
    }
    Stream.of(rows).forEach(row -> Vectors.multiply(row, factors, row));
    Svd svd = new Svd(rows);
    Stream.of(svd.right).forEach(vector -> Vectors.multiply(vector, factors, vector));
    return svd.rank() < factors.length
        ? Optional.empty()
        : Optional.of(leading(svd, factors.length, false));
  }

  /** Whether an operator is decomposed without its entries. */
  public static boolean isStructured(LinearOperator operator) {
    return operator instanceof Structured<?> it
        && (it.periodicRows() > 0 || !it.factors().isEmpty());
  }

  private static Spectrum leading(Svd svd, int rank, boolean isPlain) {
    return new Spectrum(
        Arrays.copyOf(svd.values, rank),
        Arrays.copyOf(svd.left, rank),
        Arrays.copyOf(svd.right, rank),
        svd.left[0].length,
        svd.right[0].length,
        isPlain);
  }

  /** The rows of an operator in new arrays, if there is room to decompose them. */
  public static double[][] entries(LinearOperator operator) {
    requireRoom(operator.rows(), operator.columns());
    return (operator instanceof Matrix matrix ? matrix : DenseMatrix.copyOf(operator)).toArray();
  }

  public boolean isWellConditioned() {
    return WellConditioned.holdsFor(values, values.length);
  }

  /**
   * Writes the data's coefficients for the u_i, and returns the norm of the rest. That comes from
   * Pythagoras unless it would cancel, which saves a product.
   */
  public double analyze(double[] data, double[] coefficients, double[] scratch) {
    left.apply(data, coefficients);
    double norm = Vectors.norm(data);
    double inside = Vectors.norm(coefficients) / norm;
    if (1 - inside * inside > 1e10 * EPSILON) {
      return norm * Math.sqrt(1 - inside * inside);
    }
    left.applyAdjoint(coefficients, scratch);
    return Vectors.distance(data, scratch);
  }

  public TikhonovCurve curve(double[] data) {
    double[] coefficients = new double[left.rows()];
    double outside = analyze(data, coefficients, new double[data.length]);
    return new TikhonovCurve(values, Arrays.copyOf(coefficients, values.length), outside);
  }

  public static void requireRoom(int rows, int columns) {
    double bytes = 48.0 * rows * columns;
    Require.that(
        bytes < (double) Runtime.getRuntime().maxMemory(),
        "decomposing a "
            + rows
            + " x "
            + columns
            + " operator needs about "
            + (long) (bytes / 1e6)
            + " MB, more than the Java heap has; use an iterative method, such as LSQR or, for total variation, FISTA");
  }
}
