package io.wellposed.app;

import com.drew.imaging.jpeg.JpegMetadataReader;
import com.drew.imaging.jpeg.JpegProcessingException;
import com.drew.metadata.Directory;
import com.drew.metadata.exif.ExifDirectoryBase;
import com.drew.metadata.exif.ExifIFD0Directory;
import com.drew.metadata.exif.ExifReader;
import io.wellposed.internal.Inputs;
import io.wellposed.io.MalformedFileException;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.IIOException;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;

/**
 * An image file's pixels, and how a viewer turns them.
 *
 * @param orientation that of Exif, from 1 for none to 8
 */
record Photo(BufferedImage image, int orientation) {
  private static final long MOST_PIXELS = 100_000_000;

  static Photo read(Path file) throws IOException {
    Inputs.checkMemory(file.toString(), 2.0 * Files.size(file));
    byte[] bytes = Files.readAllBytes(file);
    BufferedImage image = decode(file, bytes);
    int width = image.getWidth();
    if (image.getColorModel().hasAlpha()
        && IntStream.range(0, width * image.getHeight())
            .anyMatch(k -> image.getRGB(k % width, k / width) >>> 24 == 0)) {
      throw new MalformedFileException(
          file, "the image has transparent pixels, which have no brightness; give it a background");
    }
    return new Photo(image, orientation(bytes));
  }

  /** As shown. */
  int width() {
    return orientation > 4 ? image.getHeight() : image.getWidth();
  }

  /** Where a shown pixel is stored. */
  int x(int row, int column) {
    int x = orientation > 4 ? row : column;
    return isOneOf(2, 3, 7, 8) ? image.getWidth() - 1 - x : x;
  }

  int y(int row, int column) {
    int y = orientation > 4 ? column : row;
    return isOneOf(3, 4, 6, 7) ? image.getHeight() - 1 - y : y;
  }

  private boolean isOneOf(int a, int b, int c, int d) {
    return orientation == a || orientation == b || orientation == c || orientation == d;
  }

  private static int orientation(byte[] bytes) {
    try {
      Directory exif =
          JpegMetadataReader.readMetadata(
                  new ByteArrayInputStream(bytes), List.of(new ExifReader()))
              .getFirstDirectoryOfType(ExifIFD0Directory.class);
      Integer tag = exif == null ? null : exif.getInteger(ExifDirectoryBase.TAG_ORIENTATION);
      return tag != null && tag >= 1 && tag <= 8 ? tag : 1;
    } catch (JpegProcessingException | IOException | RuntimeException e) {
      return 1; // No JPEG, or one whose notes a viewer would ignore too.
    }
  }

  private static BufferedImage decode(Path file, byte[] bytes) throws IOException {
    try (ImageInputStream stream =
        new MemoryCacheImageInputStream(new ByteArrayInputStream(bytes))) {
      Iterator<ImageReader> readers = ImageIO.getImageReaders(stream);
      if (!readers.hasNext()) {
        throw new MalformedFileException(file, "this is no PNG or JPEG image");
      }
      ImageReader reader = readers.next();
      reader.setInput(stream);
      Inputs.checkSize(
          reader.getHeight(0), reader.getWidth(0), 20.0 * reader.getHeight(0) * reader.getWidth(0));
      if ((long) reader.getWidth(0) * reader.getHeight(0) > MOST_PIXELS) {
        throw new MalformedFileException(
            file, "the image has more than " + MOST_PIXELS + " pixels");
      }
      // The JPEG reader would fill a missing part in with grey.
      boolean[] isPartial = {false};
      reader.addIIOReadWarningListener(
          (source, warning) ->
              isPartial[0] |= warning.matches("(?i).*(truncated|premature|corrupt).*"));
      BufferedImage image = reader.read(0);
      if (isPartial[0]) {
        throw new IIOException("it is cut short or corrupt");
      }
      return image;
    } catch (IllegalArgumentException e) {
      throw new MalformedFileException(file, String.valueOf(e.getMessage()));
    } catch (IIOException | RuntimeException e) {
      throw new MalformedFileException(file, "the image is damaged: " + e.getMessage());
    }
  }
}
