package io.wellposed.internal.model;

import io.wellposed.Solver;
import io.wellposed.internal.picard.Advice;

/**
 * A path that solves by products, takes its advice from a {@link Scout}, and ends at least squares.
 */
public abstract class ScoutedPath extends PathWalk implements Advice.Source {
  private final LeastSquares problem;
  private final Scouting scouting;
  private final boolean isTikhonovs;

  /**
   * Binds the path to its solver.
   *
   * @param isTikhonovs whether the penalty is a square. Otherwise the scout's alpha means nothing
   *     here, and the advice is a residual norm.
   */
  protected ScoutedPath(Solver solver, LeastSquares problem, double[] x, boolean isTikhonovs) {
    super(solver, x);
    this.problem = problem;
    this.isTikhonovs = isTikhonovs;
    scouting = new Scouting(problem);
  }

  @Override
  public final Advice advice() {
    return isTikhonovs ? scouting.scout().alpha(data()) : scouting.scout().residual(data());
  }

  @Override
  protected final boolean isMinimizer(double alpha, double[] b) {
    return problem.confirms(x(), b);
  }
}
