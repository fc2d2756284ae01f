package io.wellposed.integral;

import io.wellposed.Noise;
import io.wellposed.StoppingRule;
import io.wellposed.internal.Require;
import io.wellposed.iterative.KrylovReduction;
import io.wellposed.iterative.Landweber;
import io.wellposed.spectral.Tikhonov;
import io.wellposed.stop.Stop;
import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The equation {@code integral of K(s, t) f(t) dt = g(s)} for an unknown function f. Choosing a
 * discretisation gives a solver:
 *
 * <pre>
 *   Discretization solver = IntegralEquation.of((s, t) -&gt; Math.exp(s * t), 0, 1).collocation(30);
 *   DoubleUnaryOperator f = solver.function(solver.solve(g).x());</pre>
 *
 * <p>Immutable. A function that is not finite is refused with the point. The kernel should be
 * smooth. For {@link #collocation}, {@link #samples} and {@link #cells}, it may have a kink, a jump
 * or a singularity like Abel's where s = t.
 */
public final class IntegralEquation {
  private static final int DEFAULT_DEGREES = 64;

  final DoubleBinaryOperator kernel;
  final Interval unknown;
  final Interval data;
  final boolean isVolterra;
  final @Nullable DoubleUnaryOperator multiple;

  private IntegralEquation(
      DoubleBinaryOperator kernel,
      Interval unknown,
      Interval data,
      boolean isVolterra,
      @Nullable DoubleUnaryOperator multiple) {
    Require.that(
        unknown.equals(data) || (!isVolterra && multiple == null),
        "this equation needs its data on the interval of f, " + unknown + ", not on " + data);
    this.kernel = kernel;
    this.unknown = unknown;
    this.data = data;
    this.isVolterra = isVolterra;
    this.multiple = multiple;
  }

  /** Fredholm's equation of the first kind, with s and t in one interval. */
  public static IntegralEquation of(DoubleBinaryOperator kernel, double from, double to) {
    return new IntegralEquation(
        Checked.ofTwo("the kernel", kernel),
        new Interval(from, to),
        new Interval(from, to),
        false,
        null);
  }

  /** Volterra's, whose integral ends at s. */
  public static IntegralEquation volterra(DoubleBinaryOperator kernel, double from, double to) {
    return new IntegralEquation(
        Checked.ofTwo("the kernel", kernel),
        new Interval(from, to),
        new Interval(from, to),
        true,
        null);
  }

  /** Gives s an interval of its own. */
  public IntegralEquation dataOn(double from, double to) {
    return new IntegralEquation(kernel, unknown, new Interval(from, to), isVolterra, multiple);
  }

  /** Adds {@code r(s) f(s)} to the integral: the second kind, or the third if r has zeros. */
  public IntegralEquation plusMultiple(DoubleUnaryOperator r) {
    return new IntegralEquation(kernel, unknown, data, isVolterra, Checked.of("the factor", r));
  }

  /**
   * For data that can be had at any point: f is a sum of so many Legendre polynomials, and the data
   * are taken at as many Gauss nodes. For an analytic kernel, 10 to 30 are enough. The method is
   * Tikhonov's.
   */
  public Discretization collocation(int size) {
    return tikhonov(
        LegendreSchemes.collocation(this, Quadrature.gauss(size, data.from(), data.to()), size));
  }

  /**
   * For data at given points, in any order, with 64 Legendre polynomials. With a multiple, which
   * does not smooth, there are at most twice the root of the number of points.
   */
  public Discretization samples(double[] points) {
    int count = (int) Arrays.stream(points).distinct().count();
    return samples(
        points,
        multiple == null
            ? DEFAULT_DEGREES
            : (int) Math.min(Math.min(DEFAULT_DEGREES, count), 2 * Math.sqrt(count)));
  }

  /**
   * The same with so many polynomials. In the norm of the data, a sample counts by the length of
   * the stretch that is nearest to it.
   */
  public Discretization samples(double[] points, int size) {
    return tikhonov(
        LegendreSchemes.collocation(
            this, Quadrature.ofSamples(points, data), Require.atLeast("the size", size, 1)));
  }

  /**
   * For data at given points, and an f that is constant on each of so many equal cells. An unknown
   * is f's value times the root of the cell's length. So unlike with polynomials, a {@linkplain
   * Discretization#method method} that keeps x nonnegative, sparse or of little variation does the
   * same for f.
   */
  public Discretization cells(double[] points, int count) {
    return tikhonov(
        Collocation.cells(
            this,
            Quadrature.ofSamples(points, data),
            Require.atLeast("the number of cells", count, 1)));
  }

  /**
   * Projected Tikhonov regularisation: only the first few Legendre moments of the data are fitted,
   * typically 3 to 5. Norms of data, residuals and noise are those of the moments, so give the
   * noise per sample, or as the norm of its moments. The data are taken at 64 Gauss nodes or more.
   *
   * <p>B. Neggal, N. Boussetila and F. Rebbani, "Projected Tikhonov regularization method for
   * Fredholm integral equations of the first kind", J. Inequal. Appl. (2016).
   */
  public Discretization moments(int count) {
    return tikhonov(
        LegendreSchemes.moments(
            this,
            Quadrature.gauss(Math.max(DEFAULT_DEGREES, 2 * count), data.from(), data.to()),
            count));
  }

  /** The same for data at many more points than moments, which cover their interval. */
  public Discretization moments(int count, double[] points) {
    return tikhonov(LegendreSchemes.moments(this, Quadrature.ofSamples(points, data), count));
  }

  /**
   * Steps on {@code N = 2^level} equal cells, for a smooth kernel that is kept in (level + 2) N / 2
   * Haar coefficients. The data are averages over the cells. The accuracy is of first order at
   * best. The method is Tikhonov's in a Krylov space of up to 200 dimensions, or Landweber's if
   * there is a {@linkplain #plusMultiple multiple}.
   *
   * <p>S. V. Pereverzev, E. Schock and S. G. Solodky, "On the efficient discretization of integral
   * equations of the third kind", J. Integral Equations Appl. 11 (1999).
   */
  public Discretization haar(int level) {
    return haar(new HaarCross(this, level, null), level);
  }

  /**
   * The same for a kernel with kinks, whose averages come exactly from a function whose mixed
   * derivative it is.
   */
  public Discretization haar(int level, DoubleBinaryOperator primitive) {
    return haar(new HaarCross(this, level, Checked.ofTwo("the primitive", primitive)), level);
  }

  private Discretization haar(HaarCross cross, int level) {
    int rankBound = Math.min(200, (1 << (level / 2)) + (1 << ((level - 1) / 2)));
    return new Discretization(
        cross.scheme(),
        a -> multiple == null ? KrylovReduction.of(a, rankBound, Tikhonov::of) : Landweber.of(a),
        "");
  }

  /**
   * The rule for Landweber's iteration on {@link #haar}: the discrepancy principle with tau = 1.1,
   * in which the operator's error {@code eta = level / 2^level} counts as noise, and a cap on the
   * steps. It presumes an operator and data of norm about 1.
   *
   * @param noiseNorm that of the data, or 0
   * @param smoothness p, at least 1, for an f in the range of {@code (A'A)^(p/2)}; 1 if unknown
   * @param capFactor the run ends one step after this times {@code eta^(-2/(p+1))}; try 10
   */
  public static StoppingRule haarRule(
      int level, double noiseNorm, double smoothness, double capFactor) {
    Require.that(smoothness >= 1, "the smoothness must be at least 1, but is " + smoothness);
    double eta =
        Math.scalb((double) Require.atLeast("the level", level, 1), -level)
            + Require.nonNegative("the noise norm", noiseNorm);
    double cap =
        Require.positive("the cap's factor", capFactor) * Math.pow(eta, -2 / (smoothness + 1));
    return Stop.discrepancy(Noise.norm(eta), 1.1)
        .or(Stop.when(it -> it.index() > cap))
        .or(Stop.maxSteps((int) (cap + 1)));
  }

  private static Discretization tikhonov(Scheme scheme) {
    return new Discretization(scheme, Tikhonov::of, "");
  }
}
