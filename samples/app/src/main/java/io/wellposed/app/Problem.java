package io.wellposed.app;

import io.wellposed.app.files.Source;
import io.wellposed.operator.LinearOperator;
import org.jspecify.annotations.Nullable;

/**
 * What a command has read.
 *
 * @param shape that of x, if it is an image
 * @param isPhoto whether x is a brightness from 0 to 1
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and private to one command.
record Problem(LinearOperator operator, double[] data, @Nullable Shape shape, boolean isPhoto) {
  Problem {
    if (shape != null) {
      shape.requirePixels(operator.columns());
    }
  }

  /** The problem in two files, whose names go into the message if they do not fit. */
  static Problem of(
      LinearOperator a, Source operatorFile, double[] b, Source dataFile, @Nullable Shape shape) {
    if (b.length != a.rows()) {
      throw new IllegalArgumentException(
          dataFile
              + " has "
              + b.length
              + " entries, but "
              + operatorFile
              + " has "
              + a.rows()
              + " rows (and "
              + a.columns()
              + " columns)");
    }
    return new Problem(a, b, shape, false);
  }
}
