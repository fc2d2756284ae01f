package io.wellposed.iterative;

import io.wellposed.internal.Counted;
import io.wellposed.internal.kernel.Vectors;
import io.wellposed.operator.Matrix;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** The sizes of a matrix's rows, by which the row-action methods divide. */
final class RowScaling {
  private RowScaling() {}

  /** The rows' norms, with a factor on the square of each column's entries. */
  static double[] norms(Matrix a, IntToDoubleFunction columnFactor) {
    double[] norms = new double[a.rows()];
    a.forEachEntry(
        (i, j, value) ->
            norms[i] = Vectors.hypot(norms[i], value * Math.sqrt(columnFactor.applyAsDouble(j))));
    return norms;
  }

  static double[] cimmino(Matrix a, Counted counted) {
    return reciprocals(norms(a, j -> counted.count()));
  }

  /** Counts the values that are not zero, whatever is stored. */
  static double[] componentAveraging(Matrix a, Counted counted) {
    int[] counts = new int[a.columns()];
    a.forEachEntry((i, j, value) -> counts[j] += value == 0 || !counted.contains(i) ? 0 : 1);
    return reciprocals(norms(a, j -> counts[j]));
  }

  private static double[] reciprocals(double[] norms) {
    return positive(Arrays.stream(norms).map(norm -> norm > 0 ? 1 / norm : 0).toArray());
  }

  /** Replaces 0 by a factor too small to matter, which can be undone to report the residual. */
  static double[] positive(double[] factors) {
    double least = Arrays.stream(factors).filter(factor -> factor > 0).min().orElse(1);
    return Arrays.stream(factors).map(factor -> factor == 0 ? 1e-12 * least : factor).toArray();
  }
}
