package io.wellposed.io;

import io.wellposed.internal.AtomicFile;
import io.wellposed.internal.Inputs;
import io.wellposed.internal.Require;
import io.wellposed.operator.DenseMatrix;
import io.wellposed.operator.Matrix;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;

/**
 * NumPy's .npy files with up to two axes. Integers, booleans and 32- or 64-bit reals are read in
 * either byte order, and in C or Fortran order. 64-bit reals are written, and a failed write leaves
 * the old file.
 */
public final class Npy {
  private Npy() {}

  /**
   * Reads a matrix. An array with one axis becomes a column.
   *
   * @throws MalformedFileException with the cause
   */
  public static DenseMatrix read(Path file) throws IOException {
    return DenseMatrix.copyOf(Input.read(file, Double.NaN, Npy::parse));
  }

  /** The same, but a NaN is read as the given number and not refused. */
  public static DenseMatrix read(Path file, double forNaN) throws IOException {
    return DenseMatrix.copyOf(Input.read(file, Require.finite("forNaN", forNaN), Npy::parse));
  }

  /** Reads an array with one axis, one row or one column. */
  public static double[] readVector(Path file) throws IOException {
    return Input.toVector(file, read(file));
  }

  /** Writes every entry of a matrix. */
  public static void write(Path file, Matrix matrix) throws IOException {
    write(file, "(" + matrix.rows() + ", " + matrix.columns() + ")", matrix);
  }

  /** Writes an array with one axis. */
  public static void write(Path file, double[] vector) throws IOException {
    write(file, "(" + vector.length + ",)", DenseMatrix.of(1, vector.length, vector));
  }

  private static void write(Path file, String shape, Matrix matrix) throws IOException {
    AtomicFile.write(
        file,
        bytes -> {
          DataOutputStream out = new DataOutputStream(bytes);
          out.write(NpyHeader.forDoubles(shape));
          for (int i = 0; i < matrix.rows(); i++) {
            for (int j = 0; j < matrix.columns(); j++) {
              out.writeLong(Long.reverseBytes(Double.doubleToLongBits(matrix.get(i, j))));
            }
          }
        });
  }

  private static Matrix parse(Input input) throws IOException {
    NpyHeader header = NpyHeader.read(input);
    long rows = header.rows();
    long columns = header.columns();
    Inputs.checkSize(rows, columns, 0);
    long count = rows * columns;
    String promised = "the " + rows + " x " + columns + " entries that its header promises";
    if (count > input.mostBytes / header.entryBytes()) {
      throw input.error("the file is too short for " + promised);
    }
    Inputs.checkSize(rows, columns, 16.0 * count);
    Numbers numbers = new Numbers();
    for (long read = 0; read < count; ) {
      int wanted = (int) Math.min(8192, count - read) * header.entryBytes();
      ByteBuffer bytes = ByteBuffer.wrap(input.stream.readNBytes(wanted)).order(header.order());
      if (bytes.remaining() < wanted) {
        throw input.error("the file is too short for " + promised);
      }
      for (; bytes.hasRemaining(); read++) {
        double stored = header.next(bytes);
        double value = Double.isNaN(stored) ? input.forNaN : stored;
        if (!Double.isFinite(value)) {
          long row = header.columnMajor() ? read % rows : read / columns;
          long column = header.columnMajor() ? read / rows : read % columns;
          throw input.error("entry [" + row + (columns > 1 ? ", " + column : "") + "] is " + value);
        }
        numbers.add(value);
      }
    }
    if (input.stream.read() >= 0) {
      throw input.error("the file holds more than " + promised);
    }
    return DenseMatrix.of(
        (int) rows,
        (int) columns,
        (i, j) -> numbers.get(header.columnMajor() ? j * rows + i : i * columns + j));
  }
}
