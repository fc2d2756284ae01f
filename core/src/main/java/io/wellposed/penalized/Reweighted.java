package io.wellposed.penalized;

import io.wellposed.Iteration;
import io.wellposed.Model;
import io.wellposed.Quantity;
import io.wellposed.Solver;
import io.wellposed.StopReason;
import io.wellposed.StoppingRule;
import io.wellposed.Traits;
import io.wellposed.internal.Lazy;
import io.wellposed.internal.Require;
import io.wellposed.internal.Settings;
import io.wellposed.internal.kernel.Vectors;
import io.wellposed.internal.model.AlphaGrid;
import io.wellposed.internal.model.Entries;
import io.wellposed.internal.model.LeastSquares;
import io.wellposed.internal.model.Reduction;
import io.wellposed.internal.model.ResidualModel;
import io.wellposed.internal.model.Spectrum;
import io.wellposed.operator.LinearOperator;
import io.wellposed.stop.Stop;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Regularisation by {@code min |b - A x|^2 + alpha sum (d^2 + eps^2)^(q/2)} over the differences d
 * = L x, by iterated reweighting. A q below 1 gives sharper jumps than total variation. The problem
 * is then not convex: the answer is a local minimum, and the residual can jump with alpha.
 *
 * <p>With a fixed alpha, an iterate is one reweighting, and {@link Quantity#OPTIMALITY} is the
 * relative change of x or, if that is more, the share of the objective that the last step has
 * removed. Otherwise it is 30 of them from equal weights, for an alpha that falls by a factor 0.7 a
 * step. Each takes a Cholesky factorisation, so the full form suits a few hundred unknowns.
 *
 * <p>S. Morigi, L. Reichel and F. Sgallari, "Fractional Tikhonov regularization with a nonlinear
 * penalty term", J. Comput. Appl. Math. 324 (2017).
 */
public final class Reweighted implements Solver {
  static final double RATIO = 0.7;

  /** Zeros stand for the defaults. */
  static final class Options extends Settings<Options> {
    double q = 0.6;
    double exponent = 1;
    double jumpSize;
    double smoothing;
    OptionalDouble alpha = OptionalDouble.empty();
    @Nullable AlphaGrid range;
    @Nullable LinearOperator penalty;
    boolean growing;
    int krylovSteps;
  }

  final LeastSquares problem;
  final Lazy<Spectrum> spectrum;
  final Options options;

  /** The matrix of the misfit, for each exponent that was asked for. */
  private final Map<Double, Lazy<double[][]>> hessians;

  private Reweighted(
      LeastSquares problem,
      Lazy<Spectrum> spectrum,
      Map<Double, Lazy<double[][]>> hessians,
      Options options) {
    this.hessians = hessians;
    this.problem = problem;
    this.spectrum = spectrum;
    this.options = options;
  }

  /** The method for an operator, which must not map constants to zero. */
  public static Reweighted of(LinearOperator operator) {
    LeastSquares problem = new LeastSquares(operator);
    return new Reweighted(
        problem, new Lazy<>(() -> Spectrum.of(problem)), new ConcurrentHashMap<>(), new Options());
  }

  private Reweighted with(Consumer<Options> change) {
    return new Reweighted(problem, spectrum, hessians, options.with(change));
  }

  /** The rows of {@code (A'A)^((a+1)/2)}, which must not be changed. */
  double[][] hessian() {
    return hessians.computeIfAbsent(options.exponent, a -> new Lazy<>(this::formHessian)).get();
  }

  private double[][] formHessian() {
    int n = problem.unknowns();
    DataTerm term =
        new DataTerm.Filtered(
            Reduction.of(spectrum.get(), new double[problem.dataSize()]), options.exponent);
    Entries.requireRoom(n, n);
    return Lazy.tabulate(n, 4L * n * n, j -> term.timesH(Vectors.unit(n, j)));
  }

  /** Sets q, strictly between 0 and 2. The default is 0.6, and 1 is smoothed total variation. */
  public Reweighted q(double value) {
    return with(it -> it.q = Require.between("q", value, 0, 2));
  }

  /** Fixes alpha. */
  public Reweighted alpha(double value) {
    return with(it -> it.alpha = OptionalDouble.of(Require.positive("alpha", value)));
  }

  /** Limits the path. A pick at either end has the reason {@link StopReason#ON_BOUNDARY}. */
  public Reweighted range(double largestAlpha, double smallestAlpha) {
    return with(
        it -> {
          it.alpha = OptionalDouble.empty();
          it.range = AlphaGrid.ofRatio(largestAlpha, smallestAlpha, RATIO);
        });
  }

  /** Sets L, which has the first differences by default. For an image, take its gradient. */
  public Reweighted penalty(LinearOperator penalty) {
    problem.withPenalty(penalty); // A penalty of the wrong size fails now.
    return with(it -> it.penalty = penalty);
  }

  /**
   * Sets the typical size of a jump, for which the first weights are made. The default is a fifth
   * of the largest entry of {@code A'b / |A|^2}.
   */
  public Reweighted jumpSize(double size) {
    return with(it -> it.jumpSize = Require.positive("the jump size", size));
  }

  /** Sets eps, which is a hundredth of the jump size by default. */
  public Reweighted smoothing(double eps) {
    return with(it -> it.smoothing = Require.positive("the smoothing", eps));
  }

  /**
   * Weights the squared residual by {@code (A A')^((a-1)/2)}. The default is 1.
   *
   * @param a above 0 and at most 1
   */
  public Reweighted misfitExponent(double a) {
    return with(it -> it.exponent = Require.upTo("the exponent", a, 0, 1));
  }

  /**
   * Works in a generalised Krylov space, which gains a dimension with each reweighting. It starts
   * again from x at 200. With an exponent of 1 that needs no decomposition. Edges sharpen slowly.
   */
  public Reweighted growing() {
    return with(
        it -> {
          it.growing = true;
          it.krylovSteps = 0;
        });
  }

  /**
   * Works in a Krylov space of a fixed dimension, without a decomposition. That space is smooth, so
   * a small one gives no better x than Tikhonov's method.
   */
  public Reweighted reduced(int krylovSteps) {
    return with(
        it -> {
          it.growing = false;
          it.krylovSteps = Require.atLeast("the Krylov steps", krylovSteps, 1);
        });
  }

  @Override
  public Traits traits() {
    return options.alpha.isPresent()
        ? Traits.of(
                "lq",
                Traits.Steps.CONVERGE,
                Quantity.ALPHA,
                Quantity.ROOT_OBJECTIVE,
                Quantity.OPTIMALITY)
            .limitedTo(2000)
            .startingWarm()
        : Traits.of(
            "lq",
            Traits.Steps.PATH,
            Quantity.ALPHA,
            Quantity.GAIN,
            Quantity.PENALTY_NORM,
            Quantity.INNER_STEPS);
  }

  @Override
  public Model model() {
    return new ResidualModel(problem) {
      @Override
      public OptionalDouble optimality(double[] x, double[] b) {
        if (options.alpha.isEmpty() || options.krylovSteps > 0) {
          return OptionalDouble.empty();
        }
        Reweighter next = new Reweighter(Reweighted.this, x.clone());
        next.load(b, () -> false);
        return OptionalDouble.of(next.slack(options.alpha.getAsDouble()));
      }
    };
  }

  /** {@link Stop#automatic()}, or a tolerance of 1e-6 for a fixed alpha. */
  @Override
  public StoppingRule defaultRule() {
    if (options.alpha.isPresent()) {
      return Stop.tolerance(1e-6);
    }
    return Stop.automatic();
  }

  @Override
  public Iteration newIteration() {
    double[] x = new double[problem.unknowns()];
    return options.alpha.isPresent() ? new Reweighting(this, x) : new ReweightedPath(this, x);
  }
}
