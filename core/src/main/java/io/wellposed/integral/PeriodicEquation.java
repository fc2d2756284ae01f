package io.wellposed.integral;

import io.wellposed.StoppingRule;
import io.wellposed.internal.Require;
import io.wellposed.internal.Settings;
import io.wellposed.internal.Text;
import io.wellposed.iterative.Cgls;
import io.wellposed.stop.Stop;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Stream;

/**
 * A boundary integral equation of period 1, {@code integral of K(t, s) u(s) ds = f(t)}. K is a main
 * convolution kernel, plus convolution kernels times smooth periodic factors {@code a(t, s)}. The
 * operator must be injective. Immutable; each option returns a new equation.
 *
 * <p>On N samples, a product takes O(N log N) time, and conjugate gradients in the right Sobolev
 * norm need a handful of steps whatever N is. They only solve: it is N that regularises. The
 * factors are resolved on L x L points and act on M frequencies.
 *
 * <p>R. Plato and G. Vainikko, "On the fast and fully discretized solution of integral and
 * pseudo-differential equations on smooth curves", Calcolo 38 (2001).
 */
public final class PeriodicEquation {
  private static final double RESOLVED = 1e-9;
  private static final double DOUBTFUL = 1e-4;
  private static final int MOST_POINTS = 256;

  /** A kernel that is so many orders smoother than the main one, times a factor. */
  record Part(Symbol symbol, double smoother, DoubleBinaryOperator factor) {}

  static final class Options extends Settings<Options> {
    List<Part> parts = List.of();
    int band;
    int grid;
    int expansion = 2;
    boolean noisy;
  }

  final Symbol main;
  final Options options;
  private final double order;

  private PeriodicEquation(Symbol main, double order, Options options) {
    this.main = Objects.requireNonNull(main, "symbol");
    this.order = Require.finite("the order", order);
    this.options = options;
  }

  /** The convolution with a kernel whose symbol behaves like {@code k^order}. */
  public static PeriodicEquation of(Symbol symbol, double order) {
    return new PeriodicEquation(symbol, order, new Options());
  }

  /** The equation of {@link SymmEquation}, which is the better choice for noisy data. */
  public static PeriodicEquation symm(ClosedCurve curve) {
    curve.requireRegular();
    return of(SymmSystem::multiplier, -1).plusSmooth((t, s) -> Math.log(curve.chordRatio(t, s)));
  }

  private PeriodicEquation with(Consumer<Options> change) {
    return new PeriodicEquation(main, order, options.with(change));
  }

  private PeriodicEquation plus(Part part) {
    return with(it -> it.parts = Stream.concat(it.parts.stream(), Stream.of(part)).toList());
  }

  /** Adds the main kernel times a factor that is 0 where t = s. */
  public PeriodicEquation plusMain(DoubleBinaryOperator factor) {
    return plus(new Part(main, 0, Checked.ofTwo("the factor", factor)));
  }

  /** Adds another kernel, whose order is lower, times a factor. */
  public PeriodicEquation plus(Symbol symbol, double lowerOrder, DoubleBinaryOperator factor) {
    Require.between("the order", lowerOrder, Double.NEGATIVE_INFINITY, order);
    return plus(
        new Part(
            Objects.requireNonNull(symbol, "symbol"),
            order - lowerOrder,
            Checked.ofTwo("the factor", factor)));
  }

  /** Adds a smooth kernel. */
  public PeriodicEquation plusSmooth(DoubleBinaryOperator kernel) {
    return plus(
        new Part(
            k -> k == 0 ? 1 : 0, Double.POSITIVE_INFINITY, Checked.ofTwo("the kernel", kernel)));
  }

  /**
   * Fixes M and L. By default M is about {@code N^0.8} and L the root of N, but both grow, as far
   * as N or 256, until L resolves the factors. If it does not, the discretisation has a {@linkplain
   * Discretization#warning() warning}.
   */
  public PeriodicEquation sizes(int frequencies, int points) {
    Require.upTo("L", points, 1, frequencies);
    return with(
        it -> {
          it.band = frequencies;
          it.grid = points;
        });
  }

  /**
   * Sets the order of the expansion beyond the L lowest frequencies. The default is 2; a high one
   * cancels.
   */
  public PeriodicEquation expansion(int terms) {
    return with(it -> it.expansion = (int) Require.upTo("the expansion's order", terms, 0, 8));
  }

  /**
   * For measured factors: keeps only their coefficients on a hyperbolic cross, and does not raise
   * L.
   */
  public PeriodicEquation noisyFactors() {
    return with(it -> it.noisy = true);
  }

  /**
   * The solver for N samples, at t = 0, 1/N, ... Its functions are {@link FourierSeries}, and its
   * method is CGLS, run to convergence by default.
   */
  public Discretization samples(int count) {
    Require.atLeast("the number of samples", count, 4);
    Require.that(
        options.band <= count, "M is " + options.band + ", more than the " + count + " samples");
    double bits = Math.log(count) / Math.log(2);
    int grid = options.grid > 0 ? options.grid : 1 << (int) (bits / 2 + 1e-9);
    while (options.grid == 0
        && !options.noisy
        && 2 * grid <= Math.min(count, MOST_POINTS)
        && dropped(grid) > RESOLVED) {
      grid *= 2;
    }
    int band =
        options.band > 0
            ? options.band
            : Math.min(count, Math.max(4 * grid, 1 << (int) Math.ceil(0.8 * bits - 1e-9)));
    double dropped = options.noisy ? 0 : dropped(grid);
    return new Discretization(
        Waves.scheme(new PeriodicOperator(this, count, band, grid)),
        a -> Cgls.of(a).preconditioner(Waves.sobolev(count, -order)).alpha(0),
        dropped > DOUBTFUL
            ? "L = "
                + grid
                + " drops "
                + Text.brief(dropped)
                + " of a factor's norm; raise L, and with it N if need be."
            : "");
  }

  /**
   * Judged on a grid of an odd size, so that a wave that L points cannot see is not missed again.
   */
  private double dropped(int grid) {
    int size = grid <= 16 ? 45 : grid <= 64 ? 135 : 375;
    int bound = (Math.min(grid, MOST_POINTS) - 1) / 2;
    double unit = Math.hypot(main.cosine(1), main.sine(1));
    return options.parts.stream()
        .mapToDouble(
            part ->
                Waves.shareBeyond(
                    size, coefficients(part, size), bound, part.smoother == 0 ? 1 : unit))
        .max()
        .orElse(0);
  }

  static double[] coefficients(Part part, int grid) {
    return Waves.ofKernel(
        grid, (i, j) -> part.factor.applyAsDouble((double) i / grid, (double) j / grid));
  }

  /**
   * Stops once the relative residual is {@code N^(order - smoothness)}, the error of
   * discretisation.
   *
   * @param smoothness the Sobolev order of the solution, more than 1/2 above the equation's
   */
  public StoppingRule rule(double smoothness) {
    Require.between("the smoothness", smoothness, order + 0.5, Double.POSITIVE_INFINITY);
    return Stop.when(
        it -> it.residualNorm() <= Math.pow(it.dataSize(), order - smoothness) * it.dataNorm());
  }
}
