package io.wellposed.internal.linalg;

import io.wellposed.internal.kernel.Vectors;
import java.util.Arrays;

/** The upper triangular factor R of a factorisation. Immutable. */
public final class Triangle {
  final double[][] rows;

  /** Takes the square array over. Below the diagonal it must hold zeros. */
  Triangle(double[][] rows) {
    this.rows = rows;
  }

  /** The smallest pivot over the largest: an upper bound on the reciprocal condition number. */
  public double spread() {
    double least = Double.POSITIVE_INFINITY;
    double most = Double.MIN_NORMAL;
    for (int i = 0; i < rows.length; i++) {
      least = Math.min(least, Math.abs(rows[i][i]));
      most = Math.max(most, Math.abs(rows[i][i]));
    }
    return least / most;
  }

  /** The entries, in new arrays. */
  public double[][] toArray() {
    return Tables.scaled(1, rows);
  }

  double[] apply(double[] x) {
    return Tables.apply(rows, x);
  }

  /** Solves R x = b. */
  public double[] solve(double[] b) {
    double[] x = Arrays.copyOf(b, rows.length);
    solveInPlace(x);
    return x;
  }

  public void solveInPlace(double[] x) {
    for (int i = x.length - 1; i >= 0; i--) {
      x[i] = (x[i] - Vectors.dot(rows[i], x, i + 1, x.length)) / rows[i][i];
    }
  }

  /** Solves R'x = b. */
  public double[] solveTransposed(double[] b) {
    double[] x = Arrays.copyOf(b, rows.length);
    solveTransposedInPlace(x);
    return x;
  }

  public void solveTransposedInPlace(double[] x) {
    for (int i = 0; i < x.length; i++) {
      x[i] /= rows[i][i];
      Vectors.axpy(-x[i], rows[i], x, i + 1);
    }
  }

  /** Solves R'R x = b. */
  public double[] solveBoth(double[] b) {
    return solve(solveTransposed(b));
  }
}
