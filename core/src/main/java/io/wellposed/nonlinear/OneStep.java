package io.wellposed.nonlinear;

import io.wellposed.Iteration;
import io.wellposed.Quantity;
import io.wellposed.StopReason;
import io.wellposed.StoppingRule;
import io.wellposed.Traits;
import io.wellposed.internal.kernel.Vectors;
import io.wellposed.operator.NonlinearOperator;
import io.wellposed.stop.Stop;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Tikhonov regularisation of F linearised at the start, for falling alphas. The derivative is
 * decomposed once for all data. Each iterate costs one F, since the reported residual is that of F
 * itself. On weak, local changes it does as well as the iterated methods.
 *
 * <p>A. Lechleiter and A. Rieder, "Newton regularizations for impedance tomography: a numerical
 * study", Inverse Problems 22 (2006).
 */
public final class OneStep extends DescentSolver<OneStep> {
  private final Schedule alphas;
  private final boolean isFixed;

  private OneStep(NonlinearModel model, Schedule alphas, boolean isFixed) {
    super(model);
    this.alphas = alphas;
    this.isFixed = isFixed;
  }

  /** The method for F. */
  public static OneStep of(NonlinearOperator f) {
    return new OneStep(new NonlinearModel(f), Schedule.usual(1.0 / 3), false);
  }

  /**
   * The NOSER variant, which takes the diagonal of J'J for its cell sizes, and so penalises least
   * what the data hardly see. Other cell sizes are then ignored.
   */
  public OneStep noser() {
    return on(model.withNoserCells());
  }

  /**
   * Fixes alpha. The run is then one step, which converges to the solution of the linearised
   * problem.
   */
  public OneStep alpha(double value) {
    return new OneStep(model, Schedule.given(value, 0.5), true);
  }

  /**
   * Sets the first alpha, by default {@code |J|^2}, and the ratio of each to the one before, by
   * default 1/3.
   */
  public OneStep alphaSchedule(double first, double ratio) {
    return new OneStep(model, Schedule.given(first, ratio), false);
  }

  @Override
  OneStep on(NonlinearModel other) {
    return new OneStep(other, alphas, isFixed);
  }

  @Override
  public Traits traits() {
    return Traits.of(
            "one-step",
            isFixed ? Traits.Steps.CONVERGE : Traits.Steps.REGULARIZE,
            Quantity.GAIN,
            Quantity.ALPHA)
        .allowingFailure()
        .takingWeights();
  }

  @Override
  public StoppingRule defaultRule() {
    return isFixed ? Stop.convergence() : model.unlessWellConditioned(Stop.vote());
  }

  @Override
  public Iteration newIteration() {
    return new State();
  }

  private final class State extends NonlinearIteration {
    private @Nullable DampedStep linearized;

    State() {
      super(OneStep.this);
    }

    @Override
    void placeStart(double[] start) {}

    @Override
    void first() {
      refuseFlatStart(Vectors.largest(model.decomposition().values));
      linearized = new DampedStep(model.decomposition(), residual, x.length);
      report(Quantity.GAIN, 0);
      report(Quantity.ALPHA, Double.MAX_VALUE);
      if (linearized.length(0) == 0) {
        end(StopReason.CONVERGED);
      }
    }

    @Override
    void next() {
      DampedStep problem = Objects.requireNonNull(linearized);
      double alpha = alphas.at(index() - 1, model, 2);
      Vectors.copy(model.start, trial);
      model.addScaled(problem.step(alpha), trial);
      if (moveToTrial()) {
        report(Quantity.GAIN, 1 / alpha);
        report(Quantity.ALPHA, alpha);
        if (isFixed || problem.isUndamped(alpha)) {
          end(isFixed || model.f.isLinear() ? StopReason.CONVERGED : StopReason.UNCONFIRMED);
        }
      }
    }
  }
}
