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
import java.util.OptionalDouble;
import java.util.function.Function;

/**
 * The stabilised problem as least squares: [A / sqrt(alpha); A'A; L] x = [b / sqrt(alpha); A'b; L
 * prior].
 */
final class StabilizedRelay implements Solver {
  private final LeastSquares problem;
  private final double alpha;
  private final Solver inner;
  private final double[] prior;

  StabilizedRelay(LeastSquares problem, double alpha, Function<LinearOperator, Solver> method) {
    this.problem = problem;
    this.alpha = alpha;
    prior = new double[problem.unknowns()];
    problem.copyPrior(prior);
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
    return new ResidualModel(problem) {
      @Override
      public OptionalDouble optimality(double[] x, double[] b) {
        double[] deviation = x.clone();
        Vectors.axpy(-1, prior, deviation);
        return inner.model().optimality(deviation, stacked(b));
      }
    };
  }

  @Override
  public StoppingRule defaultRule() {
    return Stop.tolerance(1e-12);
  }

  @Override
  public Iteration newIteration() {
    double[] x = new double[problem.unknowns()];

    return new Relay(this, x) {
      private double[] data = {};

      @Override
      protected void begin(double[] b) {
        data = b;
        follow(inner, stacked(b));
      }

      @Override
      protected void adopt(Iterate iterate) {
        Vectors.combine(1, prior, 1, iterate.x(), x);
        reportResidualNorm(Vectors.norm(weightedResidual(x, data)));
        report(Quantity.ALPHA, alpha);
      }
    };
  }

  /** The right-hand side for x minus the prior. */
  private double[] stacked(double[] b) {
    double[] residual = weightedResidual(prior, b);
    double[] stacked = new double[inner.model().dataSize()];
    Vectors.axpy(1 / Math.sqrt(alpha), residual, stacked);
    System.arraycopy(problem.system().applyAdjoint(residual), 0, stacked, b.length, prior.length);
    return stacked;
  }

  private double[] weightedResidual(double[] x, double[] b) {
    double[] residual = new double[b.length];
    problem.residual(x, b, residual);
    problem.weigh(residual);
    return residual;
  }
}
