package io.wellposed.nonlinear;

import io.wellposed.Iteration;
import io.wellposed.Noise;
import io.wellposed.Quantity;
import io.wellposed.Solver;
import io.wellposed.StopReason;
import io.wellposed.StoppingRule;
import io.wellposed.Traits;
import io.wellposed.internal.Require;
import io.wellposed.internal.Settings;
import io.wellposed.internal.kernel.Vectors;
import io.wellposed.operator.NonlinearOperator;
import io.wellposed.stop.Stop;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * For a monotone F that maps a space to itself, and has no derivative to offer. Each step solves
 * {@code F(x) + alpha (x - start) = b} for a smaller alpha by a fixed-point iteration, as exactly
 * as the noise warrants. That takes about {@code 2 (R / alpha)^2} evaluations of F for each factor
 * e, so a tight Lipschitz constant R matters, and {@link IteratedLavrentiev} is far cheaper where
 * it applies. The default rule, {@link Stop#balancing(Noise)}, is safe but smooths too much.
 *
 * <p>E. V. Semenova, "Lavrentiev regularization and balancing principle for solving ill-posed
 * problems with monotone operators", Comput. Methods Appl. Math. 10 (2010).
 */
public final class Lavrentiev extends NonlinearSolver<Lavrentiev> {
  /** The alphas {@code smallest ratio^i} for i up to the top. */
  private record Grid(double smallest, double ratio, int top) {
    static Grid of(double largest, double smallest, double ratio) {
      Require.between("the ratio", ratio, 1, Double.POSITIVE_INFINITY);
      double span =
          Require.positive("the largest alpha", largest)
              / Require.positive("the smallest alpha", smallest);
      Require.that(
          span >= ratio,
          "the alphas from "
              + largest
              + " down to "
              + smallest
              + " must span at least the ratio "
              + ratio);
      return new Grid(smallest, ratio, (int) (Math.log(span) / Math.log(ratio) + 1e-9));
    }
  }

  private static final class Options extends Settings<Options> {
    final double lipschitz;
    Noise noise;
    @Nullable Grid grid;
    double accuracy = 0.1;
    boolean cold;
    boolean smooths;
    boolean upward;

    Options(double lipschitz, Noise noise) {
      this.lipschitz = lipschitz;
      this.noise = noise;
    }
  }

  private final Options options;

  private Lavrentiev(NonlinearModel model, Options options) {
    super(model.requireSquare());
    this.options = options;
  }

  /**
   * The method for F.
   *
   * @param lipschitz a bound on {@code |F(u) - F(v)| / |u - v|} near the solution; a run that finds
   *     it far too small ends as {@link StopReason#BREAKDOWN}
   * @param noise a level above zero
   */
  public static Lavrentiev of(NonlinearOperator f, double lipschitz, Noise noise) {
    return new Lavrentiev(
        new NonlinearModel(f),
        new Options(
            Require.positive("the Lipschitz constant", lipschitz),
            Objects.requireNonNull(noise, "noise")));
  }

  /**
   * Sets the alphas: each is that ratio of the one before, and they end at the smallest. By default
   * they fall by 0.8 from about 5 R to {@code R sqrt(relative noise) / 4}. A pick at either end has
   * the reason {@link StopReason#ON_BOUNDARY}.
   */
  public Lavrentiev range(double largestAlpha, double smallestAlpha, double ratio) {
    return with(
        it ->
            it.grid =
                Grid.of(
                    largestAlpha, smallestAlpha, 1 / Require.between("the ratio", ratio, 0, 1)));
  }

  /** Sets the error of each solve, as a multiple of the noise norm over alpha; by default 0.1. */
  public Lavrentiev accuracy(double share) {
    return with(it -> it.accuracy = Require.positive("the accuracy", share));
  }

  /** Begins each solve at the start and not at the last solution, for about twice the work. */
  public Lavrentiev coldStarts() {
    return with(it -> it.cold = true);
  }

  /**
   * Reports the smoothed residual for {@link LavrentievRules#mahale}, at the cost of a derivative
   * and its LU decomposition in each step.
   */
  public Lavrentiev withDerivative() {
    return with(it -> it.smooths = true);
  }

  /**
   * Goes from the smallest alpha up, and stops at the first that fails the balancing test. That
   * saves the solves beyond it, but those are the cheap ones, and it may pick a smaller alpha. Only
   * the default rule, limits and deadlines suit this order.
   */
  public Lavrentiev upward() {
    return with(it -> it.upward = true);
  }

  private Lavrentiev with(Consumer<Options> change) {
    return new Lavrentiev(model, options.with(change));
  }

  @Override
  Lavrentiev on(NonlinearModel other) {
    return new Lavrentiev(other, options);
  }

  @Override
  public Traits traits() {
    Traits traits =
        options.upward
            ? Traits.of(
                    "lavrentiev-upward",
                    Traits.Steps.CONVERGE,
                    Quantity.ALPHA,
                    Quantity.INNER_STEPS)
                .allowingFailure()
            : Traits.of(
                    "lavrentiev",
                    Traits.Steps.REGULARIZE,
                    Quantity.GAIN,
                    Quantity.ALPHA,
                    Quantity.INNER_STEPS)
                .allowingFailure();
    return (options.smooths ? traits.reporting(Quantity.SMOOTHED_RESIDUAL) : traits)
        .takingNoiseLevel();
  }

  @Override
  public Solver withNoise(Noise noise) {
    return with(it -> it.noise = Objects.requireNonNull(noise, "noise"));
  }

  @Override
  public StoppingRule defaultRule() {
    double c = 1 + options.accuracy;
    return options.upward
        ? new UpwardBalancing(options.noise, c)
        : Stop.balancing(options.noise, c);
  }

  @Override
  public Iteration newIteration() {
    return new State();
  }

  private final class State extends NonlinearIteration {
    private final double[] change = new double[x.length];
    private Grid grid = new Grid(1, 2, 1);
    private double delta;

    State() {
      super(Lavrentiev.this);
    }

    @Override
    void placeStart(double[] start) {}

    @Override
    void first() {
      publish(Double.MAX_VALUE, 0);
      if (residualNorm() == 0) {
        end(StopReason.CONVERGED);
        return;
      }
      delta = Require.positive("the noise norm", noiseNorm(options.noise));
      grid =
          options.grid != null
              ? options.grid
              : Grid.of(
                  5 * options.lipschitz,
                  options.lipschitz * Math.sqrt(Math.min(1, delta / dataNorm())) / 4,
                  1.25);
    }

    @Override
    void next() {
      int place = options.upward ? index() - 1 : grid.top + 1 - index();
      double alpha = grid.smallest * Math.pow(grid.ratio, place);
      int steps = solveFor(alpha);
      if (steps > 0 && isSound(evaluateTrial()) && obeysLipschitz()) {
        acceptTrial();
        publish(alpha, steps);
        if (place == 0 || place == grid.top) {
          markBoundary();
        }
        if (index() > grid.top) {
          end(StopReason.ON_BOUNDARY);
        }
      }
    }

    /**
     * Leaves the solution in the trial and returns the steps, or 0 if there is none. The map
     * contracts by beta.
     */
    private int solveFor(double alpha) {
      double h = Math.hypot(alpha, options.lipschitz);
      double gamma = alpha / h / h;
      double beta = options.lipschitz / h;
      double enough =
          options.accuracy
              * (delta / alpha)
              * (alpha / h)
              * (alpha / (h + options.lipschitz))
              / beta;
      Vectors.copy(options.cold ? model.start : x, trial);
      double bound = Double.POSITIVE_INFINITY;
      for (int steps = 1; isSound(evaluateTrial()); steps++) {
        Vectors.combine(gamma * alpha, model.start, -gamma * alpha, trial, change);
        Vectors.axpy(gamma, trialResidual, change);
        Vectors.axpy(1, change, trial);
        double length = Vectors.norm(change);
        bound = steps == 1 ? length : beta * bound;
        if (length < enough) {
          return steps;
        }
        if (length > 10 * bound || steps == Integer.MAX_VALUE) {
          end(StopReason.BREAKDOWN); // R is too small, or F is not monotone.
          break;
        }
        if (isCutShort()) {
          break;
        }
      }
      return 0;
    }

    /** Far too small a constant would let each solve end at once, with any error. */
    private boolean obeysLipschitz() {
      boolean obeys =
          Vectors.distance(trialResidual, residual)
              <= 2 * options.lipschitz * Vectors.distance(trial, x) + 1e-12 * dataNorm();
      if (!obeys) {
        end(StopReason.BREAKDOWN);
      }
      return obeys;
    }

    private void publish(double alpha, int steps) {
      if (!options.upward) {
        report(Quantity.GAIN, 1 / alpha / alpha);
      }
      report(Quantity.ALPHA, alpha);
      report(Quantity.INNER_STEPS, steps);
      if (options.smooths) {
        report(
            Quantity.SMOOTHED_RESIDUAL,
            steps == 0
                ? residualNorm()
                : alpha
                    * Vectors.norm(
                        ShiftedSystem.of(derivative(), alpha, null, Stop.convergence())
                            .solve(residual)));
      }
    }
  }
}
