package io.wellposed.internal;

import java.util.function.Consumer;

/** A model that can measure optimality for a prior that a session has moved. */
public interface MovablePrior {
  double optimality(double[] x, double[] b, Consumer<double[]> movePrior);
}
