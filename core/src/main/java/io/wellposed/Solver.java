package io.wellposed;

import io.wellposed.stop.Stop;
import java.util.List;
import java.util.Objects;

/**
 * A method, its options and its operator. Immutable, thread-safe and reusable for any data; costly
 * set-up is done once, on first use.
 *
 * <p>Bad arguments raise {@link IllegalArgumentException} before the first step. An operator that
 * returns NaN or infinity raises {@link ArithmeticException}, which names the step.
 */
public interface Solver {
  /** The method's name, and what its iterates offer. */
  Traits traits();

  /** How the unknowns relate to the data. */
  Model model();

  /** The rule that suits this solver when nothing is known about the noise. */
  StoppingRule defaultRule();

  /** Fresh state for one run at a time, to be started with {@link Iteration#restart}. */
  Iteration newIteration();

  /** Solves for the data b under the {@linkplain #defaultRule() default rule}. */
  default Solution solve(double[] b) {
    return solve(b, defaultRule());
  }

  /** Solves for the data b under a rule. Check {@link Solution#reason()} for how that went. */
  default Solution solve(double[] b, StoppingRule rule) {
    return run(b, rule).finish();
  }

  /**
   * Solves for data with a known noise level, in the way that suits this method; see {@link
   * #withNoise}.
   */
  default Solution solve(double[] b, Noise noise) {
    return withNoise(noise).solve(b);
  }

  /**
   * Solves for many right-hand sides under the default rule; see {@link #solveAll(List,
   * StoppingRule)}.
   */
  default List<Solution> solveAll(List<double[]> data) {
    return solveAll(data, defaultRule());
  }

  /**
   * Solves for many right-hand sides, with the answers of single solves but often several times as
   * fast. A bad one fails the whole call; in a {@link Batch} it fails alone.
   */
  default List<Solution> solveAll(List<double[]> data, StoppingRule rule) {
    return Batch.solve(this, data, rule);
  }

  /**
   * This solver with a default rule that uses a noise level. For most that is the discrepancy
   * principle, which falls back to the automatic rule if the level is too low. A method that
   * {@linkplain Traits#takesNoiseLevel() takes the level itself} gets it. With a fixed parameter
   * the level has no effect, and the solution's remark says so.
   */
  default Solver withNoise(Noise noise) {
    StoppingRule fit = Stop.discrepancy(noise);
    boolean isFixed = traits().steps() == Traits.Steps.CONVERGE;
    return withDefaultRule(isFixed ? defaultRule().or(WithRule::unusedLevel) : fit);
  }

  /** The same method, set-up and options, with another {@link #defaultRule()}. */
  default Solver withDefaultRule(StoppingRule rule) {
    return new WithRule(this, Objects.requireNonNull(rule, "rule"));
  }

  /** Begins a run whose iterates can be taken one by one. */
  default Run run(double[] b, StoppingRule rule) {
    long now = System.nanoTime();
    return new Run(this, rule).open(b, now);
  }
}
