package io.wellposed.app;

import io.wellposed.internal.AtomicFile;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Vectors as images. */
final class Pictures {
  private Pictures() {}

  /** One pixel for each entry, from black at the least to white at the largest. */
  static BufferedImage gray(double[] x, Shape shape) {
    DoubleSummaryStatistics range = Arrays.stream(x).summaryStatistics();
    double span = range.getMax() - range.getMin();
    int[] levels = new int[x.length];
    Arrays.setAll(
        levels, i -> span > 0 ? (int) Math.round((x[i] - range.getMin()) / span * 255) : 0);
    BufferedImage image =
        new BufferedImage(shape.columns(), shape.rows(), BufferedImage.TYPE_BYTE_GRAY);
    image.getRaster().setPixels(0, 0, shape.columns(), shape.rows(), levels);
    return image;
  }

  static void write(Path file, BufferedImage image) throws IOException {
    AtomicFile.write(
        file,
        out -> {
          try (ImageOutputStream stream = new MemoryCacheImageOutputStream(out)) {
            ImageIO.write(image, "png", stream);
          }
        });
  }
}
