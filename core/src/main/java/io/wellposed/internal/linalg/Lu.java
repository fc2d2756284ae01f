package io.wellposed.internal.linalg;

import io.wellposed.internal.Lazy;
import io.wellposed.internal.Scope;
import io.wellposed.internal.kernel.Vectors;
import java.util.stream.IntStream;

/** An LU decomposition with partial pivoting. */
public final class Lu {
  /** U, with L below the diagonal. */
  private final double[][] rows;

  /** The row of the matrix that stands at each place. */
  private final int[] order;

  private int done;

  private Lu(double[][] rows) {
    this.rows = rows;
    order = IntStream.range(0, rows.length).toArray();
  }

  /** Decomposes the square matrix with the given rows. This is a {@linkplain Lazy#stage stage}. */
  public static Lu of(double[][] rows) {
    return Lazy.stage(
        () -> {
          double unit = Tables.unit(rows);
          double[][] copy = Tables.scaled(1, rows);
          Lu lu = Lazy.resumable(() -> new Lu(copy)::eliminate);
          double[] z = Trust.probe(rows.length);
          Trust.require(
              "the LU decomposition",
              lu.apply(z),
              Tables.apply(rows, z),
              unit * Math.sqrt(z.length));
          return lu;
        });
  }

  private Lu eliminate() {
    while (done < rows.length) {
      int k = done++;
      int best = k;
      for (int i = k + 1; i < rows.length; i++) {
        best = Math.abs(rows[i][k]) > Math.abs(rows[best][k]) ? i : best;
      }
      double[] pivot = rows[best];
      rows[best] = rows[k];
      rows[k] = pivot;
      int origin = order[best];
      order[best] = order[k];
      order[k] = origin;
      for (int i = k + 1; i < rows.length; i++) {
        if (rows[i][k] != 0) {
          rows[i][k] /= pivot[k];
          Vectors.axpy(-rows[i][k], pivot, rows[i], k + 1);
        }
      }
      Scope.spend(2L * (rows.length - k) * (rows.length - k));
    }
    return this;
  }

  private double[] apply(double[] x) {
    double[] upper = new double[x.length];
    double[] image = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      upper[i] = Vectors.dot(rows[i], x, i, x.length);
      image[order[i]] = upper[i] + Vectors.dot(rows[i], upper, 0, i);
    }
    return image;
  }

  /** The solution, whose entries are not finite if the matrix is singular. */
  public double[] solve(double[] b) {
    double[] x = new double[rows.length];
    for (int i = 0; i < x.length; i++) {
      x[i] = b[order[i]] - Vectors.dot(rows[i], x, 0, i);
    }
    for (int i = x.length - 1; i >= 0; i--) {
      x[i] = (x[i] - Vectors.dot(rows[i], x, i + 1, x.length)) / rows[i][i];
    }
    return x;
  }
}
