package io.wellposed.spectral;

import io.wellposed.Model;
import io.wellposed.Quantity;
import io.wellposed.Solver;
import io.wellposed.StoppingRule;
import io.wellposed.Traits;
import io.wellposed.operator.LinearOperator;
import io.wellposed.stop.Stop;

/**
 * The options that the factorised methods share. They regularise
 *
 * <pre>  min |W (b - A x)|  with  |L (x - prior)|  small.</pre>
 *
 * <p>The first solve decomposes the operator, in O(m n min(m, n)) time; that suits up to about
 * 5,000 unknowns. After it, new data cost a few products with A, and a step O(n). A Kronecker
 * product or a periodic convolution is decomposed by its structure, which suits whole images,
 * unless there are weights or a penalty. Each option returns a new solver, which shares the
 * decomposition unless the weights or the penalty changed.
 *
 * @param <S> the method
 */
public abstract class SpectralSolver<S extends SpectralSolver<S>> implements Solver {
  final SpectralModel model;

  SpectralSolver(SpectralModel model) {
    this.model = model;
  }

  /** The same method, with its own options, on another problem. */
  abstract S on(SpectralModel other);

  /** Sets the centre of the penalty; by default it is zero. */
  public final S prior(double[] prior) {
    return on(model.withPrior(prior));
  }

  /** Multiplies each datum's residual by a weight, ideally the reciprocal of its noise. */
  public final S weights(double[] weights) {
    return on(new SpectralModel(model.problem.withWeights(weights)));
  }

  /**
   * Sets L, which is the identity by default. The part of x in its null space is fitted without
   * damping, already in iterate 0.
   */
  public final S penalty(LinearOperator penalty) {
    return on(new SpectralModel(model.problem.withPenalty(penalty)));
  }

  @Override
  public final Model model() {
    return model;
  }

  /** {@link Stop#automatic()}, unless the parameter is fixed. */
  @Override
  public StoppingRule defaultRule() {
    return traits().steps() == Traits.Steps.CONVERGE ? Stop.convergence() : Stop.automatic();
  }

  /** With a penalty, the end of a run may be confirmed, which allocates. */
  final Traits traits(String name, Traits.Steps steps) {
    Traits traits =
        Traits.of(name, steps, Quantity.GAIN, Quantity.DEGREES_OF_FREEDOM, Quantity.OPTIMALITY)
            .movingPrior()
            .takingWeights();
    return (model.problem.hasPenalty() ? traits : traits.allocatingNothing())
        .reporting(
            steps == Traits.Steps.CONVERGE
                ? new Quantity[0]
                : new Quantity[] {Quantity.PENALTY_NORM});
  }

  @Override
  public String toString() {
    return traits().name() + " on " + model.problem.operator();
  }
}
