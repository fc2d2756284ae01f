package io.wellposed.iterative;

import io.wellposed.internal.Lazy;
import io.wellposed.internal.kernel.Block;
import io.wellposed.internal.kernel.MatrixProduct;
import io.wellposed.internal.kernel.Vectors;
import io.wellposed.internal.model.Entries;
import io.wellposed.internal.model.LeastSquares;
import io.wellposed.operator.DenseMatrix;
import io.wellposed.operator.Matrix;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The second derivative {@code A'W'W A + alpha L'L} of a problem with a stored matrix and few
 * unknowns. Its two terms are formed on first use, and serve every alpha. Immutable.
 */
final class BoundedCurvature {
  private static final int MOST_UNKNOWNS = 500;
  private static final double LEAST_SHARE = 1e-12;

  /** So many rows of A are copied at a time. */
  private static final int BAND = 256;

  private final Lazy<double[][]> ofData;
  private final Lazy<double[][]> ofPenalty;

  BoundedCurvature(LeastSquares problem) {
    ofData = new Lazy<>(() -> gram(problem));
    ofPenalty = new Lazy<>(() -> Entries.gram(problem.penalty()));
  }

  /** An active set takes some n^3 operations, which must not outweigh 500 products. */
  static boolean suits(LeastSquares problem) {
    long n = problem.unknowns();
    return problem.alpha().orElse(0) > 0
        && problem.operator() instanceof DenseMatrix
        && n <= MOST_UNKNOWNS
        && n * n <= 500L * problem.dataSize();
  }

  /**
   * Its rows, for a problem with the same operators; nothing if the penalty drowns in the rounding
   * error of the other term. This is a {@linkplain Lazy#stage stage}.
   */
  Optional<double[][]> at(LeastSquares problem) {
    double alpha = problem.alpha().orElseThrow();
    double[][] data = ofData.get();
    double[][] penalty = ofPenalty.get();
    if (!(alpha * largest(penalty) > LEAST_SHARE * largest(data))) {
      return Optional.empty();
    }
    return Optional.of(
        Lazy.tabulate(
            data.length,
            2L * data.length,
            j -> {
              double[] row = data[j].clone();
              Vectors.axpy(alpha, penalty[j], row);
              return row;
            }));
  }

  private static double largest(double[][] gram) {
    return IntStream.range(0, gram.length).mapToDouble(j -> gram[j][j]).max().orElseThrow();
  }

  private static double[][] gram(LeastSquares problem) {
    int n = problem.unknowns();
    double[] weights = new double[problem.dataSize()];
    Arrays.fill(weights, 1);
    problem.weigh(weights);
    double[][] sum = Lazy.tabulate(n, n, j -> new double[n]);
    for (int first = 0; first < weights.length; first += BAND) {
      int top = first;
      Lazy.stage(
          () -> {
            double[][] rows =
                Lazy.tabulate(
                    Math.min(BAND, weights.length - top),
                    2L * n,
                    i -> {
                      double[] row = new double[n];
                      ((Matrix) problem.operator()).addRow(top + i, weights[top + i], row);
                      return row;
                    });
            MatrixProduct.add(1, Block.of(rows).transposed(), Block.of(rows), Block.of(sum));
            return true;
          });
    }
    return sum;
  }
}
