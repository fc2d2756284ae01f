package io.wellposed.integral;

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
import io.wellposed.internal.kernel.Norms;
import io.wellposed.internal.kernel.Vectors;
import io.wellposed.internal.model.Confirmation;
import io.wellposed.internal.model.LeastSquares;
import io.wellposed.internal.model.Scouting;
import io.wellposed.internal.picard.Advice;
import io.wellposed.operator.LinearOperator;
import io.wellposed.stop.Stop;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Projection methods: an iterate is the solution in a subspace, with no penalty, and the dimension
 * regularises. They suit mildly ill-posed problems. With a noise level, use {@link
 * Stop#levelDiscrepancy}, or the plain principle for {@link #leastResidual}.
 *
 * <p>A level of dimension n costs n products and O(m n^2) time, once for all data. A singular one
 * is skipped, and levels that run out end as {@link StopReason#UNCONFIRMED}. The {@link
 * Quantity#GAIN} is the squared norm of the map from b to x in the Euclidean case.
 *
 * <p>U. Hamarik and U. Kangro, "On self-regularization of ill-posed problems in Banach spaces by
 * projection methods", in New Trends in Parameter Identification for Mathematical Models (2018).
 */
public final class SelfRegularization implements Solver {
  private final LinearOperator a;
  private final @Nullable Spaces trial;
  private final @Nullable Spaces test;
  private final int[] dimensions;
  private final double p;
  private final List<Lazy<Optional<Level>>> levels;
  private final LeastSquares problem;
  private final Lazy<Double> norm;

  private SelfRegularization(
      LinearOperator a, @Nullable Spaces trial, @Nullable Spaces test, int[] dimensions, double p) {
    Require.shape(a.rows(), a.columns());
    this.a = a;
    problem = new LeastSquares(a);
    this.trial = trial;
    this.test = test;
    this.dimensions = dimensions;
    this.p = p;
    levels =
        Arrays.stream(dimensions)
            .mapToObj(n -> new Lazy<>(() -> Level.of(a, trial, test, n)))
            .toList();
    norm = new Lazy<>(() -> Require.squarable(a.norm()));
  }

  private static SelfRegularization of(
      LinearOperator a, @Nullable Spaces trial, @Nullable Spaces test) {
    return new SelfRegularization(
        a, trial, test, Checked.defaultLevels(Math.min(a.rows(), a.columns())), 2);
  }

  /** The x in the trial space with the least residual. */
  public static SelfRegularization leastResidual(LinearOperator operator, Spaces trial) {
    return of(operator, Objects.requireNonNull(trial, "trial"), null);
  }

  /** The x of least norm whose residual is orthogonal to the test space. */
  public static SelfRegularization leastError(LinearOperator operator, Spaces test) {
    return of(operator, null, Objects.requireNonNull(test, "test"));
  }

  /**
   * The x in the trial space whose residual is orthogonal to the test space. Equal spaces give
   * Galerkin's method, for a symmetric positive operator.
   */
  public static SelfRegularization projection(LinearOperator operator, Spaces trial, Spaces test) {
    return of(
        operator, Objects.requireNonNull(trial, "trial"), Objects.requireNonNull(test, "test"));
  }

  /**
   * Sets the rising dimensions. By default there are about four for each doubling, up to the full
   * one.
   */
  public SelfRegularization levels(int... rising) {
    return new SelfRegularization(
        a, trial, test, Checked.levels(rising, Math.min(a.rows(), a.columns())), p);
  }

  /**
   * Takes the p-norm for the Euclidean one: that of the residual and the noise in {@link
   * #leastResidual}, where p may be infinite, and that of x in {@link #leastError}. A level then
   * takes some Newton steps, or for an infinite p thousands of Lawson's.
   */
  public SelfRegularization norm(double exponent) {
    Require.that(trial == null || test == null, "a projection does not depend on a norm");
    Require.upTo(
        "the norm's exponent",
        exponent,
        1,
        test == null ? Double.POSITIVE_INFINITY : Double.MAX_VALUE);
    return new SelfRegularization(a, trial, test, dimensions, exponent);
  }

  @Override
  public Traits traits() {
    String name = test == null ? "least-residual" : trial == null ? "least-error" : "projection";
    Traits traits =
        Traits.of(
            name,
            Traits.Steps.REGULARIZE,
            Quantity.LEVEL,
            Quantity.STABILITY,
            Quantity.GAIN,
            Quantity.DEGREES_OF_FREEDOM);
    return test == null ? traits : traits.takingNoiseLevel();
  }

  @Override
  public Solver withNoise(Noise noise) {
    return test == null
        ? Solver.super.withNoise(noise)
        : withDefaultRule(Stop.levelDiscrepancy(noise));
  }

  @Override
  public Model model() {
    return new NormedModel(a.rows(), a.columns(), test == null ? p : 2, a::apply, norm::get);
  }

  @Override
  public StoppingRule defaultRule() {
    return Stop.automatic();
  }

  @Override
  public Iteration newIteration() {
    return new State(new double[a.columns()]);
  }

  private final class State extends Iteration implements Advice.Source {
    private final Scouting scouting = new Scouting(problem);
    private final double[] x;
    private final double[] residual = new double[dataSize()];
    private double[] data = {};
    private int next;

    State(double[] x) {
      super(SelfRegularization.this, x);
      this.x = x;
    }

    @Override
    protected void begin(double[] b) {
      data = b;
      next = 0;
      Arrays.fill(x, 0);
      publish(0, 0, 0);
      if (norm.get() == 0 || Vectors.norm(a.applyAdjoint(b)) == 0) {
        end(StopReason.CONVERGED);
      }
    }

    @Override
    protected void step() {
      while (next < dimensions.length && levels.get(next).get().isEmpty() && !isCutShort()) {
        next++;
      }
      Optional<Level> level = next < dimensions.length ? levels.get(next).get() : Optional.empty();
      if (level.isEmpty()) {
        publish(get(Quantity.LEVEL), get(Quantity.STABILITY), get(Quantity.GAIN));
      } else {
        Vectors.copy(level.get().solve(data, p, this::isCutShort), x);
        publish(dimensions[next++], level.get().stability, Math.pow(level.get().gain, 2));
      }
      boolean isFull = get(Quantity.LEVEL) == (test == null ? a.columns() : a.rows());
      if (isFull || residualNorm() <= 8 * Vectors.EPSILON * dataNorm()) {
        boolean isSolved = p != 2 || problem.confirms(x, data);
        end(
            isSolved ? StopReason.CONVERGED : StopReason.UNCONFIRMED,
            isSolved ? "" : Confirmation.DOUBT);
      } else if (next == dimensions.length) {
        end(StopReason.UNCONFIRMED);
      }
    }

    @Override
    public @Nullable Advice advice() {

      return p == 2 || test != null ? scouting.scout().residual(data) : null;
    }

    private void publish(double level, double stability, double gain) {
      copyResidual(residual);
      reportResidualNorm(Norms.of(residual, test == null ? p : 2));
      report(Quantity.LEVEL, level);
      report(Quantity.DEGREES_OF_FREEDOM, level);
      report(Quantity.STABILITY, stability);
      report(Quantity.GAIN, gain);
    }
  }
}
