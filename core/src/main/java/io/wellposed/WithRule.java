package io.wellposed;

import org.jspecify.annotations.Nullable;

/** A solver with another default rule. */
record WithRule(Solver solver, StoppingRule defaultRule) implements Solver {
  @Override
  public Traits traits() {
    return solver.traits();
  }

  @Override
  public Model model() {
    return solver.model();
  }

  @Override
  public Iteration newIteration() {
    return solver.newIteration();
  }

  @Override
  public Solver withNoise(Noise noise) {
    return solver.withNoise(noise);
  }

  @Override
  public String toString() {
    return solver + " under " + defaultRule;
  }

  /** Joined to a rule by "or", it says that a noise level was of no use. */
  static StoppingRule.Monitor unusedLevel(Solver solver) {
    return new StoppingRule.Monitor() {
      @Override
      public @Nullable StopReason observe(Progress current) {
        return null;
      }

      @Override
      public boolean reset() {
        return true;
      }

      @Override
      public String remark() {
        return "The noise level has no effect on " + solver.traits() + " with a fixed parameter.";
      }
    };
  }
}
