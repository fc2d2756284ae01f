package io.wellposed.internal.linalg;

import io.wellposed.internal.kernel.Vectors;
import org.ojalgo.matrix.decomposition.LU;
import org.ojalgo.matrix.store.RawStore;

/** An LU decomposition with partial pivoting. */
public final class Lu {
  private final LU<Double> factors;
  private final double unit;

  /** Decomposes the square matrix with the given rows, and destroys them. */
  public Lu(double[][] rows) {
    unit = Tables.normalize(rows);
    RawStore matrix = RawStore.wrap(rows);
    factors = LU.R064.make(matrix);
    factors.decompose(matrix);
  }

  /** The solution, whose entries are not finite if the matrix is singular. */
  public double[] solve(double[] b) {
    double[] x = factors.getSolution(RawStore.wrap(b).transpose()).toRawCopy1D();
    Vectors.scale(1 / unit, x);
    return x;
  }
}
