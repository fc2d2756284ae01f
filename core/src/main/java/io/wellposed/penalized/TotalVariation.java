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
import io.wellposed.internal.Structured;
import io.wellposed.internal.linalg.Variation;
import io.wellposed.internal.model.LeastSquares;
import io.wellposed.internal.model.ResidualModel;
import io.wellposed.internal.model.Spectrum;
import io.wellposed.operator.LinearOperator;
import io.wellposed.stop.Stop;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Total variation regularisation, {@code min |W (b - A x)|^2 + alpha TV(x)}, for signals and images
 * with jumps. Its primal-dual steps treat the data exactly, through a decomposition of A, and
 * choose alpha anew in each step so that the residual equals the noise level. So the steps only
 * converge, and the noise level goes to {@link #discrepancy}, not to a rule. Without a level or an
 * alpha, the level is estimated as by {@link Stop#automatic()}, and a well-conditioned problem is
 * not regularised.
 *
 * <p>The decomposition suits up to about a thousand unknowns, or whole images under a Kronecker
 * product or a periodic convolution. {@code Fista.totalVariation} takes any operator, and bounds.
 * {@link Quantity#OPTIMALITY} is the root mean square of the last step, in units of the step size,
 * or a hundredth of the relative gap in the objective if that is more.
 *
 * <p>S. Morigi, L. Reichel and F. Sgallari, "Fractional Tikhonov regularization with a nonlinear
 * penalty term", J. Comput. Appl. Math. 324 (2017). Y.-W. Wen and R. H. Chan, "Parameter selection
 * for total-variation-based image restoration using discrepancy principle", IEEE Trans. Image
 * Process. 21 (2012).
 */
public final class TotalVariation implements Solver {
  /** At most one of alpha and noise is set. A step size of 0 stands for the default. */
  static final class Options extends Settings<Options> {
    OptionalDouble alpha = OptionalDouble.empty();
    @Nullable Noise noise;
    double tau = 1;
    double exponent = 1;
    double stepSize;
  }

  final LeastSquares problem;
  final Lazy<Spectrum> spectrum;
  final Variation variation;
  final Options options;

  private TotalVariation(
      LeastSquares problem, Lazy<Spectrum> spectrum, Variation variation, Options options) {
    this.problem = problem;
    this.spectrum = spectrum;
    this.variation = variation;
    this.options = options;
  }

  /**
   * For a signal: TV is the sum of the sizes of its jumps. Under a convolution of an image, x is
   * that image instead; for any other operator on an image, give the shape.
   */
  public static TotalVariation of(LinearOperator operator) {
    int rows = Structured.imageRows(operator);
    return of(operator, rows, operator.columns() / rows);
  }

  /** For an image, flattened row by row: TV is the sum of the lengths of its gradient. */
  public static TotalVariation of(LinearOperator operator, int rows, int columns) {
    return of(operator, rows, columns, 1);
  }

  /** The same, summed over channels that follow each other. */
  public static TotalVariation of(LinearOperator operator, int rows, int columns, int channels) {
    LeastSquares problem = new LeastSquares(operator);
    return new TotalVariation(
        problem,
        new Lazy<>(() -> Spectrum.of(problem)),
        Variation.of(rows, columns, channels, operator.columns(), Structured.imageRows(operator)),
        new Options());
  }

  private TotalVariation with(Consumer<Options> change) {
    return new TotalVariation(problem, spectrum, variation, options.with(change));
  }

  /** Fixes alpha. */
  public TotalVariation alpha(double value) {
    return with(
        it -> {
          it.alpha = OptionalDouble.of(Require.nonNegative("alpha", value));
          it.noise = null;
        });
  }

  /** The discrepancy principle with tau = 1. */
  public TotalVariation discrepancy(Noise noise) {
    return discrepancy(noise, 1);
  }

  /**
   * Finds the x of least variation whose residual norm is within tau times the noise norm. If there
   * is none, the level is estimated, and the reason is {@link StopReason#NOISE_LEVEL_OUT_OF_REACH}.
   */
  public TotalVariation discrepancy(Noise noise, double tau) {
    return with(
        it -> {
          it.alpha = OptionalDouble.empty();
          it.noise = Objects.requireNonNull(noise, "noise");
          it.tau = Require.positive("tau", tau);
        });
  }

  /**
   * Weights the squared residual by {@code (A A')^((a-1)/2)}; the noise level still refers to the
   * plain one. An a from 0.5 to 0.8 gains a little on some signals. The default is 1.
   *
   * @param a above 0 and at most 1
   */
  public TotalVariation misfitExponent(double a) {
    return with(it -> it.exponent = Require.upTo("the exponent", a, 0, 1));
  }

  /**
   * Sets the primal step, in the units of x, which affects only the speed. The default is a
   * hundredth of the range of a smooth solution, and changes if that proves far too long or short.
   */
  public TotalVariation stepSize(double size) {
    return with(it -> it.stepSize = Require.positive("the step size", size));
  }

  /** Multiplies each datum's residual by a weight, ideally the reciprocal of its noise. */
  public TotalVariation weights(double[] weights) {
    LeastSquares weighted = problem.withWeights(weights);
    return new TotalVariation(
        weighted, new Lazy<>(() -> Spectrum.of(weighted)), variation, options);
  }

  @Override
  public Traits traits() {
    Traits traits =
        Traits.of(
                "tv",
                Traits.Steps.CONVERGE,
                Quantity.ALPHA,
                Quantity.OPTIMALITY,
                Quantity.RELATIVE_CHANGE,
                Quantity.NOISE_ESTIMATE)
            .limitedTo(100_000)
            .startingWarm()
            .takingWeights();
    return options.alpha.isPresent() ? traits : traits.takingNoiseLevel();
  }

  @Override
  public Solver withNoise(Noise noise) {
    return options.alpha.isPresent()
        ? Solver.super.withNoise(noise)
        : discrepancy(noise, options.tau);
  }

  @Override
  public Model model() {
    return new ResidualModel(problem);
  }

  /** A tolerance of 3e-6 for a signal, and 2e-3 for an image. */
  @Override
  public StoppingRule defaultRule() {
    return Stop.tolerance(tolerance());
  }

  double tolerance() {
    return variation.isSignal() ? 3e-6 : 2e-3;
  }

  @Override
  public Iteration newIteration() {
    return new PrimalDual(this, new double[problem.unknowns()]);
  }
}
