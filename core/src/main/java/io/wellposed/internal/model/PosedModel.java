package io.wellposed.internal.model;

import java.util.OptionalDouble;

/**
 * For a method that solves a problem by a measure of its own, such as the change of x. That can
 * overlook small columns, so among unlike ones a tolerance is confirmed on the problem as posed.
 */
public final class PosedModel extends ResidualModel {
  private final LeastSquares posed;

  public PosedModel(LeastSquares problem, double alpha) {
    super(problem);
    posed = problem.withAlpha(alpha);
  }

  @Override
  public OptionalDouble optimality(double[] x, double[] b) {
    return posed.columns().areUnlike ? posed.optimality(x, b) : OptionalDouble.empty();
  }
}
