package io.wellposed.internal.kernel;

/**
 * Vector algebra on plain arrays of equal length. Only {@link #unit} allocates. Updates entry by
 * entry are plain loops: the JIT vectorises them, and unlike the Vector API they are fast before it
 * has.
 */
public final class Vectors {
  /** The spacing of doubles near 1. */
  public static final double EPSILON = Math.ulp(1.0);

  private static final Kernels KERNELS = Kernels.ACTIVE;

  /** A sum of squares below this may have lost terms to underflow. */
  private static final double SAFE_SUM = 0x1p-900;

  private static final int PIECE = 1024;

  private Vectors() {}

  public static boolean usesVectorApi() {
    return !(KERNELS instanceof ScalarKernels);
  }

  /** See {@link Handover#hurry}. */
  public static void skipStandIns() {
    Handover.hurry();
  }

  public static double dot(double[] x, double[] y) {
    return dot(x, y, 0, x.length);
  }

  /**
   * The dot product of the entries from one place up to another. The JIT waits for hundreds of
   * calls, however long each is, so the kernel gets short pieces.
   */
  public static double dot(double[] x, double[] y, int first, int end) {
    double sum = 0;
    for (int from = first, to; from < end; from = to) {
      to = from + Math.min(PIECE, end - from);
      sum += KERNELS.dot(x, y, from, to);
    }
    return sum;
  }

  /** The Euclidean norm, free of overflow and underflow. */
  public static double norm(double[] x) {
    return norm(x, x.length);
  }

  /** The Euclidean norm of the first {@code length} entries. */
  public static double norm(double[] x, int length) {
    return norm(x, 0, length);
  }

  /** The Euclidean norm of the entries from one place up to another. */
  public static double norm(double[] x, int first, int end) {
    double sum = dot(x, x, first, end);
    return isSafe(sum) ? Math.sqrt(sum) : scaledDistance(x, 0, x, first, end);
  }

  /** A new vector that is 1 at one place. */
  public static double[] unit(int length, int index) {
    double[] unit = new double[length];
    unit[index] = 1;
    return unit;
  }

  /** The largest size of an entry. */
  public static double largest(double[] x) {
    double largest = 0;
    for (double entry : x) {
      largest = Math.max(largest, Math.abs(entry));
    }
    return largest;
  }

  /** Moves each entry towards 0 by a threshold, but not past it. */
  public static void shrink(double threshold, double[] x) {
    for (int i = 0; i < x.length; i++) {
      x[i] -= Math.max(-threshold, Math.min(threshold, x[i]));
    }
  }

  /** The Euclidean norm of x - y, free of overflow and underflow. */
  public static double distance(double[] x, double[] y) {
    double sum = 0;
    for (int i = 0; i < x.length; i++) {
      sum += (x[i] - y[i]) * (x[i] - y[i]);
    }
    return isSafe(sum) ? Math.sqrt(sum) : scaledDistance(x, 1, y, 0, x.length);
  }

  /** Like {@link Math#hypot}, which is many times slower, for the price of a last bit. */
  public static double hypot(double a, double b) {
    double sum = a * a + b * b;
    return isSafe(sum) ? Math.sqrt(sum) : Math.hypot(a, b);
  }

  /** Sets {@code out <- a x + b y} over the length of x; out may be x or y. */
  public static void combine(double a, double[] x, double b, double[] y, double[] out) {
    for (int i = 0; i < x.length; i++) {
      out[i] = a * x[i] + b * y[i];
    }
  }

  /** Sets {@code y <- a x + b y}. */
  public static void axpby(double a, double[] x, double b, double[] y) {
    combine(a, x, b, y, y);
  }

  /** Sets {@code y += a x}. */
  public static void axpy(double a, double[] x, double[] y) {
    combine(a, x, 1, y, y);
  }

  /** The same from one place on. */
  public static void axpy(double a, double[] x, double[] y, int first) {
    for (int i = first; i < x.length; i++) {
      y[i] += a * x[i];
    }
  }

  /** Sets {@code x <- c x + s y} and {@code y <- c y - s x}. */
  public static void rotate(double c, double s, double[] x, double[] y) {
    for (int i = 0; i < x.length; i++) {
      double first = x[i];
      double second = y[i];
      x[i] = c * first + s * second;
      y[i] = c * second - s * first;
    }
  }

  /** Sets {@code x <- a x}. */
  public static void scale(double a, double[] x) {
    for (int i = 0; i < x.length; i++) {
      x[i] *= a;
    }
  }

  /** Sets {@code out <- x y}, entry by entry over the length of x; out may be x or y. */
  public static void multiply(double[] x, double[] y, double[] out) {
    for (int i = 0; i < x.length; i++) {
      out[i] = x[i] * y[i];
    }
  }

  /** Scales x to length 1, unless it is zero, and returns the length that it had. */
  public static double normalize(double[] x) {
    double norm = norm(x);
    if (norm >= Double.MIN_NORMAL) {
      scale(1 / norm, x);
    } else if (norm > 0) {
      for (int i = 0; i < x.length; i++) {
        x[i] /= norm;
      }
    }
    return norm;
  }

  /** Copies as many leading entries as both arrays have. */
  public static void copy(double[] from, double[] to) {
    System.arraycopy(from, 0, to, 0, Math.min(from.length, to.length));
  }

  private static boolean isSafe(double sumOfSquares) {
    return sumOfSquares > SAFE_SUM && sumOfSquares < Double.POSITIVE_INFINITY;
  }

  /** The norm of x - weight y, by way of the largest entry. */
  private static double scaledDistance(double[] x, double weight, double[] y, int first, int end) {
    double largest = 0;
    for (int i = first; i < end; i++) {
      largest = Math.max(largest, Math.abs(x[i] - weight * y[i]));
    }
    if (largest == 0 || !Double.isFinite(largest)) {
      return largest;
    }
    double sum = 0;
    for (int i = first; i < end; i++) {
      double scaled = (x[i] - weight * y[i]) / largest;
      sum += scaled * scaled;
    }
    return largest * Math.sqrt(sum);
  }
}
