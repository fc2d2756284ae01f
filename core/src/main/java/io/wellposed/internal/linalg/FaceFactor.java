package io.wellposed.internal.linalg;

import io.wellposed.internal.kernel.Vectors;

/**
 * The Cholesky factor L of a symmetric matrix on a changing list of its unknowns. A change or a
 * solve takes the square of their number in operations, and allocates nothing.
 */
final class FaceFactor {
  /** A pivot's square below this share of its diagonal entry has too few digits left. */
  private static final double LEAST_PIVOT = 1e-13;

  private final double[][] rows;
  final int[] unknowns;
  int size;

  FaceFactor(int most) {
    rows = new double[most][most];
    unknowns = new int[most];
  }

  /** Appends an unknown with its row of the matrix; or returns false, if it depends on the list. */
  boolean add(int unknown, double[] entries) {
    double[] row = rows[size];
    for (int k = 0; k < size; k++) {
      row[k] = entries[unknowns[k]];
    }
    forward(row);
    double square = entries[unknown] - Vectors.dot(row, row, 0, size);
    if (!(square > LEAST_PIVOT * entries[unknown])) {
      return false;
    }
    row[size] = Math.sqrt(square);
    unknowns[size++] = unknown;
    return true;
  }

  /** The later rows move up, and rotations of the columns make L triangular again. */
  void remove(int place) {
    double[] spare = rows[place];
    size--;
    System.arraycopy(rows, place + 1, rows, place, size - place);
    System.arraycopy(unknowns, place + 1, unknowns, place, size - place);
    rows[size] = spare;
    for (int k = place; k < size; k++) {
      double length = Vectors.hypot(rows[k][k], rows[k][k + 1]);
      double cosine = rows[k][k] / length;
      double sine = rows[k][k + 1] / length;
      for (int i = k; i < size; i++) {
        double[] row = rows[i];
        double first = row[k];
        row[k] = cosine * first + sine * row[k + 1];
        row[k + 1] = cosine * row[k + 1] - sine * first;
      }
    }
  }

  /** Solves L L'y = x in place, for entries in the order of the list. */
  void solve(double[] x) {
    forward(x);
    for (int k = size - 1; k >= 0; k--) {
      double[] row = rows[k];
      double value = x[k] / row[k];
      x[k] = value;
      for (int i = 0; i < k; i++) {
        x[i] -= value * row[i];
      }
    }
  }

  private void forward(double[] x) {
    int first = 0;
    while (first < size && x[first] == 0) {
      first++;
    }
    for (int k = first; k < size; k++) {
      x[k] = (x[k] - Vectors.dot(rows[k], x, first, k)) / rows[k][k];
    }
  }
}
