package io.wellposed.internal.linalg;

import io.wellposed.internal.Lazy;
import io.wellposed.internal.kernel.Vectors;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A thin singular value decomposition, with the values in falling order. Making one is a
 * {@linkplain Lazy#stage stage}.
 */
public final class Svd {
  /** From this shape on, a QR decomposition first saves work. */
  private static final double TALL = 1.5;

  /** Beyond this size, divide and conquer is faster than QR sweeps. */
  static final int SMALL = 96;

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
        () ->
            Lazy.stage(() -> GradedSvd.isCalledFor(rows))
                ? GradedSvd.of(rows).checked(rows)
                : truncated(rows));
  }

  /**
   * Only the values that stand out from the rounding error of the largest. For r of them, that
   * takes about m n r operations.
   */
  public static Svd truncated(double[][] rows) {
    return Lazy.stage(() -> upright(rows, Svd::toRank).checked(rows));
  }

  static Svd unchecked(double[][] rows) {
    return upright(rows, columns -> whole(columns, 0));
  }

  /** Gives a method new columns of a matrix that is not wide, and of about unit size. */
  private static Svd upright(double[][] rows, Function<double[][], Svd> method) {
    return Lazy.stage(
        () -> {
          boolean isWide = rows.length < rows[0].length;
          double unit = Tables.unit(rows);
          Svd svd =
              method.apply(
                  isWide ? Tables.scaled(1 / unit, rows) : Tables.transposed(1 / unit, rows));
          Vectors.scale(unit, svd.values);
          return isWide ? svd.transposed() : svd;
        });
  }

  private static Svd toRank(double[][] columns) {
    int m = columns[0].length;
    double rounding = Vectors.EPSILON * m;
    // All that the QR decomposition drops stays below a quarter of the least value kept.
    double[] floors = new double[columns.length];
    double norm = Lazy.stage(() -> normFromBelow(columns));
    Arrays.fill(floors, rounding * norm / (4 * Math.sqrt(columns.length)));
    PivotedQr qr = PivotedQr.of(columns, floors);
    if (qr.q.count == 0) {
      return new Svd(new double[0], new double[0][], new double[0][]);
    }
    Svd small = whole(qr.rows(), rounding);
    return new Svd(small.values, qr.q.times(small.right, m), /* right= */ small.left);
  }

  /** A step of the power method from the largest column. */
  private static double normFromBelow(double[][] columns) {
    double[] lengths = Stream.of(columns).mapToDouble(Vectors::norm).toArray();
    double[] largest = columns[Tables.order(0, lengths.length, j -> -lengths[j])[0]].clone();
    Vectors.normalize(largest);
    return Vectors.norm(Tables.apply(columns, largest));
  }

  /**
   * For the columns of a matrix that is not wide, which it destroys.
   *
   * @param least the share of the largest value that others must exceed, or 0 to keep all
   */
  private static Svd whole(double[][] columns, double least) {
    return Lazy.stage(
        () -> {
          int m = columns[0].length;
          int n = columns.length;
          if (m >= TALL * n && n > 1) {
            Qr qr = Qr.factor(columns, 1);
            Svd small = whole(qr.r.rows, least);
            return new Svd(
                small.values, qr.reflections.times(small.right, m), /* right= */ small.left);
          }
          Bidiagonalization reduced = Bidiagonalization.of(columns);
          Svd all =
              n > SMALL
                  ? DividedBidiagonal.of(reduced.diagonal, reduced.above)
                  : swept(reduced.diagonal, reduced.above);
          Svd kept = all.sorted(i -> least == 0 || all.values[i] > least * all.values[0]);
          return new Svd(
              kept.values, reduced.q.times(kept.left, m), reduced.p.times(kept.right, n));
        });
  }

  private static Svd swept(double[] values, double[] above) {
    int n = values.length;
    double[][] left = Tables.identity(n);
    double[][] right = Tables.identity(n);
    return Lazy.resumable(
        () -> {
          double size = Math.max(Vectors.largest(values), Vectors.largest(above));
          Bidiagonal sweeps =
              new Bidiagonal().load(n, values, above, Vectors.EPSILON * size, left, right);
          return () -> {
            sweeps.diagonalize();
            return new Svd(values, left, right);
          };
        });
  }

  private Svd transposed() {
    return new Svd(values, /* left= */ right, /* right= */ left);
  }

  /** Some of the triplets, in falling order. */
  Svd sorted(IntPredicate isKept) {
    int[] kept =
        IntStream.of(Tables.order(0, values.length, i -> -values[i])).filter(isKept).toArray();
    return new Svd(
        IntStream.of(kept).mapToDouble(i -> values[i]).toArray(),
        Tables.pick(left, kept),
        Tables.pick(right, kept));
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
