package io.wellposed.internal.model;

import static io.wellposed.internal.kernel.Vectors.EPSILON;

import io.wellposed.Bounds;
import io.wellposed.Model;
import io.wellposed.Projection;
import io.wellposed.Quantity;
import io.wellposed.Traits;
import io.wellposed.internal.Counted;
import io.wellposed.internal.Lazy;
import io.wellposed.internal.MovablePrior;
import io.wellposed.internal.Origin;
import io.wellposed.internal.Require;
import io.wellposed.internal.Settings;
import io.wellposed.internal.kernel.Vectors;
import io.wellposed.internal.picard.Probe;
import io.wellposed.operator.LinearOperator;
import io.wellposed.operator.LinearOperators;
import io.wellposed.operator.SparseMatrix;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The problem {@code min |W (b - A x)|^2 + alpha |L (x - prior)|^2}, with the options of an
 * iteration on it. Methods see plain least squares for the {@link #system()} {@code [W A;
 * sqrt(alpha) L]}, whose first rows are the data's. Immutable.
 */
public final class LeastSquares implements Model, Origin, MovablePrior {
  private static final class Options extends Settings<Options> {
    OptionalDouble alpha = OptionalDouble.empty();
    double @Nullable [] start;
    double @Nullable [] prior;
    Weights weights = Weights.NONE;
    Weights rowScaling = Weights.NONE;
    @Nullable LinearOperator penalty;
    @Nullable LinearOperator preconditioner;
    @Nullable Projection projection;
    @Nullable Function<Counted, double[]> rowFactors;
    boolean reorthogonalize;
    boolean inSingularBasis;

    void scaleRows(int rows) {
      if (rowFactors != null) {
        rowScaling = Weights.of(rowFactors.apply(weights.counted(rows)), rows);
      }
    }
  }

  private final LinearOperator operator;
  private final Options options;
  private final LinearOperator system;
  private final Shared shared;
  private final Lazy<Columns> columns = new Lazy<>(this::measureColumns);

  /**
   * What is known of the operators, whatever alpha, the start, the prior and the constraints are.
   */
  private record Shared(
      Counted counted,
      Lazy<Double> dataNorm,
      Lazy<Double> penaltyNorm,
      Lazy<double[]> dataColumns,
      Lazy<double[]> penaltyColumns,
      Lazy<Boolean> isWellConditioned,
      LinearOperator weighted,
      Lazy<Probe> probe,
      Lazy<Optional<Regression>> regression,
      Lazy<Optional<Spectrum>> standardForm,
      Lazy<Spectrum> spectrum) {}

  public LeastSquares(LinearOperator operator) {
    this(operator, new Options(), null);
  }

  /** What is known of the operators is shared with a problem that has the same ones. */
  private LeastSquares(LinearOperator operator, Options options, @Nullable LeastSquares sibling) {
    Require.shape(operator.rows(), operator.columns());
    this.operator = operator;
    this.options = options;
    LinearOperator fit = options.rowScaling.times(options.weights.times(operator));
    LinearOperator penalty = penalty();
    system =
        root() == 0 ? fit : LinearOperators.stack(fit, LinearOperators.scaled(root(), penalty));
    shared = sibling != null ? sibling.shared : share(fit, penalty);
  }

  private Shared share(LinearOperator fit, LinearOperator penalty) {
    LinearOperator preconditioned = preconditioned(fit);
    Counted counted = options.weights.counted(operator.rows());
    Lazy<Double> norm = new Lazy<>(preconditioned::norm);
    LinearOperator weighted = options.weights.times(operator);
    boolean isPlain = options.preconditioner == null && options.penalty == null;
    return new Shared(
        counted,
        norm,
        new Lazy<>(preconditioned(penalty)::norm),
        new Lazy<>(() -> ColumnSizes.of(fit)),
        new Lazy<>(() -> ColumnSizes.of(penalty)),
        new Lazy<>(() -> Verdict.of(preconditioned, counted, norm.get())),
        weighted,
        new Lazy<>(() -> new Probe(preconditioned(weighted), counted)),
        new Lazy<>(
            () -> isPlain ? Regression.of(weighted, options.weights, counted) : Optional.empty()),
        new Lazy<>(() -> StandardForm.ifUnique(weighted, penalty)),
        new Lazy<>(() -> Spectrum.of(new LeastSquares(weighted))));
  }

  private Columns measureColumns() {
    double[] sizes = shared.dataColumns.get().clone();
    if (root() > 0) {
      double[] more = shared.penaltyColumns.get();
      Arrays.setAll(sizes, j -> Vectors.hypot(sizes[j], root() * more[j]));
    }
    return new Columns(system, sizes);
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

  /** The same problem, started at its prior. */
  public LeastSquares withoutStart() {
    return with(it -> it.start = null, true);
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

  public LeastSquares inSingularBasis() {
    return with(it -> it.inSingularBasis = true, true);
  }

  /** What an iteration on this problem is to take as its model. */
  public Model model() {
    return options.inSingularBasis ? new SingularBasis(this) : this;
  }

  public LeastSquares withWeights(double[] weights) {
    return with(
        it -> {
          it.weights = Weights.of(weights, dataSize());
          it.scaleRows(dataSize());
        },
        false);
  }

  /**
   * Positive factors that the method applies to the rows, given those that count. Unlike weights,
   * they are not reported.
   */
  public LeastSquares withRowScaling(Function<Counted, double[]> factors) {
    return with(
        it -> {
          it.rowFactors = factors;
          it.scaleRows(dataSize());
        },
        false);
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
    return shared.dataNorm == other.shared.dataNorm;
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

  /** The constraints, if they are bounds. */
  public @Nullable Bounds bounds() {
    return options.projection instanceof Bounds bounds ? bounds : null;
  }

  public Counted counted() {
    return shared.counted;
  }

  /** Those of the system. The first call costs nine products. */
  public Columns columns() {
    return columns.get();
  }

  /** Whether scaling the columns keeps the solution, since there is only one. */
  public boolean hasOneSolution() {
    return (root() > 0 && !hasPenalty()) || columns().areIndependent();
  }

  /** The {@link Verdict} on the weighted operator. */
  public boolean isWellConditioned() {
    return shared.isWellConditioned.get();
  }

  /** The operator times the weights, without a method's own scaling of the rows. */
  LinearOperator weighted() {
    return shared.weighted;
  }

  Probe probe() {
    return shared.probe.get();
  }

  Optional<Regression> regression() {
    return shared.regression.get();
  }

  Optional<Spectrum> standardForm() {
    return shared.standardForm.get();
  }

  /** That of the weighted operator. */
  Spectrum spectrum() {
    return shared.spectrum.get();
  }

  /** The {@link Confirmation} of one x, for the data b and this problem's own prior. */
  public boolean confirms(double[] x, double[] b) {
    double[] prior = new double[x.length];
    copyPrior(prior);
    double[] rightHandSide = new double[system.rows()];
    rightHandSide(b, prior, rightHandSide);
    return new Confirmation(this).holds(x, rightHandSide);
  }

  @Override
  public double[] origin() {
    double[] x = new double[unknowns()];
    start(x);
    return x;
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

  /** The weighted operator without its rows of weight 0, for a problem without an alpha. */
  public LinearOperator countedSystem() {
    Counted counted = counted();
    if (counted.isAll() || counted.count() == 0) {
      return system;
    }
    SparseMatrix.Builder selection = SparseMatrix.builder(counted.count(), dataSize());
    for (int k = 0; k < counted.count(); k++) {
      selection.add(k, counted.row(k), 1);
    }
    return LinearOperators.product(selection.build(), system);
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
    return shared.penaltyNorm.get();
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
            .movingPrior()
            .startingWarm();
    traits = options.reorthogonalize ? traits : traits.allocatingNothing();
    return options.alpha.isPresent() ? traits.reporting(Quantity.ALPHA) : traits;
  }

  /** Writes the start, which is the prior unless one was given, within the constraints. */
  public void start(double[] x) {
    freeStart(x);
    project(x);
  }

  void freeStart(double[] x) {
    copyPrior(x);
    if (options.start != null) {
      Vectors.copy(options.start, x);
    }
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
    return shared.dataNorm.get();
  }

  @Override
  public OptionalDouble optimality(double[] x, double[] b) {
    return OptionalDouble.of(optimality(x, b, prior -> {}));
  }

  /**
   * Counts each entry of the gradient by the size of its own column, and discounts the part that is
   * only the rounding error of forming b - A x.
   */
  @Override
  public double optimality(double[] x, double[] b, Consumer<double[]> movePrior) {
    double[] residual = new double[system.rows()];
    double[] scratch = new double[x.length];
    copyPrior(scratch);
    movePrior.accept(scratch);
    rightHandSide(b, scratch, residual);
    start(scratch);
    double size = Vectors.norm(residual);
    size = size > 0 ? size : Vectors.norm(system.apply(scratch));
    Vectors.axpy(-1, system.apply(x), residual);
    double norm = Vectors.norm(residual);
    double[] downhill = system.applyAdjoint(residual);
    LinearOperator m = options.preconditioner;
    double slope = m == null ? 0 : slope(Vectors.norm(m.applyAdjoint(downhill)), systemNorm());
    // A preconditioner can hide unknowns too. Only one that confines x is meant to.
    if (m == null || m.columns() >= m.rows()) {
      Vectors.multiply(columns().lifts, downhill, downhill);
      slope =
          Math.max(
              slope,
              slope(
                  freeNorm(x, downhill, scratch),
                  m == null ? systemNorm() : Vectors.norm(columns().sizes)));
    }
    return slope == 0
        ? 0
        : Math.min(norm / size, Math.max(0, (slope - 16 * EPSILON * size) / norm));
  }

  private static double slope(double gradientNorm, double operatorNorm) {
    return gradientNorm == 0 ? 0 : gradientNorm / operatorNorm;
  }
}
