package io.wellposed.integral;

import io.wellposed.Iteration;
import io.wellposed.Model;
import io.wellposed.Noise;
import io.wellposed.Quantity;
import io.wellposed.Solver;
import io.wellposed.StopReason;
import io.wellposed.StoppingRule;
import io.wellposed.Traits;
import io.wellposed.internal.Require;
import io.wellposed.internal.kernel.Vectors;
import io.wellposed.stop.Stop;
import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/**
 * Collocation for equations of Volterra's type on an interval from 0, with the level for the only
 * parameter. It suits data that can be had at any point, and whose noise has a known bound: norms
 * of data, residuals and noise are maximum norms. Use {@link Stop#levelDiscrepancy}; without a
 * bound, the default rule takes the least product of level and residual norm, once half of the data
 * is fitted.
 *
 * <p>Each level has its own check points, nine times as dense as its nodes, and b lists those of
 * all levels. An iterate's residual norm is that on its own points, and a solution's that on all.
 * The length of x changes with the level.
 *
 * <p>U. Hamarik and U. Kangro, "On self-regularization of ill-posed problems in Banach spaces by
 * projection methods", in New Trends in Parameter Identification for Mathematical Models (2018).
 */
public final class VolterraCollocation implements FunctionSolver {
  /** A kind of trial functions with their operator. */
  interface Family {
    double[] checkPoints(int level);

    /** The coefficients for data on those points. */
    double[] solve(int level, double[] data);

    double stability(int level);

    DoubleUnaryOperator function(double[] x);

    /** The operator applied to that function. */
    DoubleUnaryOperator image(double[] x);
  }

  private final Family family;
  private final int[] levels;
  private final double[] points;

  private VolterraCollocation(Family family, int[] levels) {
    this.family = family;
    this.levels = levels;
    points =
        Arrays.stream(levels)
            .mapToObj(family::checkPoints)
            .flatMapToDouble(Arrays::stream)
            .toArray();
  }

  /**
   * The derivative of data that vanish at 0, by lines on up to 4096 cells. A level takes linear
   * time.
   */
  public static VolterraCollocation derivative(double end) {
    return new VolterraCollocation(
        new Splines(new Interval(0, end), null), Checked.defaultLevels(4096));
  }

  /**
   * {@code integral from 0 to s of K(s, t) f(t) dt = g(s)}, for a smooth kernel that is not 0 where
   * s = t, by lines on up to 256 cells. A level takes quadratic time.
   */
  public static VolterraCollocation splines(DoubleBinaryOperator kernel, double end) {
    return new VolterraCollocation(
        new Splines(new Interval(0, end), Checked.ofTwo("the kernel", kernel)),
        Checked.defaultLevels(256));
  }

  /**
   * The cordial equation {@code integral from 0 to 1 of x^exponent f(s x) dx = g(s)}, by
   * polynomials up to the degree 128.
   *
   * @param exponent above -1
   */
  public static VolterraCollocation cordial(double exponent, double end) {
    return new VolterraCollocation(
        new Polynomials(new Interval(0, end), exponent, null), Checked.defaultLevels(128));
  }

  /** The same with a smooth factor {@code K(s, s x)} under the integral, up to the degree 64. */
  public static VolterraCollocation cordial(
      DoubleBinaryOperator kernel, double exponent, double end) {
    return new VolterraCollocation(
        new Polynomials(new Interval(0, end), exponent, Checked.ofTwo("the kernel", kernel)),
        Checked.defaultLevels(64));
  }

  /**
   * Sets the rising numbers of cells, or degrees. By default there are about four for each
   * doubling.
   */
  public VolterraCollocation levels(int... rising) {
    return new VolterraCollocation(family, Checked.levels(rising, 1 << 20));
  }

  @Override
  public double[] points() {
    return points.clone();
  }

  @Override
  public DoubleUnaryOperator function(double[] x) {
    Require.atLeast("the length of x", x.length, 2);
    return family.function(Require.finite("x", x.clone()));
  }

  @Override
  public Traits traits() {
    return Traits.of("collocation", Traits.Steps.REGULARIZE, Quantity.LEVEL, Quantity.STABILITY)
        .takingNoiseLevel();
  }

  @Override
  public Solver withNoise(Noise noise) {
    return withDefaultRule(Stop.levelDiscrepancy(noise));
  }

  @Override
  public Model model() {
    return new NormedModel(
        points.length,
        2,
        Double.POSITIVE_INFINITY,
        (x, y) -> Vectors.copy(Arrays.stream(points).map(family.image(x)).toArray(), y),
        () -> 1);
  }

  @Override
  public StoppingRule defaultRule() {
    return Stop.minimumOf(
        it ->
            it.residualNorm() <= it.dataNorm() / 2
                ? it.get(Quantity.LEVEL) * it.residualNorm()
                : Double.NaN,
        Integer.MAX_VALUE);
  }

  @Override
  public Iteration newIteration() {
    return new Iteration(this, new double[2]) {
      private double[] data = {};
      private int used;

      @Override
      protected void begin(double[] b) {
        data = b;
        used = 0;
        replaceX(new double[2]);
        reportResidualNorm(dataNorm());
        report(Quantity.LEVEL, 0);
        report(Quantity.STABILITY, 0);
        if (dataNorm() == 0) {
          end(StopReason.CONVERGED);
        }
      }

      @Override
      protected void step() {
        int level = levels[index() - 1];
        double[] own = family.checkPoints(level);
        double[] residual = Arrays.copyOfRange(data, used, used + own.length);
        used += own.length;
        double[] x = family.solve(level, residual);
        Require.that(
            Double.isFinite(Vectors.norm(x)),
            "level " + level + " is singular; the kernel must not vanish where s = t");
        replaceX(x);
        Vectors.axpy(-1, Arrays.stream(own).map(family.image(x)).toArray(), residual);
        reportResidualEstimate(Vectors.largest(residual));
        report(Quantity.LEVEL, level);
        report(Quantity.STABILITY, family.stability(level));
        if (residualNorm() <= 1e-12 * dataNorm()) {
          end(StopReason.CONVERGED);
        } else if (index() == levels.length) {
          end(StopReason.UNCONFIRMED);
        }
      }
    };
  }
}
