package io.wellposed.penalized;

import io.wellposed.internal.kernel.Vectors;

/** The minimiser of a functional with several penalties, for any parameters. Immutable. */
interface Blend {
  /** The part u under the plain penalty, and the rest v. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Split(double[] u, double[] v) {
    double[] x() {
      double[] x = u.clone();
      Vectors.axpy(1, v, x);
      return x;
    }
  }

  String NOT_UNIQUE =
      "the operator and a penalty share a null vector, so the solution is not unique";

  Split solve(double[] b, double[] parameters);

  /** The squared norm of each penalty's operator, beginning with 1. */
  double[] squaredNorms();
}
