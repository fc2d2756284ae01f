package io.wellposed.internal.picard;

import io.wellposed.internal.linalg.Bidiagonal;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The scalars of a run of LSQR, and their decomposition: Gauss quadrature for the data's spectrum.
 */
final class Ritz {
  /** From so many steps on, a run is condensed first, since the sweeps cost their square. */
  private static final int LONG = 100;

  private final Bidiagonal sweeps = new Bidiagonal();
  private @Nullable Condenser condenser;
  private double[] diagonal = {};
  private double[] above = {};
  private double[] data = {};
  private double[] work = {};
  private double[][] rows = {};

  int steps;

  /** The singular values, as of the latest decomposition. */
  double[] values = {};

  /** Their number, which on a long run is less than that of the steps. */
  int size;

  void add(double rho, double theta, double phi) {
    if (steps == diagonal.length) {
      diagonal = Arrays.copyOf(diagonal, 32 + 2 * steps);
      above = Arrays.copyOf(above, diagonal.length);
      data = Arrays.copyOf(data, diagonal.length);
      values = new double[diagonal.length];
      work = new double[diagonal.length];
      condenser = null;
    }
    diagonal[steps] = rho;
    above[steps] = theta;
    data[steps++] = phi;
  }

  /**
   * Decomposes the first steps. Row i of the result has the coefficients, for the i-th value, of A
   * x at some iterates. It is overwritten by the next call.
   *
   * @param iterates their indices; its length must always be the same
   */
  double[][] decompose(int count, int[] iterates) {
    if (rows.length < count) {
      rows = new double[diagonal.length][iterates.length];
    }
    if (count >= LONG) {
      if (condenser == null) {
        condenser = new Condenser(diagonal, above);
      }
      size = condenser.decompose(count, data, iterates, values, rows);
      if (size > 0) {
        return rows;
      }
    }
    size = count;
    for (int i = 0; i < count; i++) {
      values[i] = diagonal[i];
      work[i] = above[i];
      for (int l = 0; l < iterates.length; l++) {
        rows[i][l] = i < iterates[l] ? data[i] : 0;
      }
    }
    sweeps.load(count, values, work, 0, rows, Bidiagonal.NONE).diagonalize();
    return rows;
  }
}
