package io.wellposed.app;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.wellposed.app.files.MatFiles;
import io.wellposed.app.files.Source;
import io.wellposed.app.files.TextTable;
import io.wellposed.app.files.Wanted;
import io.wellposed.internal.AtomicFile;
import io.wellposed.internal.Inputs;
import io.wellposed.io.MalformedFileException;
import io.wellposed.io.MatrixMarket;
import io.wellposed.io.Npy;
import io.wellposed.operator.DenseMatrix;
import io.wellposed.operator.Matrix;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Chooses a file's format by its extension, in either case. */
final class Formats {
  /** Writes a solution. */
  @FunctionalInterface
  interface Writer {
    void write(double[] x) throws IOException;
  }

  private Formats() {}

  static Matrix readMatrix(Source source) throws IOException {
    return read(source, Wanted.MATRIX);
  }

  static double[] readVector(Source source) throws IOException {
    return Table.read(source, Wanted.VECTOR).vector();
  }

  /** A file of any other name is a text table, unless it starts like a Matrix Market file. */
  static Matrix read(Source source, Wanted wanted) throws IOException {
    Path file = source.file();
    if (!Files.exists(file)) {
      throw new NoSuchFileException(file.toString());
    } else if (Files.isDirectory(file)) {
      throw new MalformedFileException(file, "this is a folder");
    }
    try {
      return switch (extension(file)) {
        case "npy", "npy.gz", "npz" ->
            columns(wanted.mayLack() ? Npy.read(file, Wanted.MISSING) : Npy.read(file), source);
        case "mtx", "mtx.gz", "mm", "mm.gz" -> columns(market(file, wanted), source);
        case "png", "jpg", "jpeg" -> columns(Pictures.read(file).gray(), source);
        case "mat" -> variable(source, wanted);
        default ->
            hasBanner(file)
                ? columns(market(file, wanted), source)
                : TextTable.read(source, wanted);
      };
    } catch (IllegalArgumentException e) {
      throw new MalformedFileException(file, String.valueOf(e.getMessage()));
    } catch (OutOfMemoryError e) {
      throw new MalformedFileException(
          file, "it does not fit in the Java heap; allow more, as in JAVA_OPTS=-Xmx16g");
    }
  }

  private static Matrix market(Path file, Wanted wanted) throws IOException {
    return wanted.mayLack() ? MatrixMarket.read(file, Wanted.MISSING) : MatrixMarket.read(file);
  }

  private static boolean hasBanner(Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      return false; // A pipe can be read only once.
    }
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(64), US_ASCII)
          .replace("\0", "")
          .toLowerCase(Locale.ROOT)
          .contains("%matrixmarket");
    }
  }

  /** A part such as D:2 goes on to choose columns of the variable. */
  private static Matrix variable(Source source, Wanted wanted) throws IOException {
    String[] parts = source.part().split(":", 2);
    Matrix matrix = MatFiles.read(new Source(source.file(), parts[0], false), wanted);
    return columns(matrix, new Source(source.file(), parts.length > 1 ? parts[1] : "", false));
  }

  private static Matrix columns(Matrix matrix, Source source) throws IOException {
    if (source.part().isEmpty()) {
      return matrix;
    }
    int[] chosen = TextTable.range(source, matrix.columns());
    Inputs.checkSize(matrix.rows(), chosen.length, 8.0 * matrix.rows() * chosen.length);
    return DenseMatrix.of(matrix.rows(), chosen.length, (i, j) -> matrix.get(i, chosen[j]));
  }

  static boolean isPicture(Path file) {
    return List.of("png", "jpg", "jpeg").contains(extension(file));
  }

  /** Checks the destination now, so that no solve is wasted on it. A brightness keeps its scale. */
  static Writer writer(Path file, @Nullable Shape shape, boolean isBrightness) throws IOException {
    AtomicFile.checkWritable(file);
    return switch (extension(file)) {
      case "npy" -> x -> Npy.write(file, x);
      case "mtx", "mtx.gz" -> x -> MatrixMarket.write(file, x);
      case "csv", "txt" -> x -> writeText(file, DenseMatrix.of(x.length, 1, x));
      case "png" -> {
        if (shape == null) {
          throw new IllegalArgumentException(file + ": a picture needs --shape ROWSxCOLUMNS");
        }
        yield x ->
            Pictures.write(
                file, isBrightness ? Pictures.of(x, shape, 0, 1) : Pictures.stretched(x, shape));
      }
      default ->
          throw new IllegalArgumentException(
              file + ": the output can be .npy, .mtx, .mtx.gz, .csv, .txt or .png");
    };
  }

  /** For a file that {@link #writer} has accepted, and that is no picture. */
  static void write(Path file, Matrix matrix) throws IOException {
    switch (extension(file)) {
      case "npy" -> Npy.write(file, matrix);
      case "mtx", "mtx.gz" -> MatrixMarket.write(file, matrix);
      default -> writeText(file, matrix);
    }
  }

  private static void writeText(Path file, Matrix matrix) throws IOException {
    String between = extension(file).equals("csv") ? "," : " ";
    AtomicFile.write(
        file,
        out -> {
          for (int i = 0; i < matrix.rows(); i++) {
            for (int j = 0; j < matrix.columns(); j++) {
              out.write(
                  (matrix.get(i, j) + (j + 1 < matrix.columns() ? between : "\n"))
                      .getBytes(US_ASCII));
            }
          }
        });
  }

  static String extension(Path file) {
    String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    int end = name.length() - (name.endsWith(".gz") ? 4 : 1);
    return name.substring(name.lastIndexOf('.', end) + 1);
  }
}
