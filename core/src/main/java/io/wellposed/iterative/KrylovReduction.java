package io.wellposed.iterative;

import io.wellposed.Iterate;
import io.wellposed.Iteration;
import io.wellposed.Model;
import io.wellposed.Quantity;
import io.wellposed.Solution;
import io.wellposed.Solver;
import io.wellposed.StopReason;
import io.wellposed.StoppingRule;
import io.wellposed.Traits;
import io.wellposed.internal.Require;
import io.wellposed.internal.Scope;
import io.wellposed.internal.model.Confirmation;
import io.wellposed.internal.model.LeastSquares;
import io.wellposed.internal.model.Reduction;
import io.wellposed.internal.model.Relay;
import io.wellposed.internal.model.ResidualModel;
import io.wellposed.internal.model.Scout;
import io.wellposed.internal.model.Scouting;
import io.wellposed.internal.model.TikhonovCurve;
import io.wellposed.internal.picard.Advice;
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
    // On the way to least squares, a tolerance must hold for the whole problem and not its
    // projection.
    return inner.steps() == Traits.Steps.CONVERGE ? new ResidualModel(problem) : problem;
  }

  @Override
  public StoppingRule defaultRule() {
    return innerRule;
  }

  @Override
  public Iteration newIteration() {
    double[] x = new double[problem.unknowns()];
    return new Relay(this, x) {
      private Reduction reduction = Reduction.NONE;
      private double[] original = {};
      private final Scouting scouting = new Scouting(problem);

      /** A path that ends in too small a space has not solved the problem. */
      @Override
      protected void ended(Solution answer) {
        boolean isAtEnd =
            answer.reason() == StopReason.CONVERGED && inner.steps() != Traits.Steps.CONVERGE;
        if (isAtEnd && !reduction.isComplete()) {
          end(StopReason.LIMIT);
        } else if (answer.reason() == StopReason.CONVERGED && !isWhole()) {
          end(StopReason.UNCONFIRMED, Confirmation.DOUBT);
        } else {
          super.ended(answer);
        }
      }

      /** A space that seems complete may have overlooked small columns. */
      private boolean isWhole() {
        return !reduction.isComplete() || problem.confirms(reduction.solution(0), original);
      }

      @Override
      protected void begin(double[] b) {
        original = b;
        reduction = Reduction.of(problem.operator(), b, steps, this::isCutShort);
        TikhonovCurve curve = reduction.curve();

        double[] data = Arrays.copyOf(curve.data, reduction.right().rows());
        data[curve.data.length] = curve.outside;
        // The small solver is new for these data, so nothing of its set-up could be kept.
        Scope.shielded(
            () ->
                follow(
                    method.apply(
                        LinearOperators.diagonal(Arrays.copyOf(curve.values, data.length))),
                    data));
      }

      @Override
      protected void adopt(Iterate iterate) {
        reduction.right().applyAdjoint(iterate.x(), x);
        reportResidualEstimate(iterate.residualNorm());
      }

      /** The small problem does not know how many data and singular values there are. */
      @Override
      public Advice advice() {
        return inner.quantities().contains(Quantity.PENALTY_NORM)
                && inner.quantities().contains(Quantity.DEGREES_OF_FREEDOM)
            ? scouting.scout().gain(original, Scout.TIKHONOV)
            : scouting.scout().residual(original);
      }
    };
  }
}
