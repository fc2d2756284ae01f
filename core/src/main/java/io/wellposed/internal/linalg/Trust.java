package io.wellposed.internal.linalg;

import io.wellposed.internal.Text;
import io.wellposed.internal.kernel.Vectors;
import java.util.SplittableRandom;

/** No decomposition is used before it has reproduced its matrix on a random vector. */
public final class Trust {
  /** Far above the rounding error of any size, and far below the effect of a wrong factor. */
  private static final double TOLERANCE = 1e-8;

  private Trust() {}

  /** The same vector of length 1 each time. */
  public static double[] probe(int length) {
    double[] z = new SplittableRandom(length).doubles(length, -1, 1).toArray();
    Vectors.normalize(z);
    return z;
  }

  /**
   * Compares what the factors give with what they should.
   *
   * @param size about the norm of the matrix
   * @throws ArithmeticException if the two differ
   */
  public static void require(String what, double[] actual, double[] expected, double size) {
    double error = Vectors.distance(actual, expected);
    if (!(error <= TOLERANCE * size)) {
      throw new ArithmeticException(
          what
              + " does not reproduce its matrix: it is off by "
              + Text.brief(error / size)
              + " of its size");
    }
  }

  static void requireOrthonormal(String what, double[][] vectors) {
    if (vectors.length > 0) {
      double[] z = probe(vectors.length);
      require(what, Tables.apply(vectors, Tables.combine(z, vectors, vectors[0].length)), z, 1);
    }
  }
}
