package io.wellposed.penalized;

import io.wellposed.internal.Require;
import io.wellposed.internal.kernel.Vectors;
import io.wellposed.internal.model.Confirmation;
import io.wellposed.internal.model.LeastSquares;
import io.wellposed.internal.model.Reduction;
import io.wellposed.operator.LinearOperator;
import io.wellposed.operator.LinearOperators;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/** The recurrence of {@link Reweighted}. Differences are measured in units of the jump size. */
final class Reweighter {
  static final String NOT_UNIQUE =
      "the operator and the penalty share a null vector, or alpha or a small column is lost in rounding error, so the solution is not unique";

  final LinearOperator penalty;
  DataTerm data;

  /** Whether A'b is 0, so that x = 0 is the solution. */
  boolean isSolved;

  /** The alpha at which the penalty begins to give way. */
  double largestAlpha;

  /** The relative change of x in the latest reweighting. */
  double change;

  private final Reweighted solver;
  private final Reweighted.Options options;
  private final double[] x;

  /** The smoothed sizes of the differences, which give the next weights. */
  private final double[] sizes;

  private Subspace space = weights -> Optional.empty();

  private double unit;
  private double eps;

  Reweighter(Reweighted solver, double[] x) {
    this.solver = solver;
    this.x = x;
    options = solver.options;
    penalty =
        options.penalty != null
            ? options.penalty
            : x.length > 1
                ? LinearOperators.difference(x.length, 1)
                : LinearOperators.diagonal(new double[1]);
    sizes = new double[penalty.rows()];
    data = new DataTerm.Plain(solver.problem.operator(), new double[0]);
  }

  /** Takes new data, and starts from x. */
  void load(double[] b, BooleanSupplier cutShort) {
    LinearOperator a = solver.problem.operator();
    Reduction reduction = null;
    if (options.krylovSteps > 0) {
      reduction = Reduction.of(a, b, options.krylovSteps, cutShort);
    } else if (!options.growing || options.exponent < 1) {
      reduction = Reduction.of(solver.spectrum.get(), b);
    }
    data =
        reduction == null
            ? new DataTerm.Plain(a, b)
            : new DataTerm.Filtered(reduction, options.exponent);

    double norm = Require.squarable(solver.problem.operatorNorm());
    double[] pull = data.pull();
    isSolved = Vectors.norm(pull) == 0;
    double guess = isSolved ? 1 : 0.2 * Vectors.largest(a.applyAdjoint(b)) / norm / norm;
    unit = options.jumpSize > 0 ? options.jumpSize : guess;
    eps = options.smoothing > 0 ? options.smoothing / unit : 0.01;
    largestAlpha =
        10 * Math.pow(isSolved ? 1 : norm, options.exponent + 1) * Math.pow(unit, 2 - options.q);
    Require.between(
        "the first alpha, which rescaling the data would mend,", largestAlpha, 1e-290, 1e290);

    if (options.growing || options.krylovSteps > 0) {
      Subspace.Projected span =
          new Subspace.Projected(data, penalty, options.growing ? Subspace.LARGEST : 0);
      span.add(pull, 0);
      for (int i = 0;
          reduction != null && !options.growing && i < reduction.curve().values.length;
          i++) {
        span.add(reduction.expand(Vectors.unit(i + 1, i)), 1e-8);
      }
      if (options.growing) {
        span.add(x.clone(), 1e-8 * Vectors.norm(x));
      }
      space = span;
    } else {
      space = new Subspace.Full(solver.hessian(), pull, penalty);
    }
    if (isSolved) {
      Arrays.fill(x, 0);
    }
    change = isSolved ? 0 : 1;
    measureDifferences();
  }

  /** Makes the next weights equal. */
  void level() {
    Arrays.fill(sizes, 1);
  }

  /** Returns false, and leaves x alone, if the equations are singular. */
  boolean reweight(double alpha) {
    Optional<double[]> next = space.solve(weights(alpha));
    if (next.isPresent()) {
      change = Math.min(1, Vectors.distance(next.get(), x) / Vectors.norm(next.get()));
      Vectors.copy(next.get(), x);
      measureDifferences();
    }
    return next.isPresent();
  }

  private double[] weights(double alpha) {
    double factor = alpha / Math.pow(unit, 2 - options.q) * options.q / 2;
    return Arrays.stream(sizes).map(size -> factor * Math.pow(size, options.q - 2)).toArray();
  }

  /**
   * About the share of its objective that the next reweighting would remove in the full space.
   * Unlike the change of x, this overlooks neither small columns nor a direction that a subspace
   * lacks.
   */
  double slack(double alpha) {
    double[] roots = Arrays.stream(weights(alpha)).map(Math::sqrt).toArray();
    LinearOperator system =
        LinearOperators.stack(
            data.operator(), LinearOperators.product(LinearOperators.diagonal(roots), penalty));
    return Math.pow(
        new Confirmation(new LeastSquares(system))
            .removable(x, Arrays.copyOf(data.target(), system.rows())),
        2);
  }

  private void measureDifferences() {
    penalty.apply(x, sizes);
    Arrays.setAll(sizes, i -> Vectors.hypot(sizes[i] / unit, eps));
  }

  double rootObjective(double alpha) {
    double sum = Arrays.stream(sizes).map(size -> Math.pow(size, options.q)).sum();
    return Vectors.hypot(data.root(x), Math.sqrt(alpha * sum) * Math.pow(unit, options.q / 2));
  }
}
