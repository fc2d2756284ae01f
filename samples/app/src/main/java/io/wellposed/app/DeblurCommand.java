package io.wellposed.app;

import io.wellposed.app.Pictures.Picture;
import io.wellposed.app.files.Source;
import io.wellposed.app.files.Wanted;
import io.wellposed.internal.Require;
import io.wellposed.operator.Boundary;
import io.wellposed.operator.DenseMatrix;
import io.wellposed.operator.LinearOperator;
import io.wellposed.operator.LinearOperators;
import java.io.IOException;
import java.util.Arrays;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Sharpens an image whose blur is known. */
@Command(name = "deblur", description = "Sharpen an image whose point-spread function is known.")
final class DeblurCommand extends SolvingCommand {
  @Parameters(
      index = "0",
      paramLabel = "IMAGE",
      description = "A PNG or JPEG, grey or in colour; or a matrix.")
  Source imageFile;

  @Parameters(
      index = "1",
      paramLabel = "PSF",
      description =
          "An image or a matrix with the blur of its middle pixel, or gaussian:SIGMA. It is scaled to a sum of 1.")
  String psf;

  @Option(
      names = "--boundary",
      paramLabel = "KIND",
      description = "What lies beyond the edges: zero, periodic or reflective (default).")
  Boundary boundary = Boundary.REFLECTIVE;

  @Override
  Problem read(Given given) throws IOException {
    boolean isPhoto = Formats.isPicture(given.input(imageFile).file());
    Require.that(
        !isPhoto || imageFile.part().isEmpty(),
        imageFile + ": deblur takes a whole image, not a part");
    Picture image = isPhoto ? Pictures.read(imageFile.file()) : fromTable(imageFile, given);
    Shape shape = image.shape();
    return new Problem(shape.onEachChannel(blur(given, shape)), image.values(), shape, isPhoto);
  }

  private LinearOperator blur(Given given, Shape shape) throws IOException {
    if (psf.startsWith("gaussian:")) {
      double sigma = Numbers.parse("gaussian:SIGMA", psf.substring(psf.indexOf(':') + 1));
      return LinearOperators.gaussianBlur(sigma, shape.rows(), shape.columns(), boundary);
    }
    Picture spread = fromTable(Source.parse(psf), given);
    double[] values = spread.values();
    double sum = Arrays.stream(values).sum();
    Require.positive("the sum of the point-spread function", sum);
    Arrays.setAll(values, k -> values[k] / sum);
    double[][] taps =
        DenseMatrix.of(spread.shape().rows(), spread.shape().columns(), values).toArray();
    return LinearOperators.convolution(taps, shape.rows(), shape.columns(), boundary);
  }

  private static Picture fromTable(Source file, Given given) throws IOException {
    Table table = Table.read(given.input(file), Wanted.MATRIX);
    return new Picture(
        table.rowByRow(), new Shape(table.entries().rows(), table.entries().columns(), 1));
  }
}
