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
import io.wellposed.internal.model.Confirmation;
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
    prior = prior(problem);
    inner = method.apply(system(problem, alpha));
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
        return inner.model().optimality(deviation(problem, x), stacked(problem, alpha, b));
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
        follow(inner, stacked(problem, alpha, b));
      }

      @Override
      protected void adopt(Iterate iterate) {
        Vectors.combine(1, prior, 1, iterate.x(), x);
        reportResidualNorm(Vectors.norm(weightedResidual(problem, x, data)));
        report(Quantity.ALPHA, alpha);
      }
    };
  }

  /** The right-hand side for x minus the prior. */
  private static double[] stacked(LeastSquares problem, double alpha, double[] b) {
    double[] residual = weightedResidual(problem, prior(problem), b);
    double[] stacked = new double[b.length + problem.unknowns() + problem.penalty().rows()];
    Vectors.axpy(1 / Math.sqrt(alpha), residual, stacked);
    System.arraycopy(
        problem.system().applyAdjoint(residual), 0, stacked, b.length, problem.unknowns());
    return stacked;
  }

  private static double[] weightedResidual(LeastSquares problem, double[] x, double[] b) {
    double[] residual = new double[b.length];
    problem.residual(x, b, residual);
    problem.weigh(residual);
    return residual;
  }

  /** The {@link Confirmation} of any x for the stabilised problem. */
  static boolean confirms(LeastSquares problem, double alpha, double[] x, double[] b) {
    return new LeastSquares(system(problem, alpha))
        .confirms(deviation(problem, x), stacked(problem, alpha, b));
  }

  private static LinearOperator system(LeastSquares problem, double alpha) {
    return LinearOperators.stack(
        LinearOperators.scaled(1 / Math.sqrt(alpha), problem.system()), penalty(problem));
  }

  private static double[] prior(LeastSquares problem) {
    double[] prior = new double[problem.unknowns()];
    problem.copyPrior(prior);
    return prior;
  }

  private static double[] deviation(LeastSquares problem, double[] x) {
    double[] deviation = prior(problem);
    Vectors.axpby(1, x, -1, deviation);
    return deviation;
  }
}
