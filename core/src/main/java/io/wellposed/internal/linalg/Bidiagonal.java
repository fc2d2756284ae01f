package io.wellposed.internal.linalg;

import io.wellposed.internal.Scope;
import io.wellposed.internal.kernel.Vectors;

/**
 * The singular values of an upper bidiagonal matrix B = U S V', each to nearly full relative
 * accuracy, by implicit QR sweeps. The rotations also act on two lists of vectors, of any length:
 * lists that are the rows of X and Y become those of U'X and V'Y. It allocates nothing.
 *
 * <p>J. Demmel and W. Kahan, "Accurate singular values of bidiagonal matrices", SIAM J. Sci. Stat.
 * Comput. 11 (1990).
 */
public final class Bidiagonal {
  /** For a side whose vectors nobody needs. */
  public static final double[][] NONE = {};

  private static final double TOLERANCE = 8 * Vectors.EPSILON;
  private static final int SWEEPS_FOR_EACH = 100;

  private double[] d = {};
  private double[] e = {};
  private double[][] left = NONE;
  private double[][] right = NONE;
  private double negligible;
  private int size;
  private int last;
  private long sweeps;

  // The latest rotation.
  private double cosine;
  private double sine;

  /**
   * Takes a matrix over. The diagonal will hold the singular values, in falling order.
   *
   * @param above the entries above the diagonal
   * @param negligible the size of an entry above the diagonal that may be dropped in any case
   */
  public Bidiagonal load(
      int size,
      double[] diagonal,
      double[] above,
      double negligible,
      double[][] left,
      double[][] right) {
    this.size = size;
    this.d = diagonal;
    this.e = above;
    this.negligible = Math.max(negligible, Double.MIN_NORMAL / Vectors.EPSILON);
    this.left = left;
    this.right = right;
    last = size - 1;
    sweeps = 0;
    return this;
  }

  /** Runs to the end. If that is {@linkplain Scope given up}, it can be called again. */
  public void diagonalize() {
    long width =
        8L + (left.length > 0 ? left[0].length : 0) + (right.length > 0 ? right[0].length : 0);
    while (last > 0) {
      int first = last;
      while (first > 0 && Math.abs(e[first - 1]) > negligible) {
        first--;
      }
      if (first == last) {
        last--;
      } else if (sweep(first)) {
        if (++sweeps > (long) SWEEPS_FOR_EACH * size) {
          throw new ArithmeticException("the singular value decomposition did not converge");
        }
        Scope.spend(6 * width * (last - first));
      }
    }
    sort();
  }

  /** One sweep over an unreduced block; or false, if the block could be split instead. */
  private boolean sweep(int first) {
    if (Math.abs(e[last - 1]) <= TOLERANCE * Math.abs(d[last])) {
      e[last - 1] = 0;
      return false;
    }
    double bound = Math.abs(d[first]);
    double least = bound;
    double most = bound;
    for (int j = first; j < last; j++) {
      if (Math.abs(e[j]) <= TOLERANCE * bound) {
        e[j] = 0;
        return false;
      }
      bound = Math.abs(d[j + 1]) * (bound / (bound + Math.abs(e[j])));
      least = Math.min(least, bound);
      most = Math.max(most, Math.max(Math.abs(d[j + 1]), Math.abs(e[j])));
    }
    // A shift costs each value an error of the rounding of the largest.
    boolean mayShift = least > 0 && Vectors.EPSILON * most <= Math.max(negligible, 1e-12 * least);
    double shift = mayShift ? smallerValue(d[last - 1], e[last - 1], d[last]) : 0;
    if (shift > 1e-8 * Math.abs(d[first])) {
      shifted(first, shift);
    } else {
      unshifted(first);
    }
    return true;
  }

  /** Of the matrix (f, g; 0, h). The two values have a known product, sum and difference. */
  private static double smallerValue(double f, double g, double h) {
    double a = Math.abs(f);
    double b = Math.abs(h);
    return a / ((Vectors.hypot(a + b, g) + Vectors.hypot(a - b, g)) / 2) * b;
  }

  /** Chases a bulge down the block. */
  private void shifted(int first, double shift) {
    double head = (Math.abs(d[first]) - shift) * (Math.signum(d[first]) + shift / d[first]);
    double bulge = e[first];
    for (int i = first; i < last; i++) {
      double length = rotate(head, bulge, right, i);
      if (i > first) {
        e[i - 1] = length;
      }
      head = cosine * d[i] + sine * e[i];
      double above = cosine * e[i] - sine * d[i];
      bulge = sine * d[i + 1];
      double next = cosine * d[i + 1];
      d[i] = rotate(head, bulge, left, i);
      head = cosine * above + sine * next;
      d[i + 1] = cosine * next - sine * above;
      if (i + 1 < last) {
        bulge = sine * e[i + 1];
        e[i + 1] *= cosine;
      }
    }
    e[last - 1] = head;
  }

  /** With a shift of 0, the same sweep needs no subtraction. */
  private void unshifted(int first) {
    double rightCosine = 1;
    double leftCosine = 1;
    double leftSine = 0;
    for (int i = first; i < last; i++) {
      double length = rotate(d[i] * rightCosine, e[i], right, i);
      rightCosine = cosine;
      if (i > first) {
        e[i - 1] = leftSine * length;
      }
      d[i] = rotate(leftCosine * length, d[i + 1] * sine, left, i);
      leftCosine = cosine;
      leftSine = sine;
    }
    double rest = d[last] * rightCosine;
    d[last] = rest * leftCosine;
    e[last - 1] = rest * leftSine;
  }

  /**
   * Finds the rotation of (a, b) onto its first axis, applies it to two neighbours, and returns the
   * length.
   */
  private double rotate(double a, double b, double[][] vectors, int i) {
    double length = Vectors.hypot(a, b);
    boolean isNothing = length < Double.MIN_NORMAL;
    cosine = isNothing ? 1 : a / length;
    sine = isNothing ? 0 : b / length;
    if (vectors.length > 0) {
      Vectors.rotate(cosine, sine, vectors[i], vectors[i + 1]);
    }
    return length;
  }

  private void sort() {
    for (int i = 0; i < size; i++) {
      if (d[i] < 0 && right.length > 0) {
        Vectors.scale(-1, right[i]);
      }
      d[i] = Math.abs(d[i]);
      for (int j = i; j > 0 && d[j] > d[j - 1]; j--) {
        double value = d[j];
        d[j] = d[j - 1];
        d[j - 1] = value;
        swapBack(left, j);
        swapBack(right, j);
      }
    }
  }

  private static void swapBack(double[][] vectors, int j) {
    if (vectors.length > 0) {
      double[] vector = vectors[j];
      vectors[j] = vectors[j - 1];
      vectors[j - 1] = vector;
    }
  }
}
