package io.wellposed.internal.linalg;

import io.wellposed.internal.Scope;
import io.wellposed.internal.kernel.Vectors;
import java.util.function.Supplier;

/**
 * Reduces a matrix that is not wide to Q B P', with B upper bidiagonal, by reflections from both
 * sides.
 */
final class Bidiagonalization implements Supplier<Bidiagonalization> {
  final double[] diagonal;
  final double[] above;
  final Reflections q;
  final Reflections p;
  private final double[][] columns;

  /** Takes the columns over. */
  Bidiagonalization(double[][] columns) {
    this.columns = columns;
    diagonal = new double[columns.length];
    above = new double[columns.length];
    q = new Reflections(columns.length, 0);
    p = new Reflections(columns.length, 1);
  }

  @Override
  public Bidiagonalization get() {
    int n = columns.length;
    while (q.count < n) {
      int k = q.count;
      diagonal[k] = q.add(columns[k]);
      double[] row = new double[n];
      for (int j = k + 1; j < n; j++) {
        q.reflect(k, columns[j]);
        row[j] = columns[j][k];
      }
      if (k + 1 < n) {
        above[k] = p.add(row);
        reflectRows(k, row);
      }
      Scope.spend(8L * (n - k) * (columns[0].length - k));
    }
    return this;
  }

  /** Applies a reflection with the vector v to the rows below row k. */
  private void reflectRows(int k, double[] v) {
    if (p.tau(k) == 0) {
      return;
    }
    double[] image = new double[columns[0].length];
    for (int j = k + 1; j < columns.length; j++) {
      Vectors.axpy(v[j], columns[j], image, k + 1);
    }
    for (int j = columns.length - 1; j > k; j--) {
      Vectors.axpy(-p.tau(k) * v[j], image, columns[j], k + 1);
    }
  }
}
