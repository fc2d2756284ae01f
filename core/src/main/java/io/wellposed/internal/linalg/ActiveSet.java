package io.wellposed.internal.linalg;

import io.wellposed.internal.kernel.Fours;
import io.wellposed.internal.kernel.Vectors;
import java.util.function.BooleanSupplier;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Minimises {@code d'H d / 2 - g'd} over the d that keep x + d within bounds. It solves for the
 * free unknowns, goes that way until one meets its bound, and at the best point of a face frees the
 * unknown that is pulled hardest. It allocates only when it is made. Not thread-safe.
 *
 * <p>C. Lawson and R. Hanson, "Solving Least Squares Problems" (1974), chapter 23.
 */
public final class ActiveSet {
  private static final int FACES_FOR_EACH = 20;

  private final double[] lower;
  private final double[] upper;
  private final FaceFactor face;

  /** The downhill gradient at the present point. */
  private final double[] g;

  private final double[] sizes;

  /** For the free unknowns, in the face's order: the way to its best point, and their rows of H. */
  private final double[] way;

  private final double[][] rows;

  /** The way so far, counting each unknown by its size. The rounding error of g grows with it. */
  private double travel;

  public ActiveSet(int n, IntToDoubleFunction lower, IntToDoubleFunction upper) {
    this.lower = IntStream.range(0, n).mapToDouble(lower).toArray();
    this.upper = IntStream.range(0, n).mapToDouble(upper).toArray();
    face = new FaceFactor(n);
    g = new double[n];
    sizes = new double[n];
    way = new double[n];
    rows = new double[n][];
  }

  /**
   * Moves x to the minimiser. Returns false if it has stopped on the way: when it is told to, or
   * since H is too near to singular.
   */
  public boolean minimize(double[][] h, double[] downhill, double[] x, BooleanSupplier cutShort) {
    Vectors.copy(downhill, g);
    travel = 0;
    face.size = 0;
    for (int j = 0; j < x.length; j++) {
      sizes[j] = Math.sqrt(h[j][j]);
      if (x[j] > lower[j] && x[j] < upper[j] && !face.add(j, h[j])) {
        return false;
      }
    }
    for (int faces = 1; faces <= FACES_FOR_EACH * x.length; faces++) {
      if (descend(h, x)) {
        int freed = mostPulled(x);
        if (freed < 0) {
          return true;
        }
        if (!face.add(freed, h[freed])) {
          return false;
        }
      }
      if (faces % 16 == 0 && cutShort.getAsBoolean()) {
        return false;
      }
    }
    return false;
  }

  /** Goes to the best point of the face; or else to the first bound, and returns false. */
  private boolean descend(double[][] h, double[] x) {
    int[] free = face.unknowns;
    for (int k = 0; k < face.size; k++) {
      way[k] = g[free[k]];
      rows[k] = h[free[k]];
    }
    face.solve(way);
    double length = 1;
    int blocker = -1;
    for (int k = 0; k < face.size; k++) {
      double room = bound(k) - x[free[k]];
      if (Math.abs(room) < length * Math.abs(way[k])) {
        length = room / way[k];
        blocker = k;
      }
    }
    Fours.add(-length, way, rows, 0, face.size, g, 0);
    for (int k = 0; k < face.size; k++) {
      int j = free[k];
      x[j] =
          k == blocker ? bound(k) : Math.max(lower[j], Math.min(upper[j], x[j] + length * way[k]));
      g[j] = blocker < 0 ? 0 : g[j];
      travel += sizes[j] * Math.abs(length * way[k]);
    }
    if (blocker >= 0) {
      face.remove(blocker);
    }
    return blocker < 0;
  }

  private double bound(int place) {
    return (way[place] > 0 ? upper : lower)[face.unknowns[place]];
  }

  /** At the best point of a face, where g is 0 on it; -1 if no pull exceeds rounding error. */
  private int mostPulled(double[] x) {
    int best = -1;
    double most = Vectors.EPSILON * travel;
    for (int j = 0; j < x.length; j++) {
      boolean canFollow = g[j] > 0 ? x[j] < upper[j] : x[j] > lower[j];
      if (canFollow && Math.abs(g[j]) > most * sizes[j]) {
        most = Math.abs(g[j]) / sizes[j];
        best = j;
      }
    }
    return best;
  }
}
