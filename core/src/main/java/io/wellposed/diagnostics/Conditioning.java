package io.wellposed.diagnostics;

import io.wellposed.internal.Lazy;
import io.wellposed.internal.Require;
import io.wellposed.internal.Settings;
import io.wellposed.internal.kernel.Vectors;
import io.wellposed.internal.linalg.Svd;
import io.wellposed.internal.model.LeastSquares;
import io.wellposed.operator.LinearOperator;
import io.wellposed.operator.LinearOperators;
import java.util.Objects;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How far the Tikhonov solution for a fixed alpha can move under small relative errors in A and b.
 * If only a few parameters of A can be wrong, that may be orders of magnitude less than for errors
 * in all its entries. It says nothing of the bias that alpha itself brings, and it knows no weights
 * and no prior: fold those into A and b first. Immutable; each option returns a new object.
 *
 * <p>H.-A. Diao, Y. Wei and S. Qiao, "Structured condition numbers of structured Tikhonov
 * regularization problem and their estimations", J. Comput. Appl. Math. 308 (2016).
 */
public final class Conditioning {
  private static final int POWER_STEPS = 10;

  private static final class Options extends Settings<Options> {
    @Nullable LinearOperator selection;
    @Nullable LinearOperator preconditioner;
    double tolerance;
    long seed = 1;
  }

  private final Structure structure;
  private final LeastSquares problem;
  private final double[] data;
  private final Options options;
  private final Lazy<Jacobian> jacobian = new Lazy<>(this::differentiate);

  private Conditioning(Structure structure, LeastSquares problem, double[] data, Options options) {
    this.structure = structure;
    this.problem = problem;
    this.data = data;
    this.options = options;
  }

  /** For errors in all entries of an operator, which are stored for that. */
  public static Conditioning of(LinearOperator operator, double[] b, double alpha) {
    return of(Structure.none(operator), b, alpha);
  }

  /** For errors in the parameters of a structure. Alpha is not squared. */
  public static Conditioning of(Structure structure, double[] b, double alpha) {
    LeastSquares problem = new LeastSquares(structure.operator()).withAlpha(alpha);
    return new Conditioning(
        structure, problem, Require.copyOf("b", b, problem.dataSize(), "rows"), new Options());
  }

  private Conditioning with(Consumer<Options> change) {
    return new Conditioning(structure, problem, data, options.with(change));
  }

  /** Sets L, which is the identity by default and counts as exact. */
  public Conditioning penalty(LinearOperator penalty) {
    return new Conditioning(structure, problem.withPenalty(penalty), data, options);
  }

  /** Asks about M x, such as one component, in place of x. */
  public Conditioning select(LinearOperator m) {
    Require.that(
        m.columns() == problem.unknowns(),
        "M has " + m.columns() + " columns, but the operator has " + problem.unknowns());
    return with(it -> it.selection = m);
  }

  /**
   * For a large problem: solves by LSQR to a tolerance, such as 1e-7, in place of a factorisation.
   */
  public Conditioning iteratively(double tolerance) {
    return iteratively(tolerance, LinearOperators.identity(problem.unknowns()));
  }

  /** The same with an invertible right preconditioner, which changes only the number of steps. */
  public Conditioning iteratively(double tolerance, LinearOperator preconditioner) {
    problem.withPreconditioner(preconditioner); // One of the wrong size fails now.
    return with(
        it -> {
          it.tolerance = Require.between("the tolerance", tolerance, 0, 1);
          it.preconditioner = preconditioner;
        });
  }

  /** Sets the seed of the random directions. The default is fixed. */
  public Conditioning seed(long seed) {
    return with(it -> it.seed = seed);
  }

  private Jacobian differentiate() {
    Stack stack =
        options.preconditioner == null
            ? Stack.factorized(problem.system())
            : Stack.iterative(problem.system(), options.preconditioner, options.tolerance);
    return new Jacobian(
        structure,
        data,
        stack,
        Objects.requireNonNullElse(
            options.selection, LinearOperators.identity(problem.unknowns())));
  }

  /**
   * The derivative of the solution by the parameters and then the data. A product costs a solve.
   */
  public LinearOperator jacobian() {
    return jacobian.get();
  }

  /** The exact numbers, for two products with the Jacobian for each component. */
  public ConditionNumbers exact() {
    Jacobian j = jacobian.get();
    double[] sums = new double[j.rows()];
    double[][] gram = new double[j.rows()][];
    double unit = 0;
    for (int i = 0; i < sums.length; i++) {
      double[] row = j.applyAdjoint(Vectors.unit(sums.length, i));
      sums[i] = IntStream.range(0, row.length).mapToDouble(k -> Math.abs(row[k] * j.z[k])).sum();
      unit = unit > 0 ? unit : Vectors.norm(row);
      Vectors.scale(unit > 0 ? 1 / unit : 0, row);
      gram[i] = j.apply(row);
    }
    return j.numbers(Math.sqrt(Svd.of(gram).values[0]) * Math.sqrt(unit), sums);
  }

  /**
   * Lower bounds that are often exact, for 20 to 40 products: ten steps of the power method for the
   * normwise number, and Hager's method for the others.
   */
  public ConditionNumbers estimate() {
    Jacobian j = jacobian.get();
    double largest = Vectors.largest(j.output);
    return new ConditionNumbers(
        j.normwise(Estimators.power(j, POWER_STEPS)),
        Estimators.hager(j, i -> largest),
        Estimators.hager(j, i -> Math.abs(j.output[i])));
  }

  /**
   * The effect of random errors, from a few directions such as 3, for two products each. These are
   * no bounds: the normwise number tends to be too large, and the others can lie below the exact
   * ones by the root of the number of inputs.
   */
  public ConditionNumbers sample(int directions) {
    return Estimators.sample(jacobian.get(), directions(directions));
  }

  /**
   * For each component, its typical error for each unit of random relative error in the inputs. One
   * product for each direction.
   */
  public double[] errorBars(int directions) {
    return Estimators.rowNorms(jacobian.get(), directions(directions), true);
  }

  private double[][] directions(int count) {
    int length = jacobian.get().columns();
    Require.upTo("the number of directions", count, 0, length);
    Random random = new Random(options.seed);
    return Stream.generate(
            () -> DoubleStream.generate(random::nextGaussian).limit(length).toArray())
        .limit(count)
        .toArray(double[][]::new);
  }
}
