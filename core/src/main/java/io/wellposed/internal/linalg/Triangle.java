package io.wellposed.internal.linalg;

import io.wellposed.internal.kernel.Vectors;
import java.util.stream.Stream;
import org.ojalgo.matrix.store.MatrixStore;

/** The upper triangular factor R of a Cholesky or QR factorisation. Immutable. */
public final class Triangle {
  private final double[][] rows;

  Triangle(MatrixStore<Double> entries, int size, double factor) {
    rows = new double[size][size];
    for (int i = 0; i < size; i++) {
      for (int j = i; j < size; j++) {
        rows[i][j] = factor * entries.doubleValue(i, j);
      }
    }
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
    return Stream.of(rows).map(double[]::clone).toArray(double[][]::new);
  }

  /** Solves R x = b. */
  public double[] solve(double[] b) {
    double[] x = new double[rows.length];
    for (int i = x.length - 1; i >= 0; i--) {
      x[i] = (b[i] - Vectors.dot(rows[i], x)) / rows[i][i];
    }
    return x;
  }

  /** Solves R'x = b. */
  public double[] solveTransposed(double[] b) {
    double[] rest = b.clone();
    double[] x = new double[rows.length];
    for (int i = 0; i < x.length; i++) {
      x[i] = rest[i] / rows[i][i];
      Vectors.axpy(-x[i], rows[i], rest);
    }
    return x;
  }

  /** Solves R'R x = b. */
  public double[] solveBoth(double[] b) {
    return solve(solveTransposed(b));
  }
}
