package io.wellposed.internal.model;

import static io.wellposed.internal.kernel.Vectors.EPSILON;

import io.wellposed.Bounds;
import io.wellposed.Model;
import io.wellposed.Projection;
import io.wellposed.Quantity;
import io.wellposed.Traits;
import io.wellposed.internal.Lazy;
import io.wellposed.internal.Require;
import io.wellposed.internal.Settings;
import io.wellposed.internal.kernel.Vectors;
import io.wellposed.operator.LinearOperator;
import io.wellposed.operator.LinearOperators;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The problem {@code min |W (b - A x)|^2 + alpha |L (x - prior)|^2}, with the options of an
 * iteration on it. Methods see plain least squares for the {@link #system()} {@code [W A;
 * sqrt(alpha) L]}, whose first rows are the data's. Immutable.
 */
public final class LeastSquares implements Model {
  private static final class Options extends Settings<Options> {
    OptionalDouble alpha = OptionalDouble.empty();
    double @Nullable [] start;
    double @Nullable [] prior;
    Weights weights = Weights.NONE;
    Weights rowScaling = Weights.NONE;
    @Nullable LinearOperator penalty;
    @Nullable LinearOperator preconditioner;
    @Nullable Projection projection;
    boolean reorthogonalize;
  }

  private final LinearOperator operator;
  private final Options options;
  private final LinearOperator system;
  private final Lazy<Double> dataNorm;
  private final Lazy<Double> penaltyNorm;

  public LeastSquares(LinearOperator operator) {
    this(operator, new Options(), null);
  }

  /** The norms are shared with a problem that has the same operators. */
  private LeastSquares(LinearOperator operator, Options options, @Nullable LeastSquares sibling) {
    Require.shape(operator.rows(), operator.columns());
    this.operator = operator;
    this.options = options;
    LinearOperator fit = options.rowScaling.times(options.weights.times(operator));
    LinearOperator penalty = penalty();
    system =
        root() == 0 ? fit : LinearOperators.stack(fit, LinearOperators.scaled(root(), penalty));
    dataNorm = sibling != null ? sibling.dataNorm : new Lazy<>(preconditioned(fit)::norm);
    penaltyNorm = sibling != null ? sibling.penaltyNorm : new Lazy<>(preconditioned(penalty)::norm);
  }

  private LeastSquares with(Consumer<Options> change, boolean sameOperators) {
    return new LeastSquares(operator, options.with(change), sameOperators ? this : null);
  }

  public LeastSquares withAlpha(double alpha) {
    return with(it -> it.alpha = OptionalDouble.of(Require.nonNegative("alpha", alpha)), true);
  }

  public LeastSquares withStart(double[] x) {
    return with(it -> it.start = Require.copyOf("start", x, unknowns(), "columns"), true);
  }

  public LeastSquares withPrior(double[] x) {
    return with(it -> it.prior = Require.copyOf("prior", x, unknowns(), "columns"), true);
  }

  public LeastSquares withProjection(Projection projection) {
    projection.project(new double[unknowns()]); // Bounds of the wrong length fail now.
    return with(it -> it.projection = projection, true);
  }

  /** The same data fit without constraints or a penalty. */
  public LeastSquares unconstrained() {
    return with(
        it -> {
          it.projection = null;
          it.alpha = OptionalDouble.of(0);
        },
        true);
  }

  public LeastSquares withReorthogonalization() {
    return with(it -> it.reorthogonalize = true, true);
  }

  public LeastSquares withWeights(double[] weights) {
    return with(it -> it.weights = Weights.of(weights, dataSize()), false);
  }

  /**
   * Positive factors that the method applies to the rows. Unlike weights, they are not reported.
   */
  public LeastSquares withRowScaling(double[] factors) {
    return with(it -> it.rowScaling = Weights.of(factors, dataSize()), false);
  }

  public LeastSquares withPenalty(LinearOperator penalty) {
    Require.that(
        penalty.columns() == unknowns(),
        "the penalty has " + penalty.columns() + " columns, but the operator has " + unknowns());
    return with(it -> it.penalty = penalty, false);
  }

  public LeastSquares withPreconditioner(LinearOperator preconditioner) {
    Require.that(
        preconditioner.rows() == unknowns(),
        "the preconditioner has "
            + preconditioner.rows()
            + " rows, but the operator has "
            + unknowns()
            + " columns");
    return with(it -> it.preconditioner = preconditioner, false);
  }

  /** Whether the two differ in neither weights, penalty nor preconditioner. */
  public boolean sharesOperatorsWith(LeastSquares other) {
    return dataNorm == other.dataNorm;
  }

  public LinearOperator operator() {
    return operator;
  }

  public int unknowns() {
    return operator.columns();
  }

  public OptionalDouble alpha() {
    return options.alpha;
  }

  private double root() {
    return Math.sqrt(options.alpha.orElse(0));
  }

  public boolean hasStart() {
    return options.start != null;
  }

  public boolean hasPenalty() {
    return options.penalty != null;
  }

  public LinearOperator penalty() {
    return options.penalty != null ? options.penalty : LinearOperators.identity(unknowns());
  }

  public @Nullable LinearOperator preconditioner() {
    return options.preconditioner;
  }

  public Weights rowScaling() {
    return options.rowScaling;
  }

  public boolean isConstrained() {
    return options.projection != null;
  }

  /** Whether all unknowns have the same bounds, if any. */
  public boolean hasUniformBounds() {
    return options.projection == null
        || (options.projection instanceof Bounds bounds
            && IntStream.range(0, unknowns())
                .allMatch(
                    i -> bounds.lower(i) == bounds.lower(0) && bounds.upper(i) == bounds.upper(0)));
  }

  public boolean reorthogonalizes() {
    return options.reorthogonalize;
  }

  public LinearOperator system() {
    return system;
  }

  /** An operator on x, times the preconditioner. */
  public LinearOperator preconditioned(LinearOperator onX) {
    return options.preconditioner == null
        ? onX
        : LinearOperators.product(onX, options.preconditioner);
  }

  /** The norm of the preconditioned system, or a little more. */
  public double systemNorm() {
    return root() == 0 ? operatorNorm() : Vectors.hypot(operatorNorm(), root() * penaltyNorm());
  }

  public double penaltyNorm() {
    return penaltyNorm.get();
  }

  /** The traits of a regularising iteration on this problem. */
  public Traits traits(String name) {
    Traits traits =
        Traits.of(
                name,
                Traits.Steps.REGULARIZE,
                Quantity.GAIN,
                Quantity.NORMAL_RESIDUAL,
                Quantity.OPTIMALITY)
            .movingPrior();
    return options.alpha.isPresent() ? traits.reporting(Quantity.ALPHA) : traits;
  }

  /** Writes the start, which is the prior unless one was given, within the constraints. */
  public void start(double[] x) {
    copyPrior(x);
    if (options.start != null) {
      Vectors.copy(options.start, x);
    }
    project(x);
  }

  public void project(double[] x) {
    if (options.projection != null) {
      options.projection.project(x);
    }
  }

  /** Writes the prior, which is zero unless one was given. */
  public void copyPrior(double[] into) {
    if (options.prior == null) {
      Arrays.fill(into, 0);
    } else {
      Vectors.copy(options.prior, into);
    }
  }

  /** Writes the system's right-hand side [W b; sqrt(alpha) L prior]. */
  public void rightHandSide(double[] b, double[] prior, double[] into) {
    Arrays.fill(into, b.length, into.length, 0);
    if (root() > 0 && Vectors.norm(prior) > 0) {
      system.apply(prior, into);
    }
    Vectors.copy(b, into);
    options.weights.apply(into);
    options.rowScaling.apply(into);
  }

  /** The norm of as much of a downhill gradient as the constraints let x follow. */
  public double freeNorm(double[] x, double[] gradient, double[] scratch) {
    if (options.projection instanceof Bounds bounds) {
      for (int i = 0; i < x.length; i++) {
        boolean blocked = gradient[i] < 0 ? x[i] <= bounds.lower(i) : x[i] >= bounds.upper(i);
        scratch[i] = blocked ? 0 : gradient[i];
      }
      return Vectors.norm(scratch);
    }
    double square = isConstrained() ? Math.pow(systemNorm(), 2) : 0;
    if (square == 0) {
      return Vectors.norm(gradient);
    }
    Vectors.combine(1, x, 1 / square, gradient, scratch);
    project(scratch);
    return square * Vectors.distance(scratch, x);
  }

  @Override
  public int dataSize() {
    return operator.rows();
  }

  @Override
  public void residual(double[] x, double[] b, double[] residual) {
    operator.apply(x, residual);
    Vectors.axpby(1, b, -1, residual);
  }

  @Override
  public void weigh(double[] values) {
    options.weights.apply(values);
  }

  @Override
  public double operatorNorm() {
    return dataNorm.get();
  }

  /** Discounts the part of the gradient that is only the rounding error of forming b - A x. */
  @Override
  public OptionalDouble optimality(double[] x, double[] b) {
    double[] residual = new double[system.rows()];
    double[] scratch = new double[x.length];
    copyPrior(scratch);
    rightHandSide(b, scratch, residual);
    start(scratch);
    double size = Vectors.norm(residual);
    size = size > 0 ? size : Vectors.norm(system.apply(scratch));
    Vectors.axpy(-1, system.apply(x), residual);
    double norm = Vectors.norm(residual);
    double gradient = freeNorm(x, preconditioned(system).applyAdjoint(residual), scratch);
    if (gradient == 0) {
      return OptionalDouble.of(0);
    }
    double angle = (gradient / systemNorm() - 16 * EPSILON * size) / norm;
    return OptionalDouble.of(Math.min(norm / size, Math.max(0, angle)));
  }
}
