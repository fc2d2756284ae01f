package io.wellposed.internal.batch;

import io.wellposed.operator.LinearOperator;
import org.jspecify.annotations.Nullable;

/** What an iteration knows of its next product before it asks for it. */
public interface Foresight {
  /** An iteration that has some. */
  interface Source {
    Foresight foresight();
  }

  /** The number of such runs that should go side by side. */
  int batchSize();

  /** The first product of a start on checked data, or null if that is not known. */
  @Nullable Forecast foreseeStart(double[] b);

  /** The same for the next step. */
  default @Nullable Forecast foreseeStep() {
    return null;
  }

  /** The A of the model's residual b - A x. */
  LinearOperator forward();
}
