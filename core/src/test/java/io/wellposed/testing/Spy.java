package io.wellposed.testing;

import io.wellposed.Iteration;
import io.wellposed.Model;
import io.wellposed.Solver;
import io.wellposed.StoppingRule;
import io.wellposed.Traits;

/** A solver that lets a test see how many steps its latest run has really taken. */
public final class Spy implements Solver {
  private final Solver solver;
  private volatile Iteration latest;

  public Spy(Solver solver) {
    this.solver = solver;
  }

  public int steps() {
    return latest == null ? 0 : latest.index();
  }

  @Override
  public Traits traits() {
    return solver.traits();
  }

  @Override
  public Model model() {
    return solver.model();
  }

  @Override
  public StoppingRule defaultRule() {
    return solver.defaultRule();
  }

  @Override
  public Iteration newIteration() {
    latest = solver.newIteration();
    return latest;
  }
}
