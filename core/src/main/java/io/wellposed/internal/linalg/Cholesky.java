package io.wellposed.internal.linalg;

import java.util.Optional;
import org.ojalgo.matrix.store.RawStore;

/** The factorisation R'R of a symmetric positive definite matrix. */
public final class Cholesky {
  private Cholesky() {}

  /** R for the matrix with the given rows, which it destroys; nothing if that is not definite. */
  public static Optional<Triangle> of(double[][] rows) {
    double unit = Tables.normalize(rows);
    RawStore matrix = RawStore.wrap(rows);
    var factors = org.ojalgo.matrix.decomposition.Cholesky.R064.make(matrix);
    if (!factors.decompose(matrix) || !factors.isSPD()) {
      return Optional.empty();
    }
    Triangle factor = new Triangle(factors.getR(), rows.length, Math.sqrt(unit));
    return factor.spread() > 1e-7 ? Optional.of(factor) : Optional.empty();
  }
}
