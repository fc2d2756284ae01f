package io.wellposed.internal.linalg;

import io.wellposed.internal.Lazy;
import io.wellposed.internal.kernel.Vectors;
import java.util.Arrays;

/**
 * A thin singular value decomposition, with the values in falling order. Making one is a
 * {@linkplain Lazy#stage stage}.
 */
public final class Svd {
  /** From this shape on, a QR decomposition first saves work. */
  private static final double TALL = 1.5;

  public final double[] values;

  /** The singular vectors, each in an array of its own. */
  public final double[][] left;

  public final double[][] right;

  Svd(double[] values, double[][] left, double[][] right) {
    this.values = values;
    this.left = left;
    this.right = right;
  }

  /**
   * All min(m, n) values of the matrix with the given rows, to the rounding error of the largest.
   */
  public static Svd of(double[][] rows) {
    return Lazy.stage(() -> unchecked(rows).checked(rows));
  }

  /**
   * Only the values that stand out from rounding error. Where the columns are of unlike size, that
   * is the rounding error of each column, so that small columns keep their say.
   */
  public static Svd significant(double[][] rows) {
    return Lazy.stage(
        () -> {
          if (Lazy.stage(() -> GradedSvd.isCalledFor(rows))) {
            return GradedSvd.of(rows).checked(rows);
          }
          Svd all = of(rows);
          int rank = all.rank();
          return new Svd(
              Arrays.copyOf(all.values, rank),
              Arrays.copyOf(all.left, rank),
              Arrays.copyOf(all.right, rank));
        });
  }

  static Svd unchecked(double[][] rows) {
    boolean isWide = rows.length < rows[0].length;
    double unit = Tables.unit(rows);
    int longer = Math.max(rows.length, rows[0].length);
    Svd svd;
    if (longer >= TALL * Math.min(rows.length, rows[0].length)) {
      Qr qr = Qr.of(isWide ? Tables.transposed(1, rows) : rows);
      Svd small = ofColumns(Tables.transposed(1 / unit, qr.r.rows), unit);
      svd = new Svd(small.values, qr.reflections.times(small.left, longer), small.right);
    } else {
      svd =
          ofColumns(
              isWide ? Tables.scaled(1 / unit, rows) : Tables.transposed(1 / unit, rows), unit);
    }
    return isWide ? new Svd(svd.values, /* left= */ svd.right, /* right= */ svd.left) : svd;
  }

  /** For the columns of a matrix that is not wide, and was divided by a unit. It destroys them. */
  private static Svd ofColumns(double[][] columns, double unit) {
    int n = columns.length;
    Bidiagonalization reduced = Lazy.resumable(() -> new Bidiagonalization(columns));
    double[][] identity = Tables.identity(n);
    double[][] left = reduced.q.times(identity, columns[0].length);
    double[][] right = reduced.p.times(identity, n);
    return Lazy.resumable(
        () -> {
          double[] values = reduced.diagonal;
          double size = Math.max(Vectors.largest(values), Vectors.largest(reduced.above));
          Bidiagonal sweeps =
              new Bidiagonal().load(n, values, reduced.above, Vectors.EPSILON * size, left, right);
          return () -> {
            sweeps.diagonalize();
            Vectors.scale(unit, values);
            return new Svd(values, left, right);
          };
        });
  }

  /** This decomposition, once it has reproduced its matrix. */
  Svd checked(double[][] rows) {
    String what = "the singular value decomposition";
    double[] z = Trust.probe(rows[0].length);
    double[] coefficients = Tables.apply(right, z);
    Vectors.multiply(values, coefficients, coefficients);
    Trust.require(
        what,
        Tables.combine(coefficients, left, rows.length),
        Tables.apply(rows, z),
        Math.max(Vectors.norm(values), Double.MIN_NORMAL));
    Trust.requireOrthonormal(what, left);
    Trust.requireOrthonormal(what, right);
    return this;
  }

  /** Among all values, the number that stand out from the rounding error of the largest. */
  public int rank() {
    return countAbove(Vectors.EPSILON * Math.max(left[0].length, right[0].length) * values[0]);
  }

  public int countAbove(double threshold) {
    return (int) Arrays.stream(values).filter(value -> value > threshold).count();
  }
}
