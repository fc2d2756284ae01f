package io.wellposed.app;

import io.wellposed.operator.Matrix;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;

/** A file that stands for a vector, but may be laid out as an image or a sinogram. */
record Table(Path file, Matrix entries) {
  static Table read(Path file) throws IOException {
    return new Table(file, Formats.readMatrix(file));
  }

  boolean isVector() {
    return entries.rows() == 1 || entries.columns() == 1;
  }

  int size() {
    return Math.multiplyExact(entries.rows(), entries.columns());
  }

  /** Flattening would hide a transposed table, and the answer would be nonsense. */
  void requireRows(int rows, String why) {
    if (!isVector() && entries.rows() != rows) {
      throw new IllegalArgumentException(
          file
              + " is "
              + entries.rows()
              + "x"
              + entries.columns()
              + ", but needs "
              + rows
              + " rows "
              + why
              + (entries.columns() == rows ? "; it looks transposed" : ""));
    }
  }

  double[] rowByRow() {
    return Arrays.stream(entries.toArray()).flatMapToDouble(Arrays::stream).toArray();
  }
}
