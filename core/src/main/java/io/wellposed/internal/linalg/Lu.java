package io.wellposed.internal.linalg;

import io.wellposed.internal.Lazy;
import io.wellposed.internal.kernel.Block;
import io.wellposed.internal.kernel.MatrixProduct;
import io.wellposed.internal.kernel.Vectors;
import java.util.stream.IntStream;

/** An LU decomposition with partial pivoting. */
public final class Lu {
  /** So few columns or rows are taken one by one. */
  static final int FEW = 16;

  /** U, with L below the diagonal. */
  private final double[][] rows;

  /** The row of the matrix that stands at each place. */
  private final int[] order;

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
          Lu lu = Lazy.stage(() -> new Lu(copy));
          lu.factor(0, rows.length);
          double[] z = Trust.probe(rows.length);
          Trust.require(
              "the LU decomposition",
              lu.apply(z),
              Tables.apply(rows, z),
              unit * Math.sqrt(z.length));
          return lu;
        });
  }

  /** Finishes the columns [first, end), from which those before have been eliminated. */
  private void factor(int first, int end) {
    int middle = (first + end) >>> 1;
    if (end - first <= FEW) {
      Stages.loop(first, end, 2L * FEW * (rows.length - first), k -> eliminate(k, end));
      return;
    }
    Stages.run(
        () -> {
          factor(first, middle);
          substitute(first, middle, middle, end);
          subtract(first, middle, rows.length, middle, end);
          factor(middle, end);
        });
  }

  /** Clears column k below its pivot, and updates the columns up to an end. */
  private void eliminate(int k, int end) {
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
        subtractRow(k, i, k + 1, end);
      }
    }
  }

  /** Turns the entries [from, to) of the rows [first, end) into those of U. */
  private void substitute(int first, int end, int from, int to) {
    int middle = (first + end) >>> 1;
    if (end - first <= FEW) {
      Stages.loop(
          first,
          end,
          (long) FEW * (to - from),
          i -> IntStream.range(first, i).forEach(k -> subtractRow(k, i, from, to)));
      return;
    }
    substitute(first, middle, from, to);
    subtract(first, middle, end, from, to);
    substitute(middle, end, from, to);
  }

  /** Eliminates the rows [first, middle) from [middle, end), over the entries [from, to). */
  private void subtract(int first, int middle, int end, int from, int to) {
    MatrixProduct.add(
        -1,
        Block.of(rows, middle, end, first, middle),
        Block.of(rows, first, middle, from, to),
        Block.of(rows, middle, end, from, to));
  }

  private void subtractRow(int k, int i, int from, int to) {
    double[] pivot = rows[k];
    double[] row = rows[i];
    double factor = row[k];
    for (int j = from; j < to; j++) {
      row[j] -= factor * pivot[j];
    }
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
