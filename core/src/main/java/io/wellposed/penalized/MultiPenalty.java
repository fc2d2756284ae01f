package io.wellposed.penalized;

import io.wellposed.Iteration;
import io.wellposed.Model;
import io.wellposed.Noise;
import io.wellposed.Quantity;
import io.wellposed.Solver;
import io.wellposed.StopReason;
import io.wellposed.StoppingRule;
import io.wellposed.Traits;
import io.wellposed.internal.Lazy;
import io.wellposed.internal.Require;
import io.wellposed.internal.Settings;
import io.wellposed.internal.model.LeastSquares;
import io.wellposed.internal.model.ResidualModel;
import io.wellposed.operator.LinearOperator;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Regularisation with two penalties, for when the noise level is known but not which penalty suits
 * x. It minimises {@code |b - A (u + v)|^2 + alpha |u|^2 + beta |B v|^2} and answers with x = u +
 * v. The weaker penalty wins, so this protects against a badly chosen B. It is no sure gain:
 * Tikhonov's method with the right penalty does as well, and at 1% noise on a severely ill-posed
 * problem far better.
 *
 * <p>An iterate is one pair of parameters, at the cost of a Cholesky factorisation. One parameter
 * is swept while the other is large. Among the pairs whose residual norm is at most tau times the
 * noise norm, the default rule answers with the one at which x changes least along its sweep; it
 * needs all iterates. If there is no such pair, the reason is {@link
 * StopReason#NOISE_LEVEL_OUT_OF_REACH}.
 *
 * <p>M. Fornasier, V. Naumova and S. V. Pereverzev, "Parameter choice strategies for multipenalty
 * regularization", SIAM J. Numer. Anal. 52 (2014).
 */
public final class MultiPenalty implements Solver {
  /** The weight of the second penalty. */
  public static final Quantity BETA = Quantity.named("beta");

  /** The weight of the third penalty, if there is one. */
  public static final Quantity GAMMA = Quantity.named("gamma");

  /**
   * The change of x along the sweep, or {@link Double#MAX_VALUE} for a pair that is no candidate.
   */
  public static final Quantity SCORE = Quantity.named("score");

  /** Which parameters are tried. */
  public enum Search {
    /** Whole sweeps of a grid: some hundred solves. */
    GRID,
    /**
     * Only the two pairs on the edge of the admissible ones, each found by the paper's model
     * function, which converges linearly: 60 to 80 solves each.
     */
    MODEL_FUNCTION,
    /** The same two pairs, each found in one step of about 15 solves. */
    BRACKETING
  }

  /**
   * The values {@code first ratio^i} up to i = steps, of which those above a threshold are large.
   */
  record Grid(double first, double ratio, int steps, double large) {
    double at(int i) {
      return first * Math.pow(ratio, i);
    }
  }

  static final class Options extends Settings<Options> {
    double tau = 1.3;
    boolean strict;
    Search search = Search.GRID;
    @Nullable Grid grid;
  }

  final LeastSquares problem;
  final Lazy<Blend> blend;
  final int count;
  final Noise noise;
  final Options options;

  private MultiPenalty(
      LeastSquares problem, Lazy<Blend> blend, int count, Noise noise, Options options) {
    this.problem = problem;
    this.blend = blend;
    this.count = count;
    this.noise = Objects.requireNonNull(noise, "noise");
    this.options = options;
  }

  /** Two penalties. B may have a null space, on which A must be injective. */
  public static MultiPenalty of(LinearOperator operator, LinearOperator penalty, Noise noise) {
    LeastSquares problem = new LeastSquares(operator).withPenalty(penalty);
    return new MultiPenalty(
        problem, new Lazy<>(() -> new TwoPenalties(operator, penalty)), 2, noise, new Options());
  }

  /**
   * Three penalties, with a further part z and {@code gamma |C z|^2}. The rule is unreliable here.
   */
  public static MultiPenalty of(
      LinearOperator operator, LinearOperator second, LinearOperator third, Noise noise) {
    LeastSquares problem = new LeastSquares(operator).withPenalty(third).withPenalty(second);
    return new MultiPenalty(
        problem,
        new Lazy<>(() -> new ThreePenalties(operator, second, third)),
        3,
        noise,
        new Options());
  }

  private MultiPenalty with(Consumer<Options> change) {
    return new MultiPenalty(problem, blend, count, noise, options.with(change));
  }

  /** Sets tau, which is above 1; the default is 1.3. */
  public MultiPenalty tau(double value) {
    return with(it -> it.tau = Require.between("tau", value, 1, Double.POSITIVE_INFINITY));
  }

  /** Admits only residual norms above the noise norm, as the paper's theory does. */
  public MultiPenalty strict() {
    return with(it -> it.strict = true);
  }

  /** Chooses the search; by default it is the grid. The others need two penalties. */
  public MultiPenalty search(Search search) {
    Require.that(
        search == Search.GRID || count == 2, "with three penalties, the search must be the grid");
    return with(it -> it.search = Objects.requireNonNull(search, "search"));
  }

  /**
   * Gives every parameter the values {@code first ratio^i}, for i from 0 to steps, and says above
   * which value one is large. The searches for the edge go from half of that down to the first,
   * hold the other parameter at twice it, and use the ratio for the score.
   *
   * <p>By default, a parameter is large above {@code |A|^2} over the squared norm of its penalty,
   * and runs from the squared relative noise level times that to 3.6 times it, in 40 steps or, with
   * three penalties, 19. The paper takes (1e-4, 1.3, 40, 1).
   */
  public MultiPenalty grid(double first, double ratio, int steps, double large) {
    Grid grid =
        new Grid(
            Require.positive("the first value", first),
            Require.between("the ratio", ratio, 1, 1e6),
            Require.atLeast("the steps", steps, 1),
            large);
    Require.between(
        "the threshold for a large value",
        large,
        0,
        Require.finite("the last value", grid.at(steps)));
    return with(it -> it.grid = grid);
  }

  /**
   * The parts u and x - u for parameters of your own choice, in that order.
   *
   * @param parameters alpha and beta, and gamma if there are three penalties
   */
  public double[][] parts(double[] b, double... parameters) {
    Require.that(
        parameters.length == count, count + " parameters are needed, not " + parameters.length);
    Arrays.stream(parameters).forEach(value -> Require.positive("a parameter", value));
    Blend.Split split =
        blend.get().solve(Require.copyOf("b", b, problem.dataSize(), "rows"), parameters);
    return new double[][] {split.u(), split.v()};
  }

  @Override
  public Traits traits() {
    Traits traits =
        Traits.of("multi-penalty", Traits.Steps.CONVERGE, Quantity.ALPHA, BETA, SCORE)
            .limitedTo(Integer.MAX_VALUE)
            .takingNoiseLevel();
    return count == 2 ? traits : traits.reporting(GAMMA);
  }

  @Override
  public Solver withNoise(Noise noise) {
    return new MultiPenalty(problem, blend, count, noise, options);
  }

  @Override
  public Model model() {
    return new ResidualModel(problem);
  }

  @Override
  public StoppingRule defaultRule() {
    return new LeastScore();
  }

  @Override
  public Iteration newIteration() {
    double[] x = new double[problem.unknowns()];
    return options.search == Search.GRID ? new GridSweep(this, x) : new EdgeSearch(this, x);
  }
}
