package io.wellposed.app;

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
}
