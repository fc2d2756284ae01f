package io.wellposed.integral;

import io.wellposed.Iteration;
import io.wellposed.Model;
import io.wellposed.Progress;
import io.wellposed.Quantity;
import io.wellposed.StopReason;
import io.wellposed.StoppingRule;
import io.wellposed.Traits;
import io.wellposed.internal.Lazy;
import io.wellposed.internal.Require;
import io.wellposed.internal.Text;
import io.wellposed.internal.kernel.Vectors;
import io.wellposed.operator.LinearOperator;
import io.wellposed.stop.Stop;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/**
 * Symm's equation {@code integral of log |curve(t) - curve(s)| u(s) ds = f(t)} over one period: the
 * Dirichlet problem of Laplace's equation by a single layer. The data are n samples, at t = 0, 1/n,
 * ..., and norms are root mean squares.
 *
 * <p>Two sizes regularise. The shape enters through its m lowest frequencies, at the cost of one LU
 * factorisation. The iterates are the solution cut down to ever more frequencies, whose number is
 * the {@link Quantity#LEVEL}: 1, 3, 5, ..., and from 201 on 2% more each. New data take O(n log n +
 * m^2) time.
 *
 * <p>S. G. Solodky and E. V. Lebedeva, "Error bounds of a fully discrete projection method for
 * Symm's integral equation", Comput. Methods Appl. Math. 7 (2007).
 */
public final class SymmEquation implements FunctionSolver {
  private final ClosedCurve curve;
  private final int n;
  private final int m;
  private final Lazy<SymmSystem> system;
  private final Lazy<Scheme> scheme;

  private SymmEquation(ClosedCurve curve, int n, int m) {
    this.curve = curve;
    this.n = n;
    this.m = m;
    system = new Lazy<>(() -> new SymmSystem(m, curve.logKernel(m), n));
    scheme = new Lazy<>(() -> Waves.scheme(system.get().operator()));
  }

  /**
   * The equation for so many samples, with as many modes as resolve the shape, up to 257.
   *
   * @throws IllegalArgumentException if the curve's capacity is 1, within 0.1%
   */
  public static SymmEquation of(ClosedCurve curve, int samples) {
    Require.atLeast("the number of samples", samples, 3);
    curve.requireRegular();
    return new SymmEquation(
        curve, samples, samples <= curve.modes() ? samples : curve.modes() - 1 + curve.modes() % 2);
  }

  /**
   * Sets m: an odd number, or that of the samples, which gives collocation. For a measured curve,
   * fewer modes keep its noise out.
   */
  public SymmEquation shapeModes(int modes) {
    Require.that(
        modes == n || (modes > 0 && modes < n && modes % 2 == 1),
        "the modes must be odd and below " + n + ", or equal to it, but are " + modes);
    return new SymmEquation(curve, n, modes);
  }

  @Override
  public double[] points() {
    return Waves.points(n);
  }

  @Override
  public FourierSeries function(double[] x) {
    return FourierSeries.of(Require.length("x", x, n, "columns"));
  }

  /** The density for each unit of arc length, as a function of t: u over the curve's speed. */
  public DoubleUnaryOperator density(double[] x) {
    FourierSeries u = function(x);
    return t -> u.applyAsDouble(t) / curve.speed(t);
  }

  @Override
  public Traits traits() {
    return Traits.of(
        "symm",
        Traits.Steps.REGULARIZE,
        Quantity.LEVEL,
        Quantity.GAIN,
        Quantity.DEGREES_OF_FREEDOM);
  }

  @Override
  public Model model() {
    return scheme.get().model(() -> 1);
  }

  /** The level with the least GCV function, in which a degree of freedom counts 1.4 times. */
  @Override
  public StoppingRule defaultRule() {
    return Stop.minimumOf(this::score, Integer.MAX_VALUE);
  }

  /** A few data say little about their noise, so there a level must fit half of them. */
  private double score(Progress it) {
    double spare = n - 1.4 * it.get(Quantity.LEVEL);
    if (isExact(it) && it.get(Quantity.LEVEL) < n) {
      return 0;
    }
    return spare > 0 && (n >= 32 || it.residualNorm() <= it.dataNorm() / 2)
        ? it.residualNorm() / spare
        : Double.NaN;
  }

  private static boolean isExact(Progress it) {
    return it.residualNorm() <= 4 * Vectors.EPSILON * it.dataNorm();
  }

  @Override
  public Optional<String> warning() {
    double dropped = curve.dropped(m);
    return dropped > 1e-3
        ? Optional.of(
            m
                + " modes leave "
                + Text.brief(dropped)
                + " of the shape's kernel unresolved; a smooth curve needs more, and a corner is outside the theory.")
        : Optional.empty();
  }

  @Override
  public Iteration newIteration() {
    double[] x = new double[n];
    LinearOperator embedding = Waves.embedding(n);
    LinearOperator lowest = Waves.scheme(system.get().lowest()).operator();
    return new Iteration(this, x) {
      private final double[] tails = new double[n + 1];
      private double[] data = {};
      private double[] full = {};
      private int level;

      @Override
      protected void begin(double[] b) {
        data = scheme.get().analysis().apply(b);
        full = embedding.applyAdjoint(system.get().solve(embedding.apply(data)));
        for (int i = n - 1; i >= 0; i--) {
          tails[i] = Vectors.hypot(tails[i + 1], data[i]);
        }
        Arrays.fill(x, 0);
        level = 0;
        publish();
      }

      @Override
      protected void step() {
        int next = Math.min(n, level == 0 ? 1 : level + 2 * Math.max(1, level / 100));
        System.arraycopy(full, level, x, level, next - level);
        level = next;
        publish();
      }

      /** From m on, the residual is the data's tail. */
      private void publish() {
        double within = level >= m ? 0 : Vectors.distance(lowest.apply(Arrays.copyOf(x, m)), data);
        reportResidualEstimate(Vectors.hypot(within, tails[Math.max(level, m)]));
        report(Quantity.LEVEL, level);
        report(Quantity.DEGREES_OF_FREEDOM, level);
        report(Quantity.GAIN, (double) level * level);
        if (level == n || isExact(this)) {
          end(StopReason.CONVERGED);
        }
      }
    };
  }
}
