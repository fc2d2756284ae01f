package io.wellposed.nonlinear;

import io.wellposed.Iteration;
import io.wellposed.Noise;
import io.wellposed.Quantity;
import io.wellposed.Solution;
import io.wellposed.Solver;
import io.wellposed.StopReason;
import io.wellposed.StoppingRule;
import io.wellposed.Traits;
import io.wellposed.internal.Require;
import io.wellposed.internal.Settings;
import io.wellposed.internal.Thresholds;
import io.wellposed.internal.kernel.Vectors;
import io.wellposed.operator.LinearOperator;
import io.wellposed.operator.NonlinearOperator;
import io.wellposed.stop.Stop;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * REGINN, an inexact Newton method. A linear solver takes a few steps on each linearised problem,
 * until its residual has fallen by a tolerance, and that early stop regularises. It needs only
 * products with the derivative and its adjoint, so it suits large problems. A cancel or a deadline
 * reaches into the inner solves.
 *
 * <p>A. Rieder, "Inexact Newton regularization using conjugate gradients as inner iteration", SIAM
 * J. Numer. Anal. 43 (2005).
 */
public final class Reginn extends DescentSolver<Reginn> {
  private record Level(Noise noise, double tau) {}

  /** Changed only while a new solver is made of a copy. */
  private static final class Options extends Settings<Options> {
    final Function<LinearOperator, Solver> inner;
    @Nullable Level level;
    @Nullable Supplier<Tolerances> adaptive;
    @Nullable IntToDoubleFunction sequence;
    int innerLimit = 500;
    boolean monotone;

    Options(Function<LinearOperator, Solver> inner) {
      this.inner = inner;
    }
  }

  private final Options options;

  private Reginn(NonlinearModel model, Options options) {
    super(model);
    this.options = options;
  }

  /**
   * The method with any linear solver that starts at zero.
   *
   * @param inner makes the solver for a derivative; {@code Lsqr::of} is the usual choice
   */
  public static Reginn of(NonlinearOperator f, Function<LinearOperator, Solver> inner) {
    return new Reginn(new NonlinearModel(f), new Options(Objects.requireNonNull(inner, "inner")));
  }

  private Reginn with(Consumer<Options> change) {
    return new Reginn(model, options.with(change));
  }

  /** Gives the noise level, with tau = 1.5. */
  public Reginn discrepancy(Noise noise) {
    return discrepancy(noise, 1.5);
  }

  /**
   * Gives the noise level. No inner solve then aims below tau times that, and the default rule
   * stops there.
   */
  public Reginn discrepancy(Noise noise, double tau) {
    Level level = new Level(Objects.requireNonNull(noise, "noise"), Require.positive("tau", tau));
    return with(it -> it.level = level);
  }

  /**
   * Tunes the rule for the tolerances. With a noise level, the defaults are 0.1, 0.9 and 0.999.
   * Without one they are 0.8, 0.97 and 0.999, which also suit strongly nonlinear problems.
   *
   * @param first the tolerance of the first two steps
   * @param gamma the factor by which it falls after the inner steps have fallen
   * @param most a factor on each tolerance, and so their limit
   */
  public Reginn tolerances(double first, double gamma, double most) {
    Require.between(
        "the first tolerance", first, 0, Require.between("the largest tolerance", most, 0, 1));
    Require.between("gamma", gamma, 0, 1);
    return with(
        it -> {
          it.adaptive = () -> new Tolerances(first, gamma, most);
          it.sequence = null;
        });
  }

  /**
   * Gives each step's tolerance, above 0 and at most 1, by the index of the iterate that it starts
   * from.
   */
  public Reginn tolerances(IntToDoubleFunction sequence) {
    return with(
        it -> {
          it.adaptive = null;
          it.sequence = Objects.requireNonNull(sequence, "sequence");
        });
  }

  /**
   * Limits the steps of an inner solve; by default to 500. One that misses its tolerance is not
   * used, and the run ends as {@link StopReason#BREAKDOWN} or, with a noise level, as {@link
   * StopReason#NOISE_LEVEL_OUT_OF_REACH}.
   */
  public Reginn innerLimit(int steps) {
    return with(it -> it.innerLimit = Require.atLeast("the inner limit", steps, 1));
  }

  /**
   * Ends the run as {@link StopReason#DIVERGED} as soon as a step would raise the residual norm.
   */
  public Reginn monotone() {
    return with(it -> it.monotone = true);
  }

  @Override
  Reginn on(NonlinearModel other) {
    return new Reginn(other, options);
  }

  @Override
  public Traits traits() {
    return traits("reginn", Traits.Steps.REGULARIZE, Quantity.INNER_STEPS, Quantity.INNER_TOLERANCE)
        .takingNoiseLevel();
  }

  @Override
  public Solver withNoise(Noise noise) {
    return options.level == null ? discrepancy(noise) : discrepancy(noise, options.level.tau);
  }

  @Override
  public StoppingRule defaultRule() {
    return options.level == null
        ? Stop.vote()
        : Stop.discrepancy(options.level.noise, options.level.tau);
  }

  @Override
  public Iteration newIteration() {
    return new State();
  }

  private Tolerances newTolerances() {
    if (options.adaptive != null) {
      return options.adaptive.get();
    }
    return options.level == null
        ? new Tolerances(0.8, 0.97, 0.999)
        : new Tolerances(0.1, 0.9, 0.999);
  }

  private final class State extends DescentIteration {
    private Tolerances tolerances = newTolerances();
    private double target;

    State() {
      super(Reginn.this);
    }

    @Override
    void first() {
      tolerances = newTolerances();
      target = options.level == null ? 0 : options.level.tau * noiseNorm(options.level.noise);
      publish(0, 0, 1);
    }

    @Override
    void next() {
      double mu =
          options.sequence == null
              ? tolerances.next(target / residualNorm())
              : options.sequence.applyAsDouble(index() - 1);
      Require.that(mu > 0 && mu <= 1, "a tolerance must be above 0 and at most 1, but is " + mu);
      LinearOperator scaled = model.scaled(jacobian());
      double enough = mu * residualNorm();
      StoppingRule rule =
          Stop.when(it -> (it.index() > 0 && it.residualNorm() < enough) || isCutShort());
      Solution inner =
          options.inner.apply(scaled).solve(residual, rule.or(Stop.maxSteps(options.innerLimit)));
      double gain =
          inner.iterate().has(Quantity.GAIN)
              ? inner.iterate().get(Quantity.GAIN)
              : inner.index() / Math.pow(model.operatorNorm(), 2);
      if (inner.reason() != StopReason.RULE_MET
          && !isCutShort()
          && !solvesSafely(inner, gain, scaled)) {
        end(
            target > 0 && !inner.reason().isFailure()
                ? StopReason.NOISE_LEVEL_OUT_OF_REACH
                : StopReason.BREAKDOWN);
        return;
      }
      Vectors.copy(x, trial);
      model.addScaled(inner.x(), trial);
      double norm = evaluateTrial();
      if (isSound(options.monotone && norm > residualNorm() ? Double.POSITIVE_INFINITY : norm)) {
        acceptTrial();
        tolerances.took(inner.steps());
        publish(get(Quantity.GAIN) + gain, inner.steps(), mu);
      }
    }

    /** A least-squares step misses the tolerance, but does no harm if J is well conditioned. */
    private boolean solvesSafely(Solution inner, double gain, LinearOperator scaled) {
      return inner.reason() == StopReason.CONVERGED
          && gain * Math.pow(scaled.norm(), 2) <= Thresholds.WELL_CONDITIONED;
    }

    private void publish(double gain, int steps, double mu) {
      report(Quantity.GAIN, gain);
      report(Quantity.INNER_STEPS, steps);
      report(Quantity.INNER_TOLERANCE, mu);
    }
  }
}
