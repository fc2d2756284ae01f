package io.wellposed.internal.model;

import io.wellposed.internal.Counted;
import io.wellposed.internal.kernel.Vectors;
import io.wellposed.internal.linalg.Svd;
import io.wellposed.internal.linalg.Tables;
import io.wellposed.operator.LinearOperator;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Tells a regression from an ill-posed problem. Both have tiny singular values; but those of a
 * regression come from the units of its few columns, and its data do determine them. Immutable.
 */
final class Regression {
  static final String REMARK =
      "This is a regression whose columns are of unlike size, so it was solved and not regularised.";

  private static final int MOST_COLUMNS = 50;
  private static final double MOST_ENTRIES = 2e7;

  /** The normal deviate beyond which a coefficient stands out from the noise. */
  private static final double SIGNIFICANT = 2.6;

  private final double[][] left;
  private final int spare;

  /** Whether A alone settles it: it has an intercept beside far larger columns. */
  private final boolean isEvident;

  private Regression(double[][] left, int spare, boolean isEvident) {
    this.left = left;
    this.spare = spare;
    this.isEvident = isEvident;
  }

  /**
   * Nothing unless the weighted operator is tall, with few and unlike columns that are independent.
   */
  static Optional<Regression> of(LinearOperator weighted, Weights weights, Counted counted) {
    int n = weighted.columns();
    if (n > MOST_COLUMNS || counted.count() <= n || (double) weighted.rows() * n > MOST_ENTRIES) {
      return Optional.empty();
    }
    double[] rough = ColumnSizes.of(weighted);
    if (Vectors.largest(rough) < 4 * Arrays.stream(rough).min().orElseThrow()) {
      return Optional.empty();
    }
    double[][] rows = Entries.of(weighted);
    double[][] columns = Tables.transposed(1, rows);
    double[] sizes = Stream.of(columns).mapToDouble(Vectors::norm).toArray();
    double largest = Vectors.largest(sizes);
    double spread = largest / Arrays.stream(sizes).min().orElseThrow();
    if (!(spread > 10 && Double.isFinite(spread))) {
      return Optional.empty();
    }
    Svd svd = Svd.significant(rows);
    if (svd.values.length < n) {
      return Optional.empty();
    }
    double[] ones = new double[rows.length];
    Arrays.fill(ones, 1);
    weights.apply(ones);
    Vectors.normalize(ones);
    boolean hasIntercept =
        IntStream.range(0, n)
            .anyMatch(
                j ->
                    10 * sizes[j] < largest
                        && Math.abs(Vectors.dot(ones, columns[j])) > (1 - 1e-12) * sizes[j]);
    // The units must explain about half of the digits of the condition number.
    boolean isUnits = svd.values[0] / svd.values[n - 1] < 30 * spread * spread;
    return Optional.of(new Regression(svd.left, counted.count() - n, hasIntercept && isUnits));
  }

  /**
   * Whether to solve for weighted data, which it destroys. Short of evidence in A, the last
   * coefficient and most others must stand out from the noise that the spare rows show.
   */
  boolean holdsFor(double[] data, double[] coefficients) {
    if (isEvident) {
      return true;
    }
    for (int i = 0; i < left.length; i++) {
      coefficients[i] = Vectors.dot(left[i], data);
      Vectors.axpy(-coefficients[i], left[i], data);
    }
    // Student's quantile, by a short approximation, times the noise's deviation.
    double least =
        Vectors.norm(data) * Math.sqrt(Math.expm1(SIGNIFICANT * SIGNIFICANT / (spare - 0.5)));
    int lost = 0;
    for (int i = 0; i < left.length; i++) {
      lost += Math.abs(coefficients[i]) > least ? 0 : 1;
    }
    return Math.abs(coefficients[left.length - 1]) > least && 4 * lost <= left.length;
  }
}
