package io.wellposed.problems;

import static java.lang.Math.abs;
import static java.lang.Math.pow;

import io.wellposed.internal.Require;
import io.wellposed.operator.SparseMatrix;
import io.wellposed.operator.Tomography;

/** The problems whose unknowns are images. */
final class ImageProblems {
  /** The modified Shepp-Logan phantom: value, semi-axes, centre, and angle in degrees. */
  private static final double[][] ELLIPSES = {
    {1, 0.69, 0.92, 0, 0, 0},
    {-0.8, 0.6624, 0.874, 0, -0.0184, 0},
    {-0.2, 0.11, 0.31, 0.22, 0, -18},
    {-0.2, 0.16, 0.41, -0.22, 0, 18},
    {0.1, 0.21, 0.25, 0, 0.35, 0},
    {0.1, 0.046, 0.046, 0, 0.1, 0},
    {0.1, 0.046, 0.046, 0, -0.1, 0},
    {0.1, 0.046, 0.023, -0.08, -0.605, 0},
    {0.1, 0.023, 0.023, 0, -0.606, 0},
    {0.1, 0.023, 0.046, 0.06, -0.605, 0}
  };

  private ImageProblems() {}

  static TestProblem tomography(int size, int angles) {
    Require.atLeast("the image size", size, 2);
    Require.atLeast("the number of angles", angles, 1);
    double[] degrees = Grid.vector(angles, i -> 180.0 * i / angles);
    int rays = (int) Math.round(Math.sqrt(2) * size);
    double step = 2.0 / (size - 1);
    return TestProblem.of(
        Tomography.parallelBeam(size, degrees, rays, 1),
        Grid.vector(
            size * size, k -> phantom(k % size * step - 1, 1 - Math.floorDiv(k, size) * step)));
  }

  private static double phantom(double x, double y) {
    double sum = 0;
    for (double[] e : ELLIPSES) {
      double cos = Math.cos(Math.toRadians(e[5]));
      double sin = Math.sin(Math.toRadians(e[5]));
      double along = (x - e[3]) * cos + (y - e[4]) * sin;
      double across = (y - e[4]) * cos - (x - e[3]) * sin;
      sum += pow(along / e[1], 2) + pow(across / e[2], 2) <= 1 ? e[0] : 0;
    }
    return Math.max(0, sum);
  }

  static TestProblem blur(int size, int band, double sigma) {
    Require.atLeast("the image size", size, 12);
    Require.atLeast("the band", band, 1);
    Require.positive("sigma", sigma);
    int pixels = Require.arrayLength("the image", (long) size * size);
    int reach = Math.min(band, size) - 1;
    double spread = 2 * sigma * sigma;
    SparseMatrix.Builder matrix = SparseMatrix.builder(pixels, pixels);
    for (int k = 0; k < pixels; k++) {
      int row = k % size;
      int column = k / size;
      for (int j = Math.max(0, column - reach); j <= Math.min(size - 1, column + reach); j++) {
        for (int i = Math.max(0, row - reach); i <= Math.min(size - 1, row + reach); i++) {
          double distance = pow(i - row, 2) + pow(j - column, 2);
          matrix.add(k, j * size + i, Math.exp(-distance / spread) / (Math.PI * spread));
        }
      }
    }
    return TestProblem.of(
        matrix.build(), Grid.vector(pixels, k -> shapes(size, k % size + 1, k / size + 1)));
  }

  /** A cross, a triangle and two ellipses, from the top layer down. Here i and j start at 1. */
  private static double shapes(int size, int i, int j) {
    int third = Grid.round(size, 3);
    int sixth = Grid.round(size, 6);
    int twelfth = Grid.round(size, 12);
    int centre = Grid.round(size, 2) + sixth + 1;
    int u = i - centre - twelfth;
    int v = j - centre;
    if (abs(u) <= sixth && abs(v) <= sixth) {
      return u == 0 || v == 0 ? 4 : 0;
    }
    u = i - third - twelfth;
    v = j - 1;
    if (Math.min(u, v) >= 1 && Math.max(u, v) <= third) {
      return v >= u ? 3 : 0;
    }
    double sideways = pow((abs(j - 2 * third + 0.5) + 0.5) / third, 2);
    if (pow((abs(i - 2 * sixth - 0.5) + 0.5) / sixth, 2) + sideways < 0.6) {
      return 2;
    }
    return pow((abs(i - sixth - 2.5) + 0.5) / sixth, 2) + sideways < 1 ? 1 : 0;
  }
}
