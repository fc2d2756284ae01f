package io.wellposed.app;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.wellposed.internal.AtomicFile;
import io.wellposed.io.MalformedFileException;
import io.wellposed.io.MatrixMarket;
import io.wellposed.io.Npy;
import io.wellposed.operator.Matrix;
import java.io.IOException;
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

  static Matrix readMatrix(Path file) throws IOException {
    if (isPicture(file)) {
      return Pictures.read(file).gray();
    }
    return isNpy(file) ? Npy.read(file) : MatrixMarket.read(file);
  }

  static double[] readVector(Path file) throws IOException {
    return isNpy(file) ? Npy.readVector(file) : MatrixMarket.readVector(file);
  }

  static boolean isPicture(Path file) {
    return List.of("png", "jpg", "jpeg").contains(extension(file));
  }

  private static boolean isNpy(Path file) throws IOException {
    if (!Files.exists(file)) {
      throw new NoSuchFileException(file.toString());
    }
    return switch (extension(file)) {
      case "npy", "npy.gz" -> true;
      case "mtx", "mtx.gz", "mm", "mm.gz" -> false;
      default -> throw new MalformedFileException(file, "expected a .mtx, .mtx.gz or .npy file");
    };
  }

  /** Checks the destination now, so that no solve is wasted on it. A brightness keeps its scale. */
  static Writer writer(Path file, @Nullable Shape shape, boolean isBrightness) throws IOException {
    AtomicFile.checkWritable(file);
    return switch (extension(file)) {
      case "npy" -> x -> Npy.write(file, x);
      case "mtx", "mtx.gz" -> x -> MatrixMarket.write(file, x);
      case "csv" -> x -> writeColumn(file, x);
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
              file + ": the output can be .npy, .mtx, .mtx.gz, .csv or .png");
    };
  }

  private static void writeColumn(Path file, double[] x) throws IOException {
    AtomicFile.write(
        file,
        out -> {
          for (double value : x) {
            out.write((value + "\n").getBytes(US_ASCII));
          }
        });
  }

  static String extension(Path file) {
    String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    int end = name.length() - (name.endsWith(".gz") ? 4 : 1);
    return name.substring(name.lastIndexOf('.', end) + 1);
  }
}
