package io.wellposed.app;

import static io.wellposed.testing.Fixtures.norm;
import static io.wellposed.testing.Fixtures.plus;
import static io.wellposed.testing.Fixtures.tabulate;
import static org.assertj.core.api.Assertions.assertThat;

import io.wellposed.operator.Boundary;
import io.wellposed.operator.DenseMatrix;
import io.wellposed.operator.LinearOperators;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DeblurCommandTest {
  @TempDir Path folder;

  /** A lopsided streak, so that a flipped or transposed function would show. */
  private static double streak(int i, int j) {
    return i == 2 && j >= 3 ? 1 : i == 3 && j == 6 ? 0.4 : 0;
  }

  private Path picture(String name, double[] values, Shape shape) throws IOException {
    Pictures.write(folder.resolve(name), Pictures.of(values, shape, 0, 1));
    return folder.resolve(name);
  }

  /** With rounding as the only noise, the automatic rule stops early, and gains less. */
  @ParameterizedTest
  @CsvSource({
    "1, '', 0.6",
    "3, --noise-sigma 0.0012, 0.3",
    "1, --lower 0 --upper 1 --noise-sigma 0.0012, 0.3",
    "3, --penalty gradient --alpha 1e-4, 0.3"
  })
  void theErrorFallsAndBrightnessAndColoursStay(int channels, String options, double share)
      throws IOException {
    Shape shape = new Shape(40, 56, channels);
    double[] sharp =
        tabulate(40 * 56 * channels, k -> (k % 56 / 7 + k / 56 / 7) % 2 == 0 ? 0.2 : 0.8);
    double[][] psf = DenseMatrix.of(5, 7, (i, j) -> streak(i, j) / 4.4).toArray();
    double[] blurred =
        shape
            .onEachChannel(LinearOperators.convolution(psf, 40, 56, Boundary.REFLECTIVE))
            .apply(sharp);
    Path spread = picture("psf.png", tabulate(35, k -> streak(k / 7, k % 7)), new Shape(5, 7, 1));
    Path output = folder.resolve("out.png");
    Cli.run("deblur", picture("in.png", blurred, shape), spread, options, "--output", output)
        .exits(0);
    Pictures.Picture result = Pictures.read(output);
    assertThat(result.shape()).isEqualTo(shape);
    assertThat(norm(plus(result.values(), -1, sharp)))
        .isLessThan(share * norm(plus(blurred, -1, sharp)));
  }

  @Test
  void sixteenBitsAndPalettesAreReadAsStored() throws IOException {
    BufferedImage deep = new BufferedImage(1, 1, BufferedImage.TYPE_USHORT_GRAY);
    deep.getRaster().setSample(0, 0, 0, 1000);
    BufferedImage indexed = new BufferedImage(1, 1, BufferedImage.TYPE_BYTE_INDEXED);
    indexed.setRGB(0, 0, 0xffff3300);
    Path file = folder.resolve("a.png");
    ImageIO.write(deep, "png", file.toFile());
    assertThat(Pictures.read(file).values()).containsExactly(1000 / 65535.0);
    ImageIO.write(indexed, "png", file.toFile());
    assertThat(Pictures.read(file).values()).containsExactly(1, 0.2, 0);
  }

  @Test
  void badImagesGetOneLine() throws IOException {
    Shape shape = new Shape(64, 64, 1);
    double[] values = tabulate(4096, k -> Math.abs(Math.sin(k * k)));
    Path good = picture("good.png", values, shape);
    Cli.run("deblur", good, "gaussian:1.5 --stop none --max-iterations 2").exits(0);
    Cli.run("deblur", good, "gaussian:-1").isRefused("sigma");
    Cli.run("deblur", good, picture("black.png", new double[1], new Shape(1, 1, 1)))
        .isRefused("sum");
    Cli.run("deblur", Files.writeString(folder.resolve("text.png"), "text"), good)
        .isRefused("text.png", "no PNG");
    for (String format : new String[] {"png", "jpg"}) {
      Path cut = folder.resolve("cut." + format);
      ImageIO.write(Pictures.stretched(values, shape), format, cut.toFile());
      Files.write(cut, Arrays.copyOf(Files.readAllBytes(cut), (int) Files.size(cut) / 2));
      Cli.run("deblur", cut, good).isRefused("cut." + format, "damaged");
    }
  }
}
