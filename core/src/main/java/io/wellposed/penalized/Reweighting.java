package io.wellposed.penalized;

import io.wellposed.Iteration;
import io.wellposed.Quantity;
import io.wellposed.StopReason;
import io.wellposed.internal.Require;
import io.wellposed.internal.kernel.Vectors;
import io.wellposed.internal.model.AlphaGrid;
import io.wellposed.internal.model.Reduction;
import io.wellposed.operator.LinearOperator;
import io.wellposed.operator.LinearOperators;
import java.util.Arrays;
import java.util.Optional;

/** The iteration of {@link Reweighted}. Differences are measured in units of the jump size. */
final class Reweighting extends Iteration {
  private static final int STEPS_FOR_EACH_ALPHA = 30;

  private final Reweighted solver;
  private final Reweighted.Options options;
  private final LinearOperator penalty;
  private final double[] x;
  private final double[] residual;

  /** The smoothed sizes of the differences, which give the next weights. */
  private final double[] sizes;

  private DataTerm data;
  private Subspace space = weights -> Optional.empty();
  private AlphaGrid grid = new AlphaGrid(1, 1, 1, false);
  private double unit;
  private double eps;
  private double change;

  Reweighting(Reweighted solver, double[] x) {
    super(solver, x);
    this.solver = solver;
    this.x = x;
    options = solver.options;
    penalty =
        options.penalty != null
            ? options.penalty
            : x.length > 1
                ? LinearOperators.difference(x.length, 1)
                : LinearOperators.diagonal(new double[1]);
    residual = new double[dataSize()];
    sizes = new double[penalty.rows()];
    data = new DataTerm.Plain(solver.problem.operator(), residual);
  }

  @Override
  protected void begin(double[] b) {
    LinearOperator a = solver.problem.operator();
    Reduction reduction = null;
    if (options.krylovSteps > 0) {
      reduction = Reduction.of(a, b, options.krylovSteps, this::isCutShort);
    } else if (!options.growing || options.exponent < 1) {
      reduction = Reduction.of(solver.spectrum.get(), b);
    }
    data =
        reduction == null
            ? new DataTerm.Plain(a, b)
            : new DataTerm.Filtered(reduction, options.exponent);
    double norm = Require.squarable(solver.problem.operatorNorm());
    double[] pull = data.pull();
    boolean isSolved = Vectors.norm(pull) == 0;
    double guess = isSolved ? 1 : 0.2 * Vectors.largest(a.applyAdjoint(b)) / norm / norm;
    unit = options.jumpSize > 0 ? options.jumpSize : guess;
    eps = options.smoothing > 0 ? options.smoothing / unit : 0.01;
    double top =
        10 * Math.pow(isSolved ? 1 : norm, options.exponent + 1) * Math.pow(unit, 2 - options.q);
    Require.between("the first alpha, which rescaling the data would mend,", top, 1e-290, 1e290);
    grid =
        options.range != null
            ? options.range
            : new AlphaGrid(top, 1e-9 * top, -1 / Math.log10(Reweighted.RATIO), false);

    if (options.growing || options.krylovSteps > 0) {
      Subspace.Projected span =
          new Subspace.Projected(data, penalty, options.growing ? Subspace.LARGEST : 0);
      span.add(pull, 0);
      for (int i = 0;
          reduction != null && !options.growing && i < reduction.curve().values.length;
          i++) {
        span.add(reduction.expand(Vectors.unit(i + 1, i)), 1e-8);
      }
      space = span;
    } else {
      space = new Subspace.Full(data, penalty);
    }
    Arrays.fill(x, 0);
    change = isSolved ? 0 : 1;
    measureDifferences();
    publish(options.alpha.orElse(grid.alpha(0)));
    if (isSolved) {
      end(StopReason.CONVERGED);
    }
  }

  @Override
  protected void step() {
    boolean isFixed = options.alpha.isPresent();
    double alpha = options.alpha.orElse(grid.alpha(index()));
    if (index() == 1 || !isFixed) {
      Arrays.fill(sizes, 1);
    }
    boolean solved = alpha > 0 && reweight(alpha);
    Require.that(
        solved || index() > 1,
        "the operator and the penalty share a null vector, or alpha is lost in rounding error, so the solution is not unique");
    for (int k = 1;
        !isFixed && solved && k < STEPS_FOR_EACH_ALPHA && change > 1e-9 && !isCutShort();
        k++) {
      solved = reweight(alpha);
    }
    // At the far end of the default path, rounding error may swamp the penalty before alpha is 0.
    boolean isAtEnd = !solved && !isFixed && options.range == null && alpha < 1e-6 * grid.largest();
    if (isAtEnd) {
      Vectors.axpy(1, data.stepToMinimum(x), x);
    }
    publish(isAtEnd ? 0 : alpha);
    if (!solved) {
      end(isAtEnd ? StopReason.CONVERGED : StopReason.BREAKDOWN);
    } else if (isFixed ? change <= 1e-14 : (grid.isLast(index()) && !isCutShort())) {
      end(isFixed ? StopReason.CONVERGED : grid.ending());
    }
  }

  private boolean reweight(double alpha) {
    double factor = alpha / Math.pow(unit, 2 - options.q) * options.q / 2;
    Optional<double[]> next =
        space.solve(
            Arrays.stream(sizes).map(size -> factor * Math.pow(size, options.q - 2)).toArray());
    if (next.isPresent()) {
      change = Math.min(1, Vectors.distance(next.get(), x) / Vectors.norm(next.get()));
      Vectors.copy(next.get(), x);
      measureDifferences();
    }
    return next.isPresent();
  }

  private void measureDifferences() {
    penalty.apply(x, sizes);
    Arrays.setAll(sizes, i -> Vectors.hypot(sizes[i] / unit, eps));
  }

  private void publish(double alpha) {
    copyResidual(residual);
    reportResidualNorm(Vectors.norm(residual));
    report(Quantity.ALPHA, alpha);
    if (options.alpha.isPresent()) {
      double sum = Arrays.stream(sizes).map(size -> Math.pow(size, options.q)).sum();
      report(
          Quantity.ROOT_OBJECTIVE,
          Vectors.hypot(data.root(x), Math.sqrt(alpha * sum) * Math.pow(unit, options.q / 2)));
      report(Quantity.OPTIMALITY, change);
      return;
    }
    double norm = solver.problem.operatorNorm();
    report(Quantity.GAIN, index() == 0 ? 0 : grid.largest() * grid.gain(alpha) / norm / norm);
    report(Quantity.PENALTY_NORM, Arrays.stream(penalty.apply(x)).map(Math::abs).sum());
    if (grid.isBoundary(index())) {
      markBoundary();
    }
  }
}
