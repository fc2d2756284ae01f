package io.wellposed.internal.linalg;

import io.wellposed.internal.Lazy;
import io.wellposed.internal.kernel.Vectors;
import java.util.Arrays;

/** A thin Householder factorisation Q R of a matrix with at least as many rows as columns. */
public final class Qr {
  public final Triangle r;
  final Reflections reflections;
  private final int height;
  private final Lazy<double[][]> columns;

  private Qr(Triangle r, Reflections reflections, int height) {
    this.r = r;
    this.reflections = reflections;
    this.height = height;
    columns = new Lazy<>(() -> reflections.times(Tables.identity(reflections.count), height));
  }

  /** Decomposes the matrix with the given rows. This is a {@linkplain Lazy#stage stage}. */
  public static Qr of(double[][] rows) {
    return Lazy.stage(
        () -> {
          double unit = Tables.unit(rows);
          double[][] columns = Tables.transposed(1 / unit, rows);
          Qr qr = factor(columns, unit);
          double[] z = Trust.probe(columns.length);
          double[] image = Arrays.copyOf(qr.r.apply(z), rows.length);
          qr.reflections.apply(image);
          Trust.require(
              "the QR decomposition", image, Tables.apply(rows, z), unit * Math.sqrt(rows.length));
          return qr;
        });
  }

  /** Finds the reflections of a panel of columns, and takes the later columns through them. */
  static Qr factor(double[][] columns, double unit) {
    int n = columns.length;
    int height = columns[0].length;
    double[][] upper = Lazy.tabulate(n, n, i -> new double[n]);
    Reflections q = Lazy.stage(() -> new Reflections(n, 0));
    for (int first = 0; first < n; first += Reflections.PANEL) {
      int end = Math.min(n, first + Reflections.PANEL);
      Stages.loop(
          first,
          end,
          4L * (end - first) * height,
          k -> {
            for (int i = 0; i < k; i++) {
              upper[i][k] = unit * columns[k][i];
            }
            upper[k][k] = unit * q.add(columns[k]);
            for (int j = k + 1; j < end; j++) {
              q.reflect(k, columns[j]);
            }
          });
      q.reflect(first, end, Arrays.copyOfRange(columns, end, n));
    }
    return new Qr(new Triangle(upper), q, height);
  }

  /** Whether the columns depend on each other, up to rounding error. */
  public boolean isSingular() {
    return r.spread() <= 8 * Vectors.EPSILON * Math.sqrt(height);
  }

  /** The columns of Q, which must not be changed. */
  public double[][] q() {
    return columns.get();
  }

  /** Q'b, where missing entries of b count as zeros. */
  public double[] analyze(double[] b) {
    double[] image = Arrays.copyOf(b, height);
    for (int k = 0; k < reflections.count; k++) {
      reflections.reflect(k, image);
    }
    return Arrays.copyOf(image, reflections.count);
  }

  /** Q c. */
  public double[] synthesize(double[] coefficients) {
    double[] sum = Arrays.copyOf(coefficients, height);
    reflections.apply(sum);
    return sum;
  }

  /** The least-squares solution. */
  public double[] solve(double[] b) {
    return r.solve(analyze(b));
  }
}
