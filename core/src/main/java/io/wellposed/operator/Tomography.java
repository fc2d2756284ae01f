package io.wellposed.operator;

import io.wellposed.internal.Require;
import java.util.Arrays;

/**
 * X-ray transforms of a square image: each entry is the length of a ray within a pixel.
 *
 * <p>Lengths are in pixel widths. The image is centred on the axis of rotation with x to the right
 * and y up, and is flattened row by row from the top. The data run through the detectors for one
 * angle after another. A ray along an edge belongs to the pixel above it or to its right.
 */
public final class Tomography {
  private static final double NEGLIGIBLE = 1e-10;

  private Tomography() {}

  /**
   * Parallel rays. At angle t, detector j sees the line {@code x cos t + y sin t = spacing (j -
   * (detectors - 1) / 2)}.
   */
  public static SparseMatrix parallelBeam(
      int size, double[] degrees, int detectors, double spacing) {
    return build(size, degrees, detectors, spacing, 0, 0);
  }

  /**
   * Rays from a point source to a flat detector. At angle t, the source is at {@code sourceDistance
   * (sin t, -cos t)} and the detectors lie along {@code (cos t, sin t)} on the opposite side.
   *
   * @param sourceDistance from the axis to the source, which must lie outside the image
   * @param detectorDistance from the axis to the middle of the detector
   */
  public static SparseMatrix fanBeam(
      int size,
      double[] degrees,
      int detectors,
      double spacing,
      double sourceDistance,
      double detectorDistance) {
    Require.between(
        "the source distance", sourceDistance, size / Math.sqrt(2), Double.POSITIVE_INFINITY);
    Require.nonNegative("the detector distance", detectorDistance);
    return build(
        size,
        degrees,
        detectors,
        spacing,
        detectorDistance,
        1 / (sourceDistance + detectorDistance));
  }

  /** The spread is the reciprocal of the distance from source to detector: 0 for parallel rays. */
  private static SparseMatrix build(
      int size, double[] degrees, int detectors, double spacing, double distance, double spread) {
    Require.atLeast("the image size", size, 1);
    Require.atLeast("the number of detectors", detectors, 1);
    Require.positive("the detector spacing", spacing);
    Require.finite("degrees", degrees);
    SparseMatrix.Builder matrix =
        SparseMatrix.builder(
            Require.arrayLength("the sinogram", (long) degrees.length * detectors),
            Require.arrayLength("the image", (long) size * size));
    for (int view = 0; view < degrees.length; view++) {
      double cos = cosine(degrees[view]);
      double sin = cosine(degrees[view] - 90);
      for (int j = 0; j < detectors; j++) {
        double offset = spacing * (j - (detectors - 1) / 2.0);
        double tilt = offset * spread;
        double length = Math.hypot(1, tilt);
        Line ray =
            new Line(
                size / 2.0 + offset * cos - distance * sin,
                size / 2.0 + offset * sin + distance * cos,
                (tilt * cos - sin) / length,
                (tilt * sin + cos) / length);
        trace(ray, size, view * detectors + j, matrix);
      }
    }
    return matrix.build();
  }

  /** Exactly 0 at right angles, so that a ray along an edge stays on it. */
  private static double cosine(double degrees) {
    return Math.abs(degrees % 180) == 90 ? 0 : Math.cos(Math.toRadians(degrees));
  }

  /** A point, measured from the image's lower left corner, and a unit direction. */
  private record Line(double x, double y, double dx, double dy) {}

  private static void trace(Line ray, int size, int row, SparseMatrix.Builder matrix) {
    double[] crossings = new double[2 * size + 2];
    int count = 0;
    for (int k = 0; k <= size; k++) {
      if (ray.dx != 0) {
        crossings[count++] = (k - ray.x) / ray.dx;
      }
      if (ray.dy != 0) {
        crossings[count++] = (k - ray.y) / ray.dy;
      }
    }
    Arrays.sort(crossings, 0, count);
    for (int k = 1; k < count; k++) {
      double length = crossings[k] - crossings[k - 1];
      double middle = crossings[k - 1] + length / 2;
      double across = Math.floor(ray.x + middle * ray.dx);
      double up = Math.floor(ray.y + middle * ray.dy);
      if (length > NEGLIGIBLE && Math.min(across, up) >= 0 && Math.max(across, up) < size) {
        matrix.add(row, (size - 1 - (int) up) * size + (int) across, length);
      }
    }
  }
}
