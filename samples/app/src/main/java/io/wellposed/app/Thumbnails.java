package io.wellposed.app;

import java.util.Arrays;
import java.util.Base64;
import java.util.DoubleSummaryStatistics;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Solutions in a form that is small enough to send: thinned curves, or images of bytes. */
final class Thumbnails {
  private static final int LONGEST_CURVE = 2048;
  private static final int LONGEST_SIDE = 256;

  private Thumbnails() {}

  static Map<String, Object> of(double[] x, @Nullable Shape shape) {
    if (shape == null) {
      int stride = (x.length - 1) / LONGEST_CURVE + 1;
      float[] curve = new float[(x.length - 1) / stride + 1];
      for (int i = 0; i < curve.length; i++) {
        curve[i] = (float) x[i * stride];
      }
      return Map.of("curve", curve, "stride", stride);
    }
    int stride = (Math.max(shape.rows(), shape.columns()) - 1) / LONGEST_SIDE + 1;
    int width = (shape.columns() - 1) / stride + 1;
    byte[] pixels = new byte[width * ((shape.rows() - 1) / stride + 1)];
    DoubleSummaryStatistics range = Arrays.stream(x).summaryStatistics();
    double span = Math.max(range.getMax() - range.getMin(), Double.MIN_NORMAL);
    for (int k = 0; k < pixels.length; k++) {
      double value = x[stride * (k / width * shape.columns() + k % width)];
      pixels[k] = (byte) Math.round((value - range.getMin()) / span * 255);
    }
    return Map.of(
        "pixels",
        Base64.getEncoder().encodeToString(pixels),
        "width",
        width,
        "low",
        range.getMin(),
        "high",
        range.getMax());
  }
}
