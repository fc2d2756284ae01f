package io.wellposed.internal.linalg;

import io.wellposed.internal.kernel.Vectors;
import java.util.Arrays;
import org.ojalgo.matrix.store.MatrixStore;

/** What every use of ojAlgo begins with. */
final class Tables {
  static {
    // Otherwise ojAlgo prints a notice on hardware that it has no profile for.
    System.getProperties().putIfAbsent("shut.up.ojAlgo", "true");
  }

  private Tables() {}

  /**
   * Scales a matrix to a size near 1, since the library's thresholds are absolute. Returns the
   * divisor.
   */
  static double normalize(double[][] rows) {
    double size = Arrays.stream(rows).mapToDouble(Vectors::norm).max().orElseThrow();
    double unit = size == 0 ? 1 : Math.scalb(1.0, Math.getExponent(size));
    Arrays.stream(rows).forEach(row -> Vectors.scale(1 / unit, row));
    return unit;
  }

  static double[][] columns(MatrixStore<Double> matrix, int count) {
    double[][] columns = new double[count][matrix.getRowDim()];
    for (int j = 0; j < count; j++) {
      for (int i = 0; i < columns[j].length; i++) {
        columns[j][i] = matrix.doubleValue(i, j);
      }
    }
    return columns;
  }
}
