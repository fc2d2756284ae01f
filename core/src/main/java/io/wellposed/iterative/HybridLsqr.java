package io.wellposed.iterative;

import io.wellposed.Iteration;
import io.wellposed.Model;
import io.wellposed.Noise;
import io.wellposed.Quantity;
import io.wellposed.Solver;
import io.wellposed.StoppingRule;
import io.wellposed.Traits;
import io.wellposed.internal.Require;
import io.wellposed.internal.model.LeastSquares;
import io.wellposed.internal.model.ResidualModel;
import io.wellposed.internal.model.WellConditioned;
import io.wellposed.operator.LinearOperator;
import io.wellposed.stop.Stop;
import java.util.Objects;

/**
 * Hybrid LSQR: Tikhonov regularisation of LSQR's small projected problem, with alpha chosen anew in
 * each step. The iterates settle instead of blowing up, so stopping late does little harm. Step k
 * stores two more vectors and takes an SVD of size k, and the default limit is 300 steps.
 *
 * <p>J. Chung, J. G. Nagy and D. P. O'Leary, "A weighted-GCV method for Lanczos-hybrid
 * regularization", Electron. Trans. Numer. Anal. 28 (2008).
 */
public final class HybridLsqr implements Solver {
  /** How alpha is chosen. */
  sealed interface Choice {
    record Weighted(double weight) implements Choice {}

    record Adaptive() implements Choice {}

    /** The same steps, but the automatic rule has the last word. */
    record Automatic() implements Choice {}

    record Modified() implements Choice {}

    record Discrepancy(Noise noise, double tau) implements Choice {}
  }

  final LeastSquares problem;
  final Choice choice;

  private HybridLsqr(LeastSquares problem, Choice choice) {
    this.problem = problem;
    this.choice = choice;
  }

  /**
   * The method for an operator. Its steps follow {@link #adaptiveGcv()}, but its default rule
   * answers with the alpha that {@link Stop#automatic()} finds, which is more reliable.
   */
  public static HybridLsqr of(LinearOperator operator) {
    return new HybridLsqr(new LeastSquares(operator), new Choice.Automatic());
  }

  /** Uses weighted GCV, whose weight adapts to the projected problems, for the answer too. */
  public HybridLsqr adaptiveGcv() {
    return new HybridLsqr(problem, new Choice.Adaptive());
  }

  /** Uses GCV with a fixed weight up to 1. That is plain projected GCV: steady, but too smooth. */
  public HybridLsqr weightedGcv(double weight) {
    Require.that(
        weight > 0 && weight <= 1, "the weight must be above 0 and at most 1, but is " + weight);
    return new HybridLsqr(problem, new Choice.Weighted(weight));
  }

  /**
   * Uses GCV with the full problem's number of data. It equals full GCV once the Krylov space is
   * complete, but regularises far too little before that.
   */
  public HybridLsqr modifiedGcv() {
    return new HybridLsqr(problem, new Choice.Modified());
  }

  /** The discrepancy principle with tau = 1.01. */
  public HybridLsqr discrepancy(Noise noise) {
    return discrepancy(noise, 1.01);
  }

  /** Makes the residual norm tau times the noise norm; alpha is 0 until that can be reached. */
  public HybridLsqr discrepancy(Noise noise, double tau) {
    return new HybridLsqr(
        problem,
        new Choice.Discrepancy(Objects.requireNonNull(noise), Require.positive("tau", tau)));
  }

  /** Sets the centre of the penalty, and iterate 0; by default it is zero. */
  public HybridLsqr prior(double[] prior) {
    return new HybridLsqr(problem.withPrior(prior), choice);
  }

  /** Multiplies each datum's residual by a weight, ideally the reciprocal of its noise. */
  public HybridLsqr weights(double[] weights) {
    return new HybridLsqr(problem.withWeights(weights), choice);
  }

  /** Its {@link Quantity#OPTIMALITY} is the relative change of x. */
  @Override
  public Traits traits() {
    // Until the noise level is reached, the steps are LSQR's.
    Traits.Steps steps =
        choice instanceof Choice.Discrepancy ? Traits.Steps.REGULARIZE : Traits.Steps.CONVERGE;
    return Traits.of("hybrid", steps, Quantity.ALPHA, Quantity.GAIN, Quantity.OPTIMALITY)
        .reporting(Quantity.CROSS_VALIDATION, Quantity.DEGREES_OF_FREEDOM)
        .limitedTo(300)
        .takingWeights()
        .takingNoiseLevel();
  }

  @Override
  public Solver withNoise(Noise noise) {
    return discrepancy(noise);
  }

  @Override
  public Model model() {
    return new ResidualModel(problem);
  }

  /**
   * {@link Stop#automatic()}. With a form of GCV, it stops when x changes by under 0.1%, or at
   * {@link Stop#gcvLevelsOff()}. Alone, that can miss the stop on a square problem, where the
   * adaptive weight keeps falling. With a noise level, it stops when that is met and x has settled.
   */
  @Override
  public StoppingRule defaultRule() {
    if (choice instanceof Choice.Automatic) {
      return Stop.automatic();
    }
    StoppingRule settled = Stop.tolerance(1e-3);
    return choice instanceof Choice.Discrepancy given
        ? Stop.discrepancy(given.noise(), given.tau()).and(settled)
        : WellConditioned.of(problem, Stop.convergence(), Stop.gcvLevelsOff().or(settled));
  }

  @Override
  public Iteration newIteration() {
    return new HybridIteration(this, new double[problem.unknowns()]);
  }
}
