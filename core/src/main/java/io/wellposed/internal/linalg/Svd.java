package io.wellposed.internal.linalg;

import io.wellposed.internal.kernel.Vectors;
import java.util.Arrays;
import org.ojalgo.matrix.decomposition.SingularValue;
import org.ojalgo.matrix.store.RawStore;

/** A thin singular value decomposition, with the values in falling order. */
public final class Svd {
  public final double[] values;

  /** The singular vectors, each in an array of its own. */
  public final double[][] left;

  public final double[][] right;

  /** Decomposes the matrix with the given rows, and destroys them. */
  public Svd(double[][] rows) {
    double unit = Tables.normalize(rows);
    RawStore matrix = RawStore.wrap(rows);
    SingularValue<Double> svd = SingularValue.R064.make(matrix);
    if (!svd.decompose(matrix)) {
      throw new ArithmeticException("the singular value decomposition did not converge");
    }
    values = new double[Math.min(rows.length, rows[0].length)];
    svd.getSingularValues(values);
    Vectors.scale(unit, values);
    left = Tables.columns(svd.getU(), values.length);
    right = Tables.columns(svd.getV(), values.length);
  }

  /** The number of values that stand out from the rounding error of the largest. */
  public int rank() {
    return countAbove(Vectors.EPSILON * Math.max(left[0].length, right[0].length) * values[0]);
  }

  public int countAbove(double threshold) {
    return (int) Arrays.stream(values).filter(value -> value > threshold).count();
  }
}
