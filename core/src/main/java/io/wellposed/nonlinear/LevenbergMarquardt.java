package io.wellposed.nonlinear;

import io.wellposed.Iteration;
import io.wellposed.Quantity;
import io.wellposed.StopReason;
import io.wellposed.StoppingRule;
import io.wellposed.Traits;
import io.wellposed.internal.Require;
import io.wellposed.operator.NonlinearOperator;
import io.wellposed.stop.Stop;
import org.jspecify.annotations.Nullable;

/**
 * The Levenberg-Marquardt method: {@code x <- x + (J'J + alpha)^-1 J'(b - F(x))}, with J the
 * derivative at x. Each step decomposes J, which suits up to a thousand unknowns or so; beyond
 * that, use {@link Reginn}.
 *
 * <p>A. Lechleiter and A. Rieder, "Newton regularizations for impedance tomography: a numerical
 * study", Inverse Problems 22 (2006).
 */
public final class LevenbergMarquardt extends DescentSolver<LevenbergMarquardt> {
  /** Null when a trust region decides. */
  private final @Nullable Schedule alphas;

  private LevenbergMarquardt(NonlinearModel model, @Nullable Schedule alphas) {
    super(model);
    this.alphas = alphas;
  }

  /**
   * The regularising form, for ill-posed problems: alpha halves in each step, and stopping early
   * regularises.
   */
  public static LevenbergMarquardt of(NonlinearOperator f) {
    return new LevenbergMarquardt(new NonlinearModel(f), Schedule.usual(0.5));
  }

  /**
   * The form that fits a few parameters by least squares, and does not regularise. A trust region
   * chooses alpha, and backs away from the edge of F's domain. The unknowns may have any units. A
   * fit that ends where the derivative has lost its rank is {@link StopReason#UNCONFIRMED}.
   */
  public static LevenbergMarquardt fitting(NonlinearOperator f) {
    return new LevenbergMarquardt(new NonlinearModel(f), null);
  }

  /**
   * Sets the regularising form's first alpha, by default {@code |J|^2} at the start, and the ratio
   * of each to the one before.
   */
  public LevenbergMarquardt alphaSchedule(double first, double ratio) {
    Require.that(alphas != null, "the fitting form chooses its own alphas");
    return new LevenbergMarquardt(model, Schedule.given(first, ratio));
  }

  @Override
  LevenbergMarquardt on(NonlinearModel other) {
    return new LevenbergMarquardt(other, alphas);
  }

  @Override
  public Traits traits() {
    return alphas == null
        ? Traits.of(
                "levenberg-marquardt-fit",
                Traits.Steps.CONVERGE,
                Quantity.OPTIMALITY,
                Quantity.DAMPING)
            .allowingFailure()
            .takingWeights()
            .startingWarm()
        : traits("levenberg-marquardt", Traits.Steps.REGULARIZE, Quantity.DAMPING);
  }

  @Override
  public StoppingRule defaultRule() {
    return alphas == null ? Stop.convergence() : model.unlessWellConditioned(Stop.vote());
  }

  @Override
  public Iteration newIteration() {
    return alphas == null
        ? new TrustRegion(this)
        : new DampedIteration(this, alphas, DampedIteration.Form.FROM_X);
  }
}
