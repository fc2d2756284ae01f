package io.wellposed.internal.linalg;

import io.wellposed.internal.Lazy;
import io.wellposed.internal.Thresholds;
import io.wellposed.internal.kernel.Block;
import io.wellposed.internal.kernel.MatrixProduct;
import io.wellposed.internal.kernel.Vectors;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * The singular value decomposition of a matrix whose columns are of unlike size. Only orthogonal
 * maps from the left touch it, so each column keeps an error relative to its own length: a pivoted
 * QR decomposition, the usual left vectors of its R, and then Jacobi's rotations until the rows are
 * orthogonal.
 *
 * <p>Z. Drmac and K. Veselic, "New fast and accurate Jacobi SVD algorithm I", SIAM J. Matrix Anal.
 * Appl. 29 (2008).
 */
final class GradedSvd {
  private GradedSvd() {}

  static boolean isCalledFor(double[][] rows) {
    double[] sizes = new double[rows[0].length];
    for (double[] row : rows) {
      for (int j = 0; j < sizes.length; j++) {
        sizes[j] += Math.abs(row[j]);
      }
    }
    return Thresholds.areUnlike(sizes);
  }

  /** The components that stand out from the rounding error of the columns that they are made of. */
  static Svd of(double[][] matrix) {
    int n = matrix[0].length;
    double unit = Tables.unit(matrix);
    double rounding = Vectors.EPSILON * Math.max(matrix.length, n);
    double[][] columns = Tables.transposed(1 / unit, matrix);
    double[] floors =
        Lazy.stage(
            () ->
                Arrays.stream(columns)
                    .mapToDouble(
                        column -> Math.max(rounding * Vectors.norm(column), Thresholds.NO_COLUMN))
                    .toArray());
    PivotedQr qr = PivotedQr.of(columns, floors);
    double[][] r = qr.rows();
    double[][] left = Lazy.stage(() -> Svd.unchecked(r).left);
    double[][] rows = MatrixProduct.of(Block.of(left), Block.of(r));
    Jacobi.orthogonalize(rows, left);
    Svd small = Lazy.stage(() -> sorted(rows, left, floors, unit));
    return new Svd(small.values, qr.q.times(small.left, matrix.length), small.right);
  }

  private static Svd sorted(double[][] rows, double[][] left, double[] floors, double unit) {
    double[] lengths = Arrays.stream(rows).mapToDouble(Vectors::normalize).toArray();
    double[] values = DoubleStream.of(lengths).map(length -> unit * length).toArray();
    double[] noise = new double[floors.length];
    return new Svd(values, left, /* right= */ rows)
        .sorted(
            i -> {
              Vectors.multiply(rows[i], floors, noise);
              // No square of a value may underflow, unless the whole matrix is refused for that.
              return lengths[i] > Vectors.norm(noise) && values[i] > Math.min(1e-148, 1e-16 * unit);
            });
  }
}
