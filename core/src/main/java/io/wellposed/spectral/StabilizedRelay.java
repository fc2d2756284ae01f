package io.wellposed.spectral;

import io.wellposed.Iterate;
import io.wellposed.Iteration;
import io.wellposed.Model;
import io.wellposed.Quantity;
import io.wellposed.Solver;
import io.wellposed.StoppingRule;
import io.wellposed.Traits;
import io.wellposed.internal.Require;
import io.wellposed.internal.kernel.Vectors;
import io.wellposed.internal.model.LeastSquares;
import io.wellposed.internal.model.Relay;
import io.wellposed.internal.model.ResidualModel;
import io.wellposed.operator.LinearOperator;
import io.wellposed.operator.LinearOperators;
import io.wellposed.stop.Stop;
import java.util.function.Function;

/**
 * The stabilised problem as least squares: [A / sqrt(alpha); A'A; L] x = [b / sqrt(alpha); A'b; L
 * prior].
 */
final class StabilizedRelay implements Solver {
  private final LeastSquares problem;
  private final double alpha;
  private final Solver inner;

  StabilizedRelay(LeastSquares problem, double alpha, Function<LinearOperator, Solver> method) {
    this.problem = problem;
    this.alpha = alpha;
    inner =
        method.apply(
            LinearOperators.stack(
                LinearOperators.scaled(1 / Math.sqrt(alpha), problem.system()), penalty(problem)));
    Require.that(
        inner.traits().quantities().contains(Quantity.OPTIMALITY),
        inner.traits() + " does not tell when it has converged; use lsqr");
  }

  static LinearOperator penalty(LeastSquares problem) {
    LinearOperator a = problem.system();
    return LinearOperators.stack(
        LinearOperators.product(LinearOperators.transpose(a), a), problem.penalty());
  }

  @Override
  public Traits traits() {
    return Traits.of("stabilized", Traits.Steps.CONVERGE, Quantity.ALPHA, Quantity.OPTIMALITY)
        .allowingFailure()
        .takingWeights();
  }

  @Override
  public Model model() {
    return new ResidualModel(problem);
  }

  @Override
  public StoppingRule defaultRule() {
    return Stop.tolerance(1e-12);
  }

  @Override
  public Iteration newIteration() {
    double[] x = new double[problem.unknowns()];
    double[] prior = new double[x.length];
    problem.copyPrior(prior);
    return new Relay(this, x) {
      private double[] data = {};

      @Override
      protected void begin(double[] b) {
        data = b;
        double[] residual = weightedResidual(prior);
        double[] stacked = new double[inner.model().dataSize()];
        Vectors.axpy(1 / Math.sqrt(alpha), residual, stacked);
        System.arraycopy(problem.system().applyAdjoint(residual), 0, stacked, b.length, x.length);
        follow(inner, stacked);
      }

      @Override
      protected void adopt(Iterate iterate) {
        Vectors.combine(1, prior, 1, iterate.x(), x);
        reportResidualNorm(Vectors.norm(weightedResidual(x)));
        report(Quantity.ALPHA, alpha);
      }

      private double[] weightedResidual(double[] at) {
        double[] residual = new double[data.length];
        problem.residual(at, data, residual);
        problem.weigh(residual);
        return residual;
      }
    };
  }
}
