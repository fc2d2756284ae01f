package io.wellposed.internal.model;

import io.wellposed.Model;
import io.wellposed.internal.Origin;

/** A problem's residuals alone, for a method with a measure of optimality of its own. */
public class ResidualModel implements Model, Origin {
  public final LeastSquares problem;

  public ResidualModel(LeastSquares problem) {
    this.problem = problem;
  }

  @Override
  public final int dataSize() {
    return problem.dataSize();
  }

  @Override
  public final void residual(double[] x, double[] b, double[] residual) {
    problem.residual(x, b, residual);
  }

  @Override
  public final void weigh(double[] values) {
    problem.weigh(values);
  }

  @Override
  public double operatorNorm() {
    return problem.operatorNorm();
  }

  @Override
  public final double[] origin() {
    return problem.origin();
  }
}
