package io.wellposed.io;

import io.wellposed.internal.Require;
import io.wellposed.operator.Matrix;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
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

  /** Deflate cannot compress by more than this factor. */
  private static final long BEST_COMPRESSION = 1032;

  final Path file;
  final PushbackInputStream stream;

  /** An upper bound on the number of bytes in the stream. */
  final long mostBytes;

  private Input(Path file, InputStream stream, long mostBytes) {
    this.file = file;
    this.stream = new PushbackInputStream(stream, LOOK_AHEAD);
    this.mostBytes = mostBytes;
  }

  /** Parses a file, which is unpacked on the way if its content is gzip. */
  static Matrix read(Path file, Parser parser) throws IOException {
    if (Files.isDirectory(file)) {
      throw new MalformedFileException(file, "this is a folder");
    }
    try (InputStream raw = Files.newInputStream(file)) {
      long size = Files.isRegularFile(file) ? Files.size(file) : Long.MAX_VALUE / BEST_COMPRESSION;
      Input plain = new Input(file, raw, size);
      if (!plain.startsWith(0x1f, 0x8b)) {
        return parser.parse(plain);
      }
      try (InputStream unpacked = new GZIPInputStream(plain.stream, 1 << 16)) {
        return parser.parse(new Input(file, unpacked, size * BEST_COMPRESSION));
      }
    } catch (ZipException | EOFException e) {
      throw new MalformedFileException(file, "the gzip data are damaged or cut short");
    } catch (IllegalArgumentException e) {
      throw new MalformedFileException(file, String.valueOf(e.getMessage()));
    }
  }

  boolean startsWith(int... bytes) throws IOException {
    byte[] head = stream.readNBytes(bytes.length);
    stream.unread(head);
    for (int i = 0; i < head.length; i++) {
      if ((head[i] & 0xff) != bytes[i]) {
        return false;
      }
    }
    return head.length == bytes.length;
  }

  MalformedFileException error(String cause) {
    return new MalformedFileException(file, cause);
  }

  /** Refuses a size that is empty, beyond an array's range, or beyond this JVM's memory. */
  void checkSize(long rows, long columns, double bytesNeeded) throws MalformedFileException {
    if (Math.min(rows, columns) < 1 || Math.max(rows, columns) > Require.MAX_LENGTH) {
      throw error(
          "the matrix is "
              + rows
              + " x "
              + columns
              + ", but each size must be from 1 to "
              + Require.MAX_LENGTH);
    }
    long heap = Runtime.getRuntime().maxMemory();
    if (bytesNeeded > heap) {
      throw error(
          "reading this "
              + rows
              + " x "
              + columns
              + " matrix needs "
              + (long) (bytesNeeded / 1e6)
              + " MB, but the Java heap is limited to "
              + heap / 1_000_000
              + " MB (see -Xmx)");
    }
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
