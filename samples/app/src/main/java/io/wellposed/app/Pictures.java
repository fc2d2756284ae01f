package io.wellposed.app;

import io.wellposed.internal.AtomicFile;
import io.wellposed.operator.DenseMatrix;
import java.awt.image.BufferedImage;
import java.awt.image.IndexColorModel;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Images as vectors, and vectors as images. */
final class Pictures {

  /**
   * Brightnesses from 0 to 1, as stored: no gamma is applied, and partial transparency is ignored.
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Picture(double[] values, Shape shape) {
    DenseMatrix gray() {
      int pixels = shape.rows() * shape.columns();
      return DenseMatrix.of(
          shape.rows(),
          shape.columns(),
          (i, j) -> {
            int k = i * shape.columns() + j;
            return shape.channels() == 1
                ? values[k]
                : (values[k] + values[k + pixels] + values[k + 2 * pixels]) / 3;
          });
    }
  }

  private Pictures() {}

  /** Reads one channel if all pixels are grey, and three otherwise. */
  static Picture read(Path file) throws IOException {
    Photo photo = Photo.read(file);
    BufferedImage image = photo.image();
    int width = photo.width();
    int pixels = image.getWidth() * image.getHeight();
    int bands = image.getColorModel().getNumColorComponents();
    boolean viaRgb = image.getColorModel() instanceof IndexColorModel || bands > 3;
    double[] values = new double[(bands == 1 && !viaRgb ? 1 : 3) * pixels];
    Arrays.setAll(
        values,
        k -> {
          int channel = k / pixels;
          int x = photo.x(k % pixels / width, k % pixels % width);
          int y = photo.y(k % pixels / width, k % pixels % width);
          return viaRgb
              ? ((image.getRGB(x, y) >> (16 - 8 * channel)) & 0xff) / 255.0
              : image.getRaster().getSample(x, y, channel)
                  / ((1 << image.getColorModel().getComponentSize(channel)) - 1.0);
        });
    boolean grey = Arrays.equals(values, 0, values.length - pixels, values, pixels, values.length);
    return new Picture(
        grey ? Arrays.copyOf(values, pixels) : values,
        new Shape(pixels / width, width, grey ? 1 : 3));
  }

  /** One pixel for each entry, from black at the least to white at the largest. */
  static BufferedImage stretched(double[] x, Shape shape) {
    DoubleSummaryStatistics range = Arrays.stream(x).summaryStatistics();
    return of(x, shape, range.getMin(), range.getMax());
  }

  static BufferedImage of(double[] x, Shape shape, double black, double white) {
    int type = shape.channels() == 1 ? BufferedImage.TYPE_BYTE_GRAY : BufferedImage.TYPE_INT_RGB;
    BufferedImage image = new BufferedImage(shape.columns(), shape.rows(), type);
    int pixels = shape.rows() * shape.columns();
    for (int k = 0; k < x.length; k++) {
      double share = white > black ? Math.max(0, Math.min(1, (x[k] - black) / (white - black))) : 0;
      image
          .getRaster()
          .setSample(
              k % shape.columns(),
              k % pixels / shape.columns(),
              k / pixels,
              (int) Math.round(255 * share));
    }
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
