package io.wellposed;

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

  /** Begins a run whose iterates can be taken one by one. */
  default Run run(double[] b, StoppingRule rule) {
    long now = System.nanoTime();
    return new Run(this, rule).open(b, now);
  }
}
