package io.wellposed.iterative;

import io.wellposed.internal.Require;
import io.wellposed.operator.LinearOperator;
import io.wellposed.operator.LinearOperators;
import io.wellposed.operator.SparseMatrix;
import java.util.Collections;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A fine space of unknowns with a coarse one inside it, for {@link Multilevel}. Immutable. */
public final class Levels {
  /** Expresses coarse functions in the fine basis. */
  final LinearOperator prolongation;

  /** A factor L of the fine basis' Gram matrix L'L, or null if that is the identity. */
  final @Nullable LinearOperator gramFactor;

  /** Maps orthonormal coordinates to the fine functions that are orthogonal to all coarse ones. */
  final LinearOperator details;

  private Levels(
      LinearOperator prolongation,
      @Nullable LinearOperator gramFactor,
      LinearOperator fineInverse,
      LinearOperator coarseInverse) {
    this.prolongation = prolongation;
    this.gramFactor = gramFactor;
    LinearOperator identity = LinearOperators.identity(prolongation.rows());
    LinearOperator q =
        LinearOperators.product(
            gramFactor == null ? identity : gramFactor, prolongation, coarseInverse);
    details =
        LinearOperators.product(
            fineInverse,
            LinearOperators.sum(
                identity,
                LinearOperators.scaled(
                    -1, LinearOperators.product(q, LinearOperators.transpose(q)))));
  }

  /** For any matrix: the coarse functions are constant on so many runs of neighbouring unknowns. */
  public static Levels blocks(int unknowns, int count) {
    Require.upTo("the number of blocks", count, 0, unknowns);
    SparseMatrix.Builder indicators = SparseMatrix.builder(unknowns, count);
    for (int block = 0; block < count; block++) {
      int from = (int) ((long) block * unknowns / count);
      int to = (int) ((block + 1L) * unknowns / count);
      for (int i = from; i < to; i++) {
        indicators.add(i, block, 1 / Math.sqrt(to - from));
      }
    }
    return new Levels(
        indicators.build(),
        null,
        LinearOperators.identity(unknowns),
        LinearOperators.identity(count));
  }

  /**
   * Linear splines on the unit interval, square or cube. The unknowns are the values at the {@code
   * 2^fine + 1} nodes of each axis, and the penalty is the L2 norm of the spline.
   */
  public static Levels splines(int fine, int coarse, int dimensions) {
    Require.upTo("the dimensions", dimensions, 0, 3);
    Require.upTo("the fine level", fine, Require.atLeast("the coarse level", coarse, 0), 29);
    int ratio = 1 << (fine - coarse);
    SparseMatrix.Builder hats = SparseMatrix.builder((1 << fine) + 1, (1 << coarse) + 1);
    for (int i = 0; i <= 1 << fine; i++) {
      double share = (double) (i % ratio) / ratio;
      hats.add(i, i / ratio, 1 - share);
      if (share > 0) {
        hats.add(i, i / ratio + 1, share);
      }
    }
    SplineGram gram = new SplineGram(1 << fine);
    UnaryOperator<LinearOperator> onEachAxis =
        axis ->
            Collections.nCopies(dimensions, axis).stream()
                .reduce(LinearOperators::kronecker)
                .orElseThrow();
    return new Levels(
        onEachAxis.apply(hats.build()),
        onEachAxis.apply(gram.factor()),
        onEachAxis.apply(gram.inverse()),
        onEachAxis.apply(new SplineGram(1 << coarse).inverse()));
  }

  /** The upper bidiagonal Cholesky factor of the hats' Gram matrix, tridiag(1, 4, 1) h / 6. */
  private static final class SplineGram {
    private final int last;
    private final double[] diagonal;
    private final double[] above;

    SplineGram(int cells) {
      last = cells;
      diagonal = new double[cells + 1];
      above = new double[cells + 1];
      double unit = 1.0 / 6 / cells;
      for (int i = 0; i <= cells; i++) {
        double taken = i == 0 ? 0 : above[i - 1] * above[i - 1];
        diagonal[i] = Math.sqrt((i == 0 || i == cells ? 2 : 4) * unit - taken);
        above[i] = unit / diagonal[i];
      }
    }

    LinearOperator factor() {
      SparseMatrix.Builder matrix = SparseMatrix.builder(last + 1, last + 1);
      for (int i = 0; i < last; i++) {
        matrix.add(i, i, diagonal[i]).add(i, i + 1, above[i]);
      }
      return matrix.add(last, last, diagonal[last]).build();
    }

    LinearOperator inverse() {
      return LinearOperator.of(
          last + 1,
          last + 1,
          (b, x) -> {
            for (int i = last; i >= 0; i--) {
              x[i] = (b[i] - (i < last ? above[i] * x[i + 1] : 0)) / diagonal[i];
            }
          },
          (b, x) -> {
            for (int i = 0; i <= last; i++) {
              x[i] = (b[i] - (i > 0 ? above[i - 1] * x[i - 1] : 0)) / diagonal[i];
            }
          });
    }
  }
}
