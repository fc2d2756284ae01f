package io.wellposed.nonlinear;

import io.wellposed.Quantity;
import io.wellposed.Traits;

/**
 * The further options of the methods that lower the residual norm by way of the derivative's
 * adjoint.
 *
 * @param <S> the method
 */
public abstract class DescentSolver<S extends DescentSolver<S>> extends NonlinearSolver<S> {
  DescentSolver(NonlinearModel model) {
    super(model);
  }

  /**
   * Multiplies each datum's residual by a weight. Residual norms and noise levels then refer to the
   * weighted data.
   */
  public final S weights(double[] weights) {
    return on(model.withWeights(weights));
  }

  /**
   * Sets the length, area or volume that each unknown stands for, by which it counts in norms of x.
   * The default is 1.
   */
  public final S cellSizes(double[] sizes) {
    return on(model.withCells(sizes));
  }

  static Traits traits(String name, Traits.Steps steps, Quantity... more) {
    return Traits.of(name, steps, Quantity.GAIN, Quantity.OPTIMALITY)
        .reporting(more)
        .allowingFailure()
        .takingWeights()
        .startingWarm();
  }
}
