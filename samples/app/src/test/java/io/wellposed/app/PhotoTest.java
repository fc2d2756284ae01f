package io.wellposed.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Random;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PhotoTest {
  @TempDir Path folder;

  private static byte[] jpeg(BufferedImage image) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ImageIO.write(image, "jpg", out);
    return out.toByteArray();
  }

  /** Exif names the sides at which the stored first row and first column are shown. */
  @ParameterizedTest
  @CsvSource({
    "1, 16, 0, 0",
    "2, 16, 0, 31",
    "3, 16, 15, 31",
    "4, 16, 15, 0",
    "5, 32, 0, 0",
    "6, 32, 0, 15",
    "7, 32, 31, 15",
    "8, 32, 31, 0"
  })
  void aPhotoIsTurnedAsAViewerTurnsIt(int orientation, int rows, int row, int column)
      throws IOException {
    BufferedImage image = new BufferedImage(32, 16, BufferedImage.TYPE_BYTE_GRAY);
    for (int k = 0; k < 64; k++) {
      image.getRaster().setSample(k % 8, k / 8, 0, 255);
    }
    byte[] plain = jpeg(image);
    byte[] exif =
        HexFormat.of()
            .parseHex(
                "ffe100224578696600004d4d002a000000080001011200030000000100"
                    + "0"
                    + orientation
                    + "000000000000");
    int afterJfif = 20;
    Path file =
        Files.write(
            folder.resolve("p.jpg"),
            ByteBuffer.allocate(plain.length + exif.length)
                .put(plain, 0, afterJfif)
                .put(exif)
                .put(plain, afterJfif, plain.length - afterJfif)
                .array());
    Pictures.Picture picture = Pictures.read(file);
    assertThat(picture.shape().rows()).isEqualTo(rows);
    assertThat(picture.gray().get(row, column)).isGreaterThan(0.9);
  }

  @Test
  void whatHasNoBrightnessesIsRefused() throws IOException {
    Path clear = folder.resolve("clear.png");
    ImageIO.write(new BufferedImage(4, 4, BufferedImage.TYPE_INT_ARGB), "png", clear.toFile());
    Cli.run("deblur", clear, "gaussian:1").isRefused("clear.png", "transparent");
    BufferedImage noise = new BufferedImage(128, 128, BufferedImage.TYPE_BYTE_GRAY);
    noise.getRaster().setPixels(0, 0, 128, 128, new Random(1).ints(128 * 128, 0, 256).toArray());
    byte[] bytes = jpeg(noise);
    Path whole = Files.write(folder.resolve("whole.jpg"), bytes);
    Cli.run("deblur", Path.of(whole + ":2"), "gaussian:1").isRefused("whole image");
    Arrays.fill(bytes, 2000, 6000, (byte) 0);
    Cli.run("deblur", Files.write(folder.resolve("bad.jpg"), bytes), "gaussian:1")
        .isRefused("bad.jpg", "corrupt");
  }
}
