package io.wellposed.nonlinear;

import io.wellposed.Iteration;
import io.wellposed.Quantity;
import io.wellposed.StoppingRule;
import io.wellposed.Traits;
import io.wellposed.operator.NonlinearOperator;
import io.wellposed.stop.Stop;

/**
 * The iteratively regularised Gauss-Newton method. Each step minimises {@code |b - F(x)|^2 + alpha
 * |x - start|^2} with F linearised at the last iterate, and alpha falls. It costs what {@link
 * LevenbergMarquardt} does, and usually takes a few more steps to a similar error.
 *
 * <p>A. Lechleiter and A. Rieder, "Newton regularizations for impedance tomography: a numerical
 * study", Inverse Problems 22 (2006).
 */
public final class GaussNewton extends DescentSolver<GaussNewton> {
  private final Schedule alphas;

  private GaussNewton(NonlinearModel model, Schedule alphas) {
    super(model);
    this.alphas = alphas;
  }

  /** The method for F. */
  public static GaussNewton of(NonlinearOperator f) {
    return new GaussNewton(new NonlinearModel(f), Schedule.usual(0.5));
  }

  /**
   * Sets the first alpha, by default {@code |J|^2} at the start, and the ratio of each to the one
   * before, by default 1/2.
   */
  public GaussNewton alphaSchedule(double first, double ratio) {
    return new GaussNewton(model, Schedule.given(first, ratio));
  }

  @Override
  GaussNewton on(NonlinearModel other) {
    return new GaussNewton(other, alphas);
  }

  @Override
  public Traits traits() {
    return traits("gauss-newton", Traits.Steps.REGULARIZE, Quantity.ALPHA);
  }

  @Override
  public StoppingRule defaultRule() {
    return model.unlessWellConditioned(Stop.vote());
  }

  @Override
  public Iteration newIteration() {
    return new DampedIteration(this, alphas, DampedIteration.Form.FROM_START);
  }
}
