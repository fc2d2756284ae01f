package io.wellposed.internal.linalg;

import io.wellposed.internal.Lazy;
import io.wellposed.internal.Thresholds;
import io.wellposed.internal.kernel.Block;
import io.wellposed.internal.kernel.MatrixProduct;
import io.wellposed.internal.kernel.Vectors;
import java.util.Arrays;

/**
 * Rotates pairs of rows until all are orthogonal. Most pairs are so already, so matrix products
 * first show which need a look.
 */
final class Jacobi {
  private static final int STRICT_SWEEPS = 8;
  private static final int MOST_SWEEPS = 60;

  /** So many rows are screened at a time. No more than these are not worth it. */
  static final int BAND = 96;

  /** A rotation by a larger angle makes the screen of its rows stale. */
  private static final double SLIGHT = 1e-8;

  private final double[][] rows;
  private final double[][] left;
  private final double[] lengths;
  private final double tolerance;

  /** The latest sweep that has turned each row by more than a slight angle. */
  private final int[] turnedIn;

  private int sweep;
  private boolean hasRotated;

  private Jacobi(double[][] rows, double[][] left) {
    this.rows = rows;
    this.left = left;
    lengths = Arrays.stream(rows).mapToDouble(Vectors::norm).toArray();
    tolerance = Vectors.EPSILON * (4 + Math.sqrt(rows[0].length));
    turnedIn = new int[rows.length];
  }

  /** The left vectors undergo the same rotations. This is a {@linkplain Lazy#stage stage}. */
  static void orthogonalize(double[][] rows, double[][] left) {
    Stages.run(
        () -> {
          Jacobi jacobi = Lazy.stage(() -> new Jacobi(rows, left));
          for (int sweeps = 0; Lazy.stage(jacobi::sweep); sweeps++) {
            if (sweeps == MOST_SWEEPS) {
              throw new ArithmeticException("the singular value decomposition did not converge");
            }
          }
        });
  }

  /** Returns whether it has rotated any pair. */
  private boolean sweep() {
    Stages.run(
        () -> {
          sweep++;
          hasRotated = false;
        });
    int count = rows.length;
    if (count <= BAND) {
      sweepRows(0, count, (i, j) -> true);
      return hasRotated;
    }
    double[][] sizes = Lazy.tabulate(count, 2L * rows[0].length, i -> sizes(rows[i]));
    for (int top = 0; top < count; top += BAND) {
      int first = top;
      int end = Math.min(count, top + BAND);
      Stages.run(
          () -> {
            double[][] products = products(rows, first, end);
            double[][] terms = products(sizes, first, end);
            sweepRows(
                first,
                end,
                (i, j) ->
                    Math.max(turnedIn[i], turnedIn[j]) == sweep
                        || !isNegligible(
                            2 * products[j - first][i - first], terms[j - first][i - first], i, j));
          });
    }
    return hasRotated;
  }

  private static double[] sizes(double[] row) {
    double[] sizes = new double[row.length];
    Arrays.setAll(sizes, k -> Math.abs(row[k]));
    return sizes;
  }

  /** Those of the vectors from the first on with the vectors [first, end). */
  private static double[][] products(double[][] vectors, int first, int end) {
    int n = vectors[0].length;
    return MatrixProduct.of(
        Block.of(vectors, first, vectors.length, 0, n),
        Block.of(vectors, first, end, 0, n).transposed());
  }

  private interface Screen {
    boolean needsLook(int i, int j);
  }

  private void sweepRows(int first, int end, Screen screen) {
    Stages.loop(
        first,
        end,
        8L * (rows.length - first) * rows[0].length,
        i -> {
          for (int j = i + 1; j < rows.length; j++) {
            if (screen.needsLook(i, j)) {
              rotate(i, j);
            }
          }
        });
  }

  /**
   * A product is held against the sizes of its terms and not the lengths, so that tiny entries in
   * large columns come out right too.
   */
  private boolean isNegligible(double product, double terms, int i, int j) {
    double scale =
        sweep <= STRICT_SWEEPS
            ? Math.max(terms, Thresholds.NO_COLUMN * lengths[i] * lengths[j])
            : lengths[i] * lengths[j];
    return Math.abs(product) <= tolerance * scale;
  }

  private void rotate(int i, int j) {
    double[] x = rows[i];
    double[] y = rows[j];
    double product = 0;
    double terms = 0;
    for (int k = 0; k < x.length; k++) {
      product += x[k] * y[k];
      terms += Math.abs(x[k] * y[k]);
    }
    if (isNegligible(product, terms, i, j)) {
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
    if (Math.abs(tangent) > SLIGHT) {
      turnedIn[i] = sweep;
      turnedIn[j] = sweep;
    }
  }
}
