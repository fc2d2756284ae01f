package io.wellposed.iterative;

import static io.wellposed.internal.kernel.Vectors.axpy;
import static io.wellposed.internal.kernel.Vectors.norm;

import io.wellposed.Iteration;
import io.wellposed.Projection;
import io.wellposed.Quantity;
import io.wellposed.StopReason;
import io.wellposed.Traits;
import io.wellposed.internal.Counted;
import io.wellposed.internal.Require;
import io.wellposed.internal.Roots;
import io.wellposed.internal.model.LeastSquares;
import io.wellposed.internal.model.Scout;
import io.wellposed.internal.picard.Advice;
import io.wellposed.operator.LinearOperator;
import io.wellposed.operator.Matrix;
import java.util.Arrays;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.Function;

/**
 * Landweber's iteration and its relatives, {@code x <- P(x + omega A'M (b - A x))}, with a
 * projection P and a diagonal M. They are robust but slow: where {@link Lsqr} takes ten steps, they
 * may take thousands. With an M, the limit minimises the residual weighted by M, while the reported
 * residual stays unweighted.
 *
 * <p>L. Landweber, "An iteration formula for Fredholm integral equations of the first kind", Amer.
 * J. Math. 73 (1951). H. Mesgarani and Y. Azari, "Numerical investigation of Fredholm integral
 * equation of the first kind with noisy data", Math. Sci. 13 (2019).
 */
public final class Landweber extends IterativeSolver<Landweber> {
  private final String name;
  private final StepRule rule;
  private final OptionalDouble stepSize;

  private Landweber(LeastSquares problem, String name, StepRule rule, OptionalDouble stepSize) {
    super(problem);
    this.name = name;
    this.rule = rule;
    this.stepSize = stepSize;
  }

  /** Landweber's own iteration, with M = I. */
  public static Landweber of(LinearOperator operator) {
    return new Landweber(
        new LeastSquares(operator), "landweber", StepRule.CONSTANT, OptionalDouble.empty());
  }

  /** Cimmino's method, which averages the projections on all rows. */
  public static Landweber cimmino(Matrix matrix) {
    return scaled(matrix, "cimmino", counted -> RowScaling.cimmino(matrix, counted));
  }

  /** Component averaging (CAV): Cimmino's method with longer steps for a sparse matrix. */
  public static Landweber componentAveraging(Matrix matrix) {
    return scaled(matrix, "cav", counted -> RowScaling.componentAveraging(matrix, counted));
  }

  /** The iteration with a diagonal M of your own, as for an operator that has no entries. */
  public static Landweber simultaneous(LinearOperator operator, double[] diagonalOfM) {
    double[] roots = Require.copyOf("M", diagonalOfM, operator.rows(), "rows");
    Arrays.setAll(roots, i -> Math.sqrt(Require.nonNegative("M[" + i + "]", roots[i])));
    return scaled(operator, "sirt", counted -> RowScaling.positive(roots));
  }

  private static Landweber scaled(
      LinearOperator operator, String name, Function<Counted, double[]> factors) {
    LeastSquares problem = new LeastSquares(operator).withRowScaling(factors);
    return new Landweber(problem, name, StepRule.CONSTANT, OptionalDouble.empty());
  }

  /**
   * Fixes omega. With s the norm of {@code sqrt(M) A}, the iteration converges below 2/s^2, and
   * above that it ends as {@link StopReason#DIVERGED}. The default is 1/s^2, or 1.9/s^2 with an M.
   */
  public Landweber stepSize(double omega) {
    return new Landweber(
        problem,
        name,
        StepRule.CONSTANT,
        OptionalDouble.of(Require.positive("the step size", omega)));
  }

  /** Chooses omega by a rule, in place of a fixed step size. */
  public Landweber stepRule(StepRule stepRule) {
    return new Landweber(problem, name, Objects.requireNonNull(stepRule), OptionalDouble.empty());
  }

  /** Keeps every iterate in a convex set, such as {@code Bounds.nonnegative()}. */
  public Landweber within(Projection set) {
    return on(problem.withProjection(set));
  }

  /** Makes steps cheap for a long stream; see {@link KrylovSolver#inSingularBasis()}. */
  public Landweber inSingularBasis() {
    return on(problem.inSingularBasis());
  }

  @Override
  Landweber on(LeastSquares other) {
    Require.that(
        other.rowScaling().isNone() || other.alpha().orElse(0) == 0,
        name + " scales the rows, which would change the meaning of alpha; use landweber or lsqr");
    return new Landweber(other, name, rule, stepSize);
  }

  @Override
  public Traits traits() {
    return problem.traits(name).takingWeights().reporting(Quantity.STEP_SIZE).allowingFailure();
  }

  @Override
  public Iteration newIteration() {
    return new State();
  }

  /** The root in (0, 1) of {@code (2k - 1) z^(k-1) = 1 + z + ... + z^(k-2)}, for k from 2 on. */
  static double diminishingRoot(int k) {
    return Roots.find(
        z -> (2.0 * k - 1) * Math.pow(z, k - 1) + Math.expm1((k - 1) * Math.log(z)) / (1 - z),
        0.1,
        1 - 0.1 / k,
        1e-16);
  }

  private final class State extends LeastSquaresIteration {
    private final double[] image = new double[rule == StepRule.LINE_SEARCH ? r.length : 0];
    private double operatorNorm;
    private double firstResidual;

    State() {
      super(Landweber.this, Landweber.this.problem, Cure.NONE);
    }

    @Override
    void prepare(double residualNorm) {
      operatorNorm = stepSize.isPresent() ? 0 : problem.systemNorm();
      firstResidual = residualNorm;
      report(Quantity.STEP_SIZE, 0);
    }

    @Override
    protected void step() {
      double previous = systemResidual;
      double omega = stepSize.isPresent() ? stepSize.getAsDouble() : byRule(index() - 1);
      axpy(omega, gradient, x);
      problem.project(x);
      residualAndGradient();
      gain += omega;
      report(Quantity.STEP_SIZE, omega);
      publishExact(freeGradientNorm(), operatorNorm);
      boolean mayRise = rule == StepRule.LEAST_ERROR || rule == StepRule.LINE_SEARCH;
      endIfResidualExceeds(mayRise ? 1000 * firstResidual : previous);
    }

    @Override
    Advice advise(Scout from, double[] b) {
      boolean isFilter =
          !problem.isConstrained() && problem.rowScaling().isNone() && rule != StepRule.LEAST_ERROR;
      return isFilter ? from.gain(b, Scout.LANDWEBER) : from.residual(b);
    }

    private double byRule(int k) {
      double unit = 1 / (operatorNorm * operatorNorm);
      return switch (rule) {
        case CONSTANT -> problem.rowScaling().isNone() ? unit : 1.9 * unit;
        case LEAST_ERROR -> Math.pow(systemResidual / norm(gradient), 2);
        case LINE_SEARCH -> {
          operator.apply(gradient, image);
          yield Math.pow(norm(gradient) / norm(image), 2);
        }
        case DIMINISHING, DIMINISHING_LONG -> {
          if (k < 2) {
            yield Math.sqrt(2) * unit;
          }
          double z = diminishingRoot(k);
          yield 2
              * (1 - z)
              * unit
              / (rule == StepRule.DIMINISHING ? 1 : Math.pow(1 - Math.pow(z, k), 2));
        }
      };
    }
  }
}
