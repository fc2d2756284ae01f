package io.wellposed.nonlinear;

import io.wellposed.Model;
import io.wellposed.StoppingRule;
import io.wellposed.internal.Counted;
import io.wellposed.internal.Lazy;
import io.wellposed.internal.Origin;
import io.wellposed.internal.Require;
import io.wellposed.internal.kernel.Norms;
import io.wellposed.internal.kernel.Vectors;
import io.wellposed.internal.linalg.Svd;
import io.wellposed.internal.model.Entries;
import io.wellposed.internal.model.LeastSquares;
import io.wellposed.internal.model.Weights;
import io.wellposed.internal.model.WellConditioned;
import io.wellposed.operator.LinearOperator;
import io.wellposed.operator.LinearOperators;
import io.wellposed.operator.NonlinearOperator;
import io.wellposed.stop.Stop;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * F, the start, and the norms of both spaces. With W the data's weights and C the cell sizes,
 * methods work on the <i>scaled</i> derivative {@code W J / sqrt(C)}, whose spaces are Euclidean.
 */
final class NonlinearModel implements Model, Origin {
  final NonlinearOperator f;
  final double[] start;
  final double[] weights;
  final double exponent;
  final Counted counted;

  /** The sizes that the user gave, or null for those of NOSER. */
  private final double @Nullable [] givenCells;

  private final Lazy<double[]> cells;
  private final Weights weighing;
  private final Lazy<LeastSquares> linearization;

  private final Lazy<LinearOperator> derivativeAtStart;
  private final Lazy<double[]> baseline;
  private final Lazy<Double> norm;
  private final Lazy<Svd> decomposition;
  private final boolean isUnscaled;

  NonlinearModel(NonlinearOperator f) {
    this(f, new double[f.columns()], ones(f.rows()), ones(f.columns()), 2);
  }

  private NonlinearModel(
      NonlinearOperator f,
      double[] start,
      double[] weights,
      double @Nullable [] givenCells,
      double exponent) {
    Require.shape(f.rows(), f.columns());
    this.f = f;
    this.start = start;
    this.weights = weights;
    this.givenCells = givenCells;
    weighing = Weights.of(weights, weights.length);
    counted = weighing.counted(weights.length);
    cells = new Lazy<>(() -> givenCells != null ? givenCells : noserCells());
    this.exponent = exponent;
    isUnscaled =
        givenCells != null
            && DoubleStream.concat(Arrays.stream(weights), Arrays.stream(givenCells))
                .allMatch(it -> it == 1);
    derivativeAtStart = new Lazy<>(() -> checked(f.derivative(start)));
    baseline =
        new Lazy<>(
            () -> {
              double[] y = f.apply(start);
              weigh(y);
              return y;
            });
    linearization = new Lazy<>(() -> new LeastSquares(scaled(derivativeAtStart.get())));
    norm = new Lazy<>(() -> Require.squarable(linearization.get().operatorNorm()));
    decomposition = new Lazy<>(() -> Svd.significant(entries(derivativeAtStart.get())));
  }

  /** The diagonal of J'J at the start. */
  private double[] noserCells() {
    double[][] rows = Entries.of(derivativeAtStart());
    double[] squares = new double[start.length];
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < squares.length; j++) {
        squares[j] += Math.pow(weights[i] * rows[i][j], 2);
      }
    }
    return Arrays.stream(squares).map(square -> square > 0 ? square : 1).toArray();
  }

  /** The cell sizes, which must not be changed. */
  double[] cells() {
    return cells.get();
  }

  private static double[] ones(int length) {
    return DoubleStream.generate(() -> 1).limit(length).toArray();
  }

  NonlinearModel withStart(double[] values) {
    return new NonlinearModel(
        f, Require.copyOf("start", values, f.columns(), "columns"), weights, givenCells, exponent);
  }

  NonlinearModel withWeights(double[] values) {
    return new NonlinearModel(f, start, Require.weights(values, f.rows()), givenCells, exponent);
  }

  NonlinearModel withCells(double[] values) {
    double[] copy = Require.copyOf("cellSizes", values, f.columns(), "columns");
    Arrays.setAll(copy, j -> Require.positive("cellSizes[" + j + "]", copy[j]));
    return new NonlinearModel(f, start, weights, givenCells == null ? null : copy, exponent);
  }

  /** Takes NOSER's cell sizes from now on, whatever others are given. */
  NonlinearModel withNoserCells() {
    return new NonlinearModel(f, start, weights, null, exponent);
  }

  NonlinearModel withExponent(double s) {
    Require.that(s >= 1, "the exponent of the data norm must be at least 1, but is " + s);
    return new NonlinearModel(f, start, weights, givenCells, s);
  }

  /** For the methods that add F(x) to x. */
  NonlinearModel requireSquare() {
    Require.that(
        f.rows() == f.columns(),
        "Lavrentiev's method needs as many data as unknowns, but F is "
            + f.rows()
            + " x "
            + f.columns());
    return this;
  }

  LinearOperator checked(LinearOperator derivative) {
    if (derivative.rows() != f.rows() || derivative.columns() != f.columns()) {
      throw new IllegalArgumentException(
          "the derivative is "
              + derivative.rows()
              + " x "
              + derivative.columns()
              + ", but F has "
              + f.rows()
              + " data and "
              + f.columns()
              + " unknowns");
    }
    return derivative;
  }

  LinearOperator derivativeAtStart() {
    return derivativeAtStart.get();
  }

  LinearOperator scaled(LinearOperator derivative) {
    return isUnscaled
        ? derivative
        : LinearOperators.product(
            LinearOperators.diagonal(weights),
            derivative,
            LinearOperators.diagonal(
                Arrays.stream(cells()).map(size -> 1 / Math.sqrt(size)).toArray()));
  }

  /** The rows of the scaled derivative, in new arrays. */
  double[][] entries(LinearOperator derivative) {
    double[][] rows = Entries.of(derivative);
    if (isUnscaled) {
      return rows;
    }
    double[] factors = Arrays.stream(cells()).map(size -> 1 / Math.sqrt(size)).toArray();
    return Lazy.tabulate(
        rows.length,
        2L * factors.length,
        i -> {
          Vectors.multiply(factors, rows[i], rows[i]);
          Vectors.scale(weights[i], rows[i]);
          return rows[i];
        });
  }

  /** The least-squares problem of a derivative, in scaled unknowns. */
  LeastSquares linearized(LinearOperator derivative) {
    return f.isLinear() ? linearization.get() : new LeastSquares(scaled(derivative));
  }

  @Override
  public double[] origin() {
    return start.clone();
  }

  /** The decomposition of the scaled derivative at the start. */
  Svd decomposition() {
    return decomposition.get();
  }

  /** Adds a step in scaled unknowns to x. */
  void addScaled(double[] step, double[] x) {
    for (int j = 0; j < x.length; j++) {
      x[j] += step[j] / Math.sqrt(cells()[j]);
    }
  }

  /** A rule that lets a problem be solved if its derivative at the start is well conditioned. */
  StoppingRule unlessWellConditioned(StoppingRule regularizing) {
    return new WellConditioned(
        unused -> {
          Svd svd = decomposition();
          if (!f.isLinear() && svd.values.length < Math.min(counted.count(), start.length)) {
            return false; // The missing directions may appear later.
          }
          return WellConditioned.holdsFor(svd.values, svd.values.length);
        },
        Stop.convergence(),
        regularizing);
  }

  @Override
  public int dataSize() {
    return weights.length;
  }

  @Override
  public void residual(double[] x, double[] b, double[] residual) {
    f.evaluate(x, residual);
    Vectors.axpby(1, b, -1, residual);
  }

  @Override
  public void weigh(double[] values) {
    weighing.apply(values);
  }

  @Override
  public double norm(double[] residual) {
    return Norms.of(residual, exponent);
  }

  @Override
  public double @Nullable [] baseline() {
    return f.isLinear() ? null : baseline.get();
  }

  @Override
  public OptionalDouble whiteNoiseFactor() {
    return exponent == 2 ? OptionalDouble.of(1) : OptionalDouble.empty();
  }

  @Override
  public double operatorNorm() {
    return norm.get();
  }

  /**
   * Among unlike columns of the derivative, each entry of the gradient counts by its own column.
   */
  @Override
  public OptionalDouble optimality(double[] x, double[] b) {
    if (exponent != 2) {
      return OptionalDouble.empty();
    }
    LeastSquares linear = linearized(checked(f.derivative(x)));
    if (!linear.columns().areUnlike) {
      return OptionalDouble.empty();
    }
    double[] residual = new double[b.length];
    residual(x, b, residual);
    weigh(residual);
    double[] data = b.clone();
    weigh(data);
    double unit = Vectors.norm(data) > 0 ? Vectors.norm(data) : Vectors.norm(baseline.get());
    double angle = linear.optimality(new double[x.length], residual).orElseThrow();
    return OptionalDouble.of(angle == 0 ? 0 : Math.min(angle, Vectors.norm(residual) / unit));
  }
}
