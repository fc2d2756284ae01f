package io.wellposed.iterative;

import io.wellposed.Iterate;
import io.wellposed.Iteration;
import io.wellposed.Model;
import io.wellposed.Solver;
import io.wellposed.StopReason;
import io.wellposed.StoppingRule;
import io.wellposed.Traits;
import io.wellposed.internal.Require;
import io.wellposed.internal.model.LeastSquares;
import io.wellposed.internal.model.Reduction;
import io.wellposed.internal.model.Relay;
import io.wellposed.internal.model.ResidualModel;
import io.wellposed.internal.model.TikhonovCurve;
import io.wellposed.internal.model.WellConditioned;
import io.wellposed.operator.LinearOperator;
import io.wellposed.operator.LinearOperators;
import java.util.Arrays;
import java.util.function.Function;

/**
 * Lets a factorised method solve a large problem: for each b, the operator is projected on a Krylov
 * space, and the method runs on the small matrix. Take about twice the steps after which LSQR would
 * be stopped. The space is smooth, so an edge-preserving penalty gains nothing here.
 *
 * <pre>  KrylovReduction.of(a, 40, small -&gt; Filtered.of(small, Filter.fractional(0.8)))</pre>
 */
public final class KrylovReduction implements Solver {
  private final LeastSquares problem;
  private final int steps;
  private final Function<LinearOperator, Solver> method;
  private final Traits inner;
  private final StoppingRule innerRule;

  private KrylovReduction(
      LinearOperator operator, int steps, Function<LinearOperator, Solver> method) {
    this.problem = new LeastSquares(operator);
    this.steps = Require.atLeast("the Krylov steps", steps, 1);
    this.method = method;
    Solver sample = method.apply(LinearOperators.identity(1));
    inner = sample.traits();
    innerRule = sample.defaultRule();
  }

  /**
   * The reduction to at most so many dimensions.
   *
   * @param method makes the solver for a small operator, whose size varies; so it cannot have a
   *     prior, weights or a penalty, and a noise level of its own must not be per sample
   */
  public static KrylovReduction of(
      LinearOperator operator, int krylovSteps, Function<LinearOperator, Solver> method) {
    return new KrylovReduction(operator, krylovSteps, method);
  }

  @Override
  public Traits traits() {
    return Relay.like(inner, "reduced-" + inner.name());
  }

  @Override
  public Model model() {
    return new ResidualModel(problem);
  }

  @Override
  public StoppingRule defaultRule() {
    return innerRule instanceof WellConditioned rule
        ? Lsqr.unlessWellConditioned(problem, rule.solving(), rule.regularizing())
        : innerRule;
  }

  @Override
  public Iteration newIteration() {
    double[] x = new double[problem.unknowns()];
    return new Relay(this, x) {
      private LinearOperator basis = LinearOperators.identity(1);
      private boolean isComplete;

      /** A path that ends in too small a space has not solved the problem. */
      @Override
      protected void ended(StopReason reason) {
        boolean isShort = !isComplete && inner.steps() != Traits.Steps.CONVERGE;
        end(reason == StopReason.CONVERGED && isShort ? StopReason.LIMIT : reason);
      }

      @Override
      protected void begin(double[] b) {
        Reduction reduction = Reduction.of(problem.operator(), b, steps, this::isCutShort);
        TikhonovCurve curve = reduction.curve();
        basis = reduction.right();
        isComplete = reduction.isComplete();
        double[] data = Arrays.copyOf(curve.data, basis.rows());
        data[curve.data.length] = curve.outside;
        follow(
            method.apply(LinearOperators.diagonal(Arrays.copyOf(curve.values, data.length))), data);
      }

      @Override
      protected void adopt(Iterate iterate) {
        basis.applyAdjoint(iterate.x(), x);
        reportResidualEstimate(iterate.residualNorm());
      }
    };
  }
}
