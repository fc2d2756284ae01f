package io.wellposed.app;

import io.wellposed.app.files.Source;
import io.wellposed.app.files.Wanted;
import io.wellposed.internal.Inputs;
import io.wellposed.internal.Require;
import io.wellposed.operator.Matrix;
import java.io.IOException;

/** A file that stands for a vector, but may be laid out as an image or a sinogram. */
record Table(Source file, Matrix entries) {
  static Table read(Source file, Wanted wanted) throws IOException {
    return new Table(file, Formats.read(file, wanted));
  }

  boolean isVector() {
    return entries.rows() == 1 || entries.columns() == 1;
  }

  int size() {
    Inputs.checkMemory(file.toString(), 16.0 * entries.rows() * entries.columns());
    return Require.arrayLength(file.toString(), (long) entries.rows() * entries.columns());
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
    double[] values = new double[size()];
    entries.forEachEntry(
        (i, j, value) ->
            values[i * entries.columns() + j] = value == Wanted.MISSING ? Double.NaN : value);
    return values;
  }

  double[] vector() {
    String hint =
        Formats.extension(file.file()).equals("mat")
            ? ""
            : "; choose a column, as in "
                + file.file().getFileName()
                + ":2"
                + (entries.columns() == 2
                    ? ", or give --decimal-comma if each line is one number"
                    : "");
    Require.that(
        isVector(),
        file
            + ": expected a vector, but found a "
            + entries.rows()
            + " x "
            + entries.columns()
            + " matrix"
            + hint);
    return rowByRow();
  }
}
