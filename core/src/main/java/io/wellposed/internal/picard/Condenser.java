package io.wellposed.internal.picard;

import io.wellposed.internal.Scope;
import io.wellposed.internal.kernel.Vectors;
import io.wellposed.internal.linalg.Bidiagonal;
import io.wellposed.internal.linalg.GolubKahan;
import io.wellposed.internal.linalg.LsqrRecurrence;
import io.wellposed.internal.linalg.OrthonormalSet;
import java.util.Arrays;

/**
 * A short quadrature for the spectrum of a long run. Most singular values of LSQR's k x k matrix R
 * crowd at the top, where a plot needs few. LSQR on the inverse of R crowds at the other end, so
 * that some multiple of sqrt(k) steps find the small values one by one, and the large ones roughly.
 */
final class Condenser {
  private static final int FEWEST_STEPS = 40;

  /** The large values have been reached once the steps have fitted the data this well. */
  private static final double FITTED = 1e-3;

  /** Beyond this condition number, the inverse has too few digits of the large values. */
  private static final double WORST_CONDITION = 1e11;

  private final double[] diagonal;
  private final double[] above;
  private final double[] reciprocals;
  private final double[] start;
  private final double[] image;
  private final double[] betas;
  private final GolubKahan basis;
  private final OrthonormalSet earlier;
  private final LsqrRecurrence run;
  private final Bidiagonal sweeps = new Bidiagonal();
  private int size;

  /** For the arrays that hold R. */
  Condenser(double[] diagonal, double[] above) {
    this.diagonal = diagonal;
    this.above = above;
    int room = diagonal.length;
    reciprocals = new double[room];
    start = new double[room];
    image = new double[room];
    betas = new double[room];
    basis = new GolubKahan(room, room, this::sweep, false);
    earlier = new OrthonormalSet(room);
    run = new LsqrRecurrence(basis);
  }

  /** Sets {@code y <- R'^-1 x + beta y} and {@code z <- R^-1 y}, for an R that begins with 1. */
  private void sweep(double[] x, double beta, double[] y, double[] z, double[] unused) {
    double entry = 0;
    for (int i = 0; i < size; i++) {
      entry = x[i] * reciprocals[i] - (i == 0 ? 0 : above[i - 1] / diagonal[i]) * entry;
      y[i] = entry + beta * y[i];
    }
    orthogonalize(y);
    divide(y, z);
  }

  /** One side is enough, and one round unless that cancels. This is most of the cost. */
  private void orthogonalize(double[] y) {
    double before = Vectors.norm(y);
    for (int i = 0; i < earlier.size(); i++) {
      Vectors.axpy(-Vectors.dot(earlier.get(i), y, 0, size), earlier.get(i), y);
    }
    if (2 * Vectors.norm(y) < before) {
      earlier.orthogonalize(y);
    }
  }

  private void divide(double[] y, double[] z) {
    double entry = 0;
    for (int i = size - 1; i >= 0; i--) {
      entry = y[i] * reciprocals[i] - above[i] / diagonal[i] * entry;
      z[i] = entry;
    }
    Arrays.fill(z, size, z.length, 0);
  }

  /** Writes what {@link Ritz#decompose} gives, and returns the number of values; 0 if it cannot. */
  int decompose(int count, double[] data, int[] iterates, double[] values, double[][] rows) {
    size = count;
    for (int i = 0; i < start.length; i++) {
      reciprocals[i] = i < count ? diagonal[0] / diagonal[i] : 0;
      start[i] = i < count ? data[i] : 0;
    }
    Vectors.normalize(start);
    divide(start, image);
    run.start(start, image, 1);
    earlier.clear();
    int steps = 0;
    while (basis.alpha > 0 && (steps < FEWEST_STEPS || run.phiBar > FITTED)) {
      if (2 * steps >= count || !(basis.scale < WORST_CONDITION)) {
        return 0;
      }
      values[steps] = basis.alpha;
      earlier.add(1 / basis.beta, basis.u);
      project(earlier.get(steps), data, iterates, rows[steps]);
      run.step();
      betas[steps++] = basis.beta;
      Scope.spend(4L * steps * count);
    }
    sweeps.load(steps, values, betas, 0, Bidiagonal.NONE, rows).diagonalize();
    for (int i = 0, j = steps - 1; i <= j; i++, j--) {
      double value = values[i];
      double[] row = rows[i];
      values[i] = diagonal[0] / values[j];
      values[j] = diagonal[0] / value;
      rows[i] = rows[j];
      rows[j] = row;
    }
    return steps;
  }

  /** A x at an iterate is the data up to its index. This takes each along a unit vector. */
  private void project(double[] unit, double[] data, int[] iterates, double[] row) {
    double sum = 0;
    for (int i = 0; i < size; i++) {
      image[i] = sum;
      sum += unit[i] * data[i];
    }
    for (int l = 0; l < iterates.length; l++) {
      row[l] = iterates[l] < size ? image[iterates[l]] : sum;
    }
  }
}
