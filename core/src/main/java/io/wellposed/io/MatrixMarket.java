package io.wellposed.io;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.wellposed.internal.AtomicFile;
import io.wellposed.internal.Require;
import io.wellposed.operator.DenseMatrix;
import io.wellposed.operator.Matrix;
import io.wellposed.operator.SparseMatrix;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Locale;
import java.util.zip.GZIPOutputStream;

/**
 * Matrix Market files, plain or gzipped. All real kinds are read: coordinate and array, integer and
 * pattern, symmetric and skew-symmetric. Numbers are written so that they read back exactly, and a
 * failed write leaves the old file.
 */
public final class MatrixMarket {
  private MatrixMarket() {}

  /**
   * Reads a coordinate file as a {@link SparseMatrix} and an array file as a {@link DenseMatrix}.
   *
   * @throws MalformedFileException with the line and the cause
   */
  public static Matrix read(Path file) throws IOException {
    return Input.read(file, Double.NaN, input -> new MatrixMarketParser(input).parse());
  }

  /** The same, but a NaN is read as the given number and not refused. */
  public static Matrix read(Path file, double forNaN) throws IOException {
    return Input.read(
        file, Require.finite("forNaN", forNaN), input -> new MatrixMarketParser(input).parse());
  }

  /** Reads a file that holds one row or one column. */
  public static double[] readVector(Path file) throws IOException {
    return Input.toVector(file, read(file));
  }

  /** Writes a matrix in the format that matches its kind; gzipped if the name ends in ".gz". */
  public static void write(Path file, Matrix matrix) throws IOException {
    boolean zipped = file.toString().toLowerCase(Locale.ROOT).endsWith(".gz");
    AtomicFile.write(
        file,
        bytes -> {
          try (Writer out =
              new BufferedWriter(
                  new OutputStreamWriter(zipped ? new GZIPOutputStream(bytes) : bytes, US_ASCII))) {
            if (matrix instanceof SparseMatrix sparse) {
              writeCoordinates(sparse, out);
            } else {
              writeArray(matrix, out);
            }
          } catch (UncheckedIOException e) {
            throw e.getCause();
          }
        });
  }

  /** Writes a vector as one column. */
  public static void write(Path file, double[] vector) throws IOException {
    write(file, DenseMatrix.of(vector.length, 1, vector));
  }

  private static void writeCoordinates(SparseMatrix matrix, Writer out) throws IOException {
    out.write("%%MatrixMarket matrix coordinate real general\n");
    out.write(matrix.rows() + " " + matrix.columns() + " " + matrix.entryCount() + "\n");
    matrix.forEachEntry(
        (row, column, value) -> {
          try {
            out.write((row + 1) + " " + (column + 1) + " " + value + "\n");
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
  }

  private static void writeArray(Matrix matrix, Writer out) throws IOException {
    out.write("%%MatrixMarket matrix array real general\n");
    out.write(matrix.rows() + " " + matrix.columns() + "\n");
    for (int j = 0; j < matrix.columns(); j++) {
      for (int i = 0; i < matrix.rows(); i++) {
        out.write(matrix.get(i, j) + "\n");
      }
    }
  }
}
