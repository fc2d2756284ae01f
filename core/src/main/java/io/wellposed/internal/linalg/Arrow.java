package io.wellposed.internal.linalg;

import io.wellposed.internal.Lazy;
import io.wellposed.internal.Roots;
import io.wellposed.internal.kernel.Vectors;
import java.util.Arrays;

/**
 * The singular value decomposition of a diagonal matrix, of poles 0 = d_0 < d_1 < ..., whose first
 * row is replaced by z. Its values s solve {@code 1 + sum of z_j^2 / (d_j^2 - s^2) = 0}. Each is
 * kept as the offset of its square from the nearest pole's, so that no difference cancels. The
 * vectors are those of the z for which the values found are exact, which makes them orthogonal.
 */
final class Arrow {
  private final double[] poles;
  private final double[] z;
  private final double[] squares;
  private final int[] origins;
  private final double[] offsets;

  /** The squares of that other z, by Loewner's formula: a product with a factor for each value. */
  private final double[] exactSquares;

  /** The squares of the poles, less that of the present origin. */
  private final double[] gaps;

  private final double[] terms;

  private Arrow(double[] poles, double[] z) {
    this.poles = poles;
    this.z = z;
    squares = new double[z.length];
    Vectors.multiply(z, z, squares);
    origins = new int[z.length];
    offsets = new double[z.length];
    exactSquares = new double[z.length];
    Arrays.fill(exactSquares, 1);
    gaps = new double[z.length];
    terms = new double[z.length];
  }

  /**
   * For a matrix of about unit size, whose z_j and distances between poles all stand out from
   * rounding error. It takes the arrays over. This is a {@linkplain Lazy#stage stage}.
   */
  static Arrow of(double[] poles, double[] z) {
    return Lazy.stage(
        () -> {
          Arrow arrow = Lazy.stage(() -> new Arrow(poles, z));
          Stages.loop(0, z.length, 100L * z.length, arrow::solve);
          Arrays.setAll(z, j -> Math.copySign(Math.sqrt(arrow.exactSquares[j]), z[j]));
          return arrow;
        });
  }

  double value(int i) {
    return Math.sqrt(poles[origins[i]] * poles[origins[i]] + offsets[i]);
  }

  /** The i-th left or right vector, with its entries in the given order. */
  double[] vector(int i, boolean isLeft, int[] order) {
    moveTo(origins[i]);
    invert(offsets[i]);
    double[] vector = new double[z.length];
    for (int at = 0; at < vector.length; at++) {
      int j = order[at];
      vector[at] = !isLeft ? z[j] * terms[j] : j == 0 ? -1 : poles[j] * z[j] * terms[j];
    }
    Vectors.normalize(vector);
    return vector;
  }

  /** Finds the value that follows the i-th pole. */
  private void solve(int i) {
    moveTo(i);
    boolean isLast = i + 1 == z.length;
    double reach = isLast ? 2 * Vectors.dot(z, z) : gaps[i + 1] / 2;
    double atReach = secular(reach);
    int origin = atReach < 0 ? i + 1 : i;
    double side = origin == i ? 1 : -1;
    moveTo(origin);

    // The other poles' part of the equation rises, which bounds the offset from below.
    double others = Math.abs(atReach) + squares[origin] / reach;
    double distance = distance(side, Math.min(reach, squares[origin] / others), reach);
    origins[i] = origin;
    offsets[i] = side * distance;
    for (int j = 0; j < z.length; j++) {
      terms[j] = (poles[i] - poles[j]) * (poles[i] + poles[j]);
    }
    terms[i] = 1;
    for (int j = 0; j < z.length; j++) {
      exactSquares[j] *= (side * distance - gaps[j]) / terms[j];
    }
  }

  /** The root's distance from the origin, between two bounds: first its size, then its digits. */
  private double distance(double side, double least, double most) {
    double rough =
        Math.exp(
            Roots.find(
                log -> side * secular(side * Math.exp(log)),
                Math.log(least / 2),
                Math.log(most),
                1));
    return Roots.find(
        t -> side * t * secular(side * t),
        rough,
        Math.min(most, 3 * rough),
        2 * Vectors.EPSILON * rough);
  }

  private void moveTo(int origin) {
    double pole = poles[origin];
    for (int j = 0; j < gaps.length; j++) {
      gaps[j] = (poles[j] - pole) * (poles[j] + pole);
    }
  }

  private void invert(double offset) {
    for (int j = 0; j < terms.length; j++) {
      terms[j] = 1 / (gaps[j] - offset);
    }
  }

  private double secular(double offset) {
    invert(offset);
    return 1 + Vectors.dot(squares, terms);
  }
}
