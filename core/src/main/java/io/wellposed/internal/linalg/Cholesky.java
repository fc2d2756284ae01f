package io.wellposed.internal.linalg;

import io.wellposed.internal.Lazy;
import io.wellposed.internal.kernel.Block;
import io.wellposed.internal.kernel.MatrixProduct;
import io.wellposed.internal.kernel.Vectors;
import java.util.Arrays;
import java.util.Optional;

/** The factorisation R'R of a symmetric positive definite matrix. */
public final class Cholesky {
  /** So few rows are taken one by one. */
  static final int FEW = 32;

  /** The most rows that one product updates. It also fills their part below the diagonal. */
  static final int PANEL = 192;

  private final double[][] rows;

  private Cholesky(double[][] rows) {
    this.rows = rows;
  }

  /**
   * R for the matrix with the given rows; nothing if that is not safely definite. This is a
   * {@linkplain Lazy#stage stage}.
   */
  public static Optional<Triangle> of(double[][] rows) {
    return Lazy.stage(
        () -> {
          double unit = Tables.unit(rows);
          double[][] copy = Tables.scaled(1, rows);
          Optional<Triangle> factor =
              new Cholesky(copy).factor(0, rows.length)
                  ? Optional.of(new Triangle(copy)).filter(r -> r.spread() > 1e-7)
                  : Optional.empty();
          double[] z = Trust.probe(rows.length);
          factor.ifPresent(
              r ->
                  Trust.require(
                      "the Cholesky factorisation",
                      Tables.combine(r.apply(z), r.rows, z.length),
                      Tables.apply(rows, z),
                      unit * Math.sqrt(z.length)));
          return factor;
        });
  }

  /** Finishes the rows [first, end), from which those before have been subtracted, if it can. */
  private boolean factor(int first, int end) {
    int n = rows.length;
    return Lazy.stage(
        () -> {
          if (end - first <= FEW) {
            Stages.loop(first, end, (long) FEW * (n - first), k -> finish(first, k));
            return rows[end - 1][end - 1] > 0;
          }
          int middle = end - Math.min(PANEL, (end - first) / 2);
          if (!factor(first, middle)) {
            return false;
          }
          MatrixProduct.add(
              -1,
              Block.of(rows, first, middle, middle, end).transposed(),
              Block.of(rows, first, middle, middle, n),
              Block.of(rows, middle, end, middle, n));
          return factor(middle, end);
        });
  }

  /** A pivot that is not positive makes NaN of itself and all after it. */
  private void finish(int first, int k) {
    double[] row = rows[k];
    for (int i = first; i < k; i++) {
      Vectors.axpy(-rows[i][k], rows[i], row, k);
    }
    Arrays.fill(row, 0, k, 0);
    Vectors.scale(1 / Math.sqrt(row[k]), row);
  }
}
