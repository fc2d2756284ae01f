package io.wellposed.app;

import io.wellposed.app.files.Source;
import io.wellposed.app.files.Wanted;
import io.wellposed.operator.Boundary;
import io.wellposed.operator.LinearOperator;
import io.wellposed.operator.LinearOperators;
import io.wellposed.operator.Matrix;
import io.wellposed.operator.Precision;
import io.wellposed.operator.Tomography;
import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say which operator the file A stands for. */
final class OperatorOptions {
  private static final String KINDS = "matrix, convolution, toeplitz, diagonal, tomography";

  @Option(
      names = "--operator",
      paramLabel = "KIND",
      description = "What A holds: " + KINDS + ". Default: matrix.")
  String kind = "matrix";

  @Option(
      names = "--boundary",
      paramLabel = "KIND",
      description = "convolution: zero (default), periodic or reflective.")
  @Nullable Boundary boundary;

  @Option(
      names = "--detector-spacing",
      paramLabel = "D",
      description = "tomography: in pixels. Default: 1.")
  @Nullable Double spacing;

  @Option(
      names = "--fan",
      paramLabel = "S:D",
      description =
          "tomography: a fan beam, with the distances of source and detector from the axis.")
  @Nullable String fan;

  @Option(
      names = "--kronecker",
      paramLabel = "FILE",
      description = "Use the Kronecker product of A and this matrix.")
  @Nullable Source kronecker;

  @Option(names = "--transpose", description = "Use the transpose.")
  boolean transpose;

  @Option(names = "--single", description = "matrix: store it in 32 bits.")
  boolean single;

  /** Whether the operator can be read without a look at the data. */
  boolean isStored() {
    return kind.equals("matrix") && kronecker == null;
  }

  LinearOperator readStored(Source file, Given given) throws IOException {
    given.get("--operator", String.class);
    return finish(matrix(file, given), given);
  }

  private static Matrix matrix(Source file, Given given) throws IOException {
    return Formats.read(file, Wanted.OPERATOR)
        .withPrecision(given.flag("--single") ? Precision.SINGLE : Precision.DOUBLE);
  }

  /** Whether the data may come as an image or a sinogram. */
  boolean takesTables() {
    return kind.equals("convolution") || kind.equals("tomography") || kronecker != null;
  }

  LinearOperator read(Source file, Table data, @Nullable Shape shape, Given given)
      throws IOException {
    int dataSize = data.size();
    LinearOperator a =
        switch (given.get("--operator", String.class).orElse(kind)) {
          case "matrix" -> matrix(file, given);
          case "convolution" ->
              convolution(
                  file, data, shape, given.get("--boundary", Boundary.class).orElse(Boundary.ZERO));
          case "toeplitz" -> toeplitz(Formats.readVector(file), dataSize);
          case "diagonal" -> LinearOperators.diagonal(Formats.readVector(file));
          case "tomography" -> tomography(Formats.readVector(file), data, shape, given);
          default ->
              throw new IllegalArgumentException("--operator can be " + KINDS + ", but is " + kind);
        };
    Optional<Source> second = given.get("--kronecker", Source.class);
    if (second.isPresent()) {
      data.requireRows(transpose ? a.columns() : a.rows(), "to match A");
      a = LinearOperators.kronecker(a, Formats.readMatrix(given.input(second.get())));
    }
    return finish(a, given);
  }

  private LinearOperator finish(LinearOperator plain, Given given) {
    LinearOperator a = given.flag("--transpose") ? LinearOperators.transpose(plain) : plain;
    given.requireAllUsed(OperatorOptions.class, "--operator " + kind);
    return a;
  }

  private static LinearOperator convolution(
      Source file, Table data, @Nullable Shape shape, Boundary boundary) throws IOException {
    data.requireRows(
        shape == null ? 1 : shape.rows(),
        shape == null ? "without --shape" : "for --shape " + shape);
    return shape == null
        ? LinearOperators.convolution(Formats.readVector(file), data.size(), boundary)
        : LinearOperators.convolution(
            Formats.readMatrix(file).toArray(), shape.rows(), shape.columns(), boundary);
  }

  /** The file lists the diagonals, from the upper right corner to the lower left one. */
  private static LinearOperator toeplitz(double[] diagonals, int rows) {
    int main = diagonals.length - rows;
    if (main < 0) {
      throw new IllegalArgumentException(
          "a Toeplitz matrix with "
              + rows
              + " rows has at least that many diagonals, but A lists "
              + diagonals.length);
    }
    double[] firstRow = new double[main + 1];
    Arrays.setAll(firstRow, j -> diagonals[main - j]);
    return LinearOperators.toeplitz(
        Arrays.copyOfRange(diagonals, main, diagonals.length), firstRow);
  }

  /** The file lists the angles in degrees. */
  private static Matrix tomography(
      double[] angles, Table data, @Nullable Shape shape, Given given) {
    data.requireRows(angles.length, "for that many angles");
    int dataSize = data.size();
    if (shape == null || shape.rows() != shape.columns()) {
      throw new IllegalArgumentException("--operator tomography needs a square --shape");
    }
    if (dataSize % angles.length != 0) {
      throw new IllegalArgumentException(
          dataSize + " data cannot be shared out among " + angles.length + " angles");
    }
    int detectors = dataSize / angles.length;
    double spacing = given.get("--detector-spacing", Double.class).orElse(1.0);
    return given
        .get("--fan", String.class)
        .map(text -> Numbers.pair("--fan", text))
        .map(fan -> Tomography.fanBeam(shape.rows(), angles, detectors, spacing, fan[0], fan[1]))
        .orElseGet(() -> Tomography.parallelBeam(shape.rows(), angles, detectors, spacing));
  }
}
