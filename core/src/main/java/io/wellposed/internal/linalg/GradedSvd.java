package io.wellposed.internal.linalg;

import io.wellposed.internal.Lazy;
import io.wellposed.internal.Scope;
import io.wellposed.internal.Thresholds;
import io.wellposed.internal.kernel.Block;
import io.wellposed.internal.kernel.MatrixProduct;
import io.wellposed.internal.kernel.Vectors;
import java.util.Arrays;
import java.util.function.Supplier;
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
final class GradedSvd implements Supplier<Boolean> {
  private static final int STRICT_SWEEPS = 8;
  private static final int MOST_SWEEPS = 60;

  private final double[][] rows;
  private final double[][] left;
  private final double[] lengths;
  private int row;
  private int sweeps;
  private boolean hasRotated;

  private GradedSvd(double[][] rows, double[][] left) {
    this.rows = rows;
    this.left = left;
    lengths = Arrays.stream(rows).mapToDouble(Vectors::norm).toArray();
  }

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
    Lazy.resumable(() -> new GradedSvd(rows, left));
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

  @Override
  public Boolean get() {
    while (row < rows.length || hasRotated) {
      if (row == rows.length) {
        if (++sweeps > MOST_SWEEPS) {
          throw new ArithmeticException("the singular value decomposition did not converge");
        }
        row = 0;
        hasRotated = false;
      }
      for (int j = row + 1; j < rows.length; j++) {
        orthogonalize(row, j);
      }
      row++;
      Scope.spend(8L * (rows.length - row) * rows[0].length);
    }
    return true;
  }

  private void orthogonalize(int i, int j) {
    double product = 0;
    double terms = 0;
    for (int k = 0; k < rows[i].length; k++) {
      double term = rows[i][k] * rows[j][k];
      product += term;
      terms += Math.abs(term);
    }
    // Against the terms and not the lengths, so that tiny entries in large columns come out right
    // too.
    double scale =
        sweeps < STRICT_SWEEPS
            ? Math.max(terms, Thresholds.NO_COLUMN * lengths[i] * lengths[j])
            : lengths[i] * lengths[j];
    if (Math.abs(product) <= Vectors.EPSILON * (4 + Math.sqrt(rows[i].length)) * scale) {
      return;
    }
    double zeta = (lengths[i] - lengths[j]) * (lengths[i] + lengths[j]) / (2 * product);
    double tangent = Math.copySign(1, zeta) / (Math.abs(zeta) + Vectors.hypot(1, zeta));
    double cosine = 1 / Math.sqrt(1 + tangent * tangent);
    Vectors.rotate(cosine, cosine * tangent, rows[i], rows[j]);
    Vectors.rotate(cosine, cosine * tangent, left[i], left[j]);
    lengths[i] = Vectors.norm(rows[i]);
    lengths[j] = Vectors.norm(rows[j]);
    hasRotated = true;
  }
}
