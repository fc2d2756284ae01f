package io.wellposed.internal.linalg;

import io.wellposed.internal.Lazy;
import io.wellposed.internal.Scope;
import io.wellposed.internal.kernel.Vectors;
import java.util.Arrays;
import java.util.function.Supplier;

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
          Qr qr = Lazy.resumable(() -> new Sweep(columns, unit));
          double[] z = Trust.probe(columns.length);
          double[] image = Arrays.copyOf(qr.r.apply(z), rows.length);
          qr.reflections.apply(image);
          Trust.require(
              "the QR decomposition", image, Tables.apply(rows, z), unit * Math.sqrt(rows.length));
          return qr;
        });
  }

  /** Takes the columns a panel at a time through the reflections, and adds those of the panel. */
  private static final class Sweep implements Supplier<Qr> {
    private final double[][] columns;
    private final double unit;
    private final double[][] upper;
    private final Reflections reflections;
    private int from;
    private int applied;

    Sweep(double[][] columns, double unit) {
      this.columns = columns;
      this.unit = unit;
      upper = new double[columns.length][columns.length];
      reflections = new Reflections(columns.length, 0);
    }

    @Override
    public Qr get() {
      int height = columns[0].length;
      for (; from < columns.length; from += Reflections.PANEL) {
        int to = Math.min(columns.length, from + Reflections.PANEL);
        while (applied < to) {
          int k = applied++;
          if (k >= from) {
            for (int i = 0; i < k; i++) {
              upper[i][k] = unit * columns[k][i];
            }
            upper[k][k] = unit * reflections.add(columns[k]);
          }
          for (int j = Math.max(from, k + 1); j < to; j++) {
            reflections.reflect(k, columns[j]);
          }
          Scope.spend(4L * (to - from) * (height - k));
        }
        applied = 0;
      }
      return new Qr(new Triangle(upper), reflections, height);
    }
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
