package io.wellposed.internal.linalg;

import static io.wellposed.testing.Fixtures.gaussian;

import io.wellposed.operator.DenseMatrix;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;

/** Kinds of matrix on which decompositions are known to go wrong, and plain checks on factors. */
enum Awkward {
  RANDOM,
  ZERO,
  ONES,
  NEARLY_IDENTITY,
  NEARLY_TRIANGULAR,
  /** The same short bidiagonal many times, weakly joined: values in tight clusters. */
  GLUED,
  DIFFERENCES,
  SMOOTH,
  REPEATED_COLUMNS,
  GRADED_COLUMNS,
  GRADED_ROWS,
  HUGE,
  TINY;

  double[][] rows(int m, int n) {
    DenseMatrix g = gaussian(m, n, 31L * m + n);
    return DenseMatrix.of(
            m,
            n,
            (i, j) ->
                switch (this) {
                  case RANDOM -> g.get(i, j);
                  case ZERO -> 0;
                  case ONES -> 1;
                  case NEARLY_IDENTITY -> i == j ? 1 : 1e-15 * g.get(i, j);
                  case NEARLY_TRIANGULAR -> i == j ? 4 : g.get(i, j) * (i < j ? 1 : 1e-9);
                  case GLUED ->
                      i == j ? Math.abs(i % 11 - 5) : i + 1 != j ? 0 : j % 11 == 0 ? 1e-13 : 1;
                  case DIFFERENCES -> i == j ? -1 : i + 1 == j ? 1 : 0;
                  case SMOOTH -> Math.exp(-200 * Math.pow((i + 0.5) / m - (j + 0.5) / n, 2));
                  case REPEATED_COLUMNS -> g.get(i, j / 2);
                  case GRADED_COLUMNS -> g.get(i, j) * Math.pow(1e-18, 7.0 * j % n / n);
                  case GRADED_ROWS -> g.get(i, j) * Math.pow(1e-200, 1 - (i + 1.0) / m);
                  case HUGE -> 1e300 * g.get(i, j);
                  case TINY -> 1e-290 * g.get(i, j);
                })
        .toArray();
  }

  /** The largest entry of V V' - I. */
  static double skew(double[][] vectors) {
    double worst = 0;
    for (int i = 0; i < vectors.length; i++) {
      for (int j = 0; j <= i; j++) {
        double sum = i == j ? -1 : 0;
        for (int k = 0; k < vectors[i].length; k++) {
          sum += vectors[i][k] * vectors[j][k];
        }
        worst = Math.max(worst, Math.abs(sum));
      }
    }
    return worst;
  }

  static double[] column(double[][] rows, int j) {
    return Stream.of(rows).mapToDouble(row -> row[j]).toArray();
  }

  /** A column of a matrix, less a combination of vectors. */
  static double[] misfit(double[] column, double[][] vectors, IntToDoubleFunction factors) {
    double[] rest = column.clone();
    for (int k = 0; k < vectors.length; k++) {
      double factor = factors.applyAsDouble(k);
      for (int i = 0; i < rest.length; i++) {
        rest[i] -= factor * vectors[k][i];
      }
    }
    return rest;
  }
}
