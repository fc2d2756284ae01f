package io.wellposed.io;

import io.wellposed.internal.Inputs;
import io.wellposed.operator.Matrix;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/** What the readers share: opening a file, limits on its size, and vectors. */
final class Input {
  /** Makes a matrix of a file's bytes. */
  @FunctionalInterface
  interface Parser {
    Matrix parse(Input input) throws IOException;
  }

  private static final int LOOK_AHEAD = 4;

  final Path file;
  final PushbackInputStream stream;

  /** An upper bound on the number of bytes in the stream. */
  final long mostBytes;

  /** What to read a NaN as; NaN to refuse it. */
  final double forNaN;

  private Input(Path file, InputStream stream, long mostBytes, double forNaN) {
    this.forNaN = forNaN;
    this.file = file;
    this.stream = new PushbackInputStream(stream, LOOK_AHEAD);
    this.mostBytes = mostBytes;
  }

  /** Parses a file, which is unpacked on the way if its content is gzip. */
  static Matrix read(Path file, double forNaN, Parser parser) throws IOException {
    if (Files.isDirectory(file)) {
      throw new MalformedFileException(file, "this is a folder");
    }
    try (InputStream raw = Files.newInputStream(file)) {
      long size =
          Files.isRegularFile(file) ? Files.size(file) : Long.MAX_VALUE / Inputs.BEST_COMPRESSION;
      Input plain = new Input(file, raw, size, forNaN);
      if (!Arrays.equals(Arrays.copyOf(plain.head(), 2), new byte[] {0x1f, (byte) 0x8b})) {
        return parser.parse(plain);
      }
      try (InputStream unpacked = new GZIPInputStream(plain.stream, 1 << 16)) {
        return parser.parse(new Input(file, unpacked, size * Inputs.BEST_COMPRESSION, forNaN));
      }
    } catch (ZipException | EOFException e) {
      throw new MalformedFileException(file, "the gzip data are damaged or cut short");
    } catch (IllegalArgumentException e) {
      throw new MalformedFileException(file, String.valueOf(e.getMessage()));
    }
  }

  /** The first four bytes, or fewer, which stay in the stream. */
  byte[] head() throws IOException {
    byte[] head = stream.readNBytes(LOOK_AHEAD);
    stream.unread(head);
    return head;
  }

  MalformedFileException error(String cause) {
    return new MalformedFileException(file, cause);
  }

  /** The entries of a matrix with one row or one column. */
  static double[] toVector(Path file, Matrix matrix) throws MalformedFileException {
    if (matrix.rows() > 1 && matrix.columns() > 1) {
      throw new MalformedFileException(
          file,
          "expected a vector, but found a " + matrix.rows() + " x " + matrix.columns() + " matrix");
    }
    double[] vector = new double[Math.max(matrix.rows(), matrix.columns())];
    matrix.forEachEntry((row, column, value) -> vector[row + column] = value);
    return vector;
  }
}
