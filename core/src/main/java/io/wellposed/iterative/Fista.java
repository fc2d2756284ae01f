package io.wellposed.iterative;

import io.wellposed.Bounds;
import io.wellposed.Iteration;
import io.wellposed.Model;
import io.wellposed.Quantity;
import io.wellposed.Solver;
import io.wellposed.StopReason;
import io.wellposed.StoppingRule;
import io.wellposed.Traits;
import io.wellposed.internal.Require;
import io.wellposed.internal.Structured;
import io.wellposed.internal.linalg.Variation;
import io.wellposed.internal.model.AlphaGrid;
import io.wellposed.internal.model.LeastSquares;
import io.wellposed.internal.model.ResidualModel;
import io.wellposed.operator.LinearOperator;
import io.wellposed.stop.Stop;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * The accelerated proximal gradient method for {@code min |W (b - A x)|^2 + alpha R(x)} within
 * bounds, on any operator. R is the l1 norm, for sparse solutions, or the total variation, for
 * piecewise constant ones. The momentum restarts when it points uphill.
 *
 * <p>With a fixed alpha, or with bounds alone, an iterate is one step, of one pass over A.
 * Otherwise it is a warm-started solve for one alpha, five to a decade, so that a rule can choose
 * alpha; those solves are to about three digits, and take at most 1000 steps each, or 100 for an
 * image.
 *
 * <p>A. Beck and M. Teboulle, "A fast iterative shrinkage-thresholding algorithm for linear inverse
 * problems", SIAM J. Imaging Sci. 2 (2009). B. O'Donoghue and E. Candes, "Adaptive restart for
 * accelerated gradient schemes", Found. Comput. Math. 15 (2015).
 */
public final class Fista implements Solver {
  static final int PER_DECADE = 5;

  final LeastSquares problem;
  final Term term;
  final OptionalDouble alpha;
  final @Nullable AlphaGrid range;

  private Fista(LeastSquares problem, Term term, OptionalDouble alpha, @Nullable AlphaGrid range) {
    this.problem = problem;
    this.term = term;
    this.alpha = alpha;
    this.range = range;
  }

  private static Fista of(LinearOperator operator, Term term) {
    return new Fista(new LeastSquares(operator), term, OptionalDouble.empty(), null);
  }

  /** R is the sum of the sizes of the unknowns. */
  public static Fista l1(LinearOperator operator) {
    return of(operator, new Term.Sparse());
  }

  /**
   * R is the sum of the sizes of a signal's jumps. Under a convolution of an image, x is that image
   * instead; for any other operator on an image, give the shape.
   */
  public static Fista totalVariation(LinearOperator operator) {
    int rows = Structured.imageRows(operator);
    return totalVariation(operator, rows, operator.columns() / rows);
  }

  /** R is the sum of the lengths of the gradient of an image, which is flattened row by row. */
  public static Fista totalVariation(LinearOperator operator, int rows, int columns) {
    return totalVariation(operator, rows, columns, 1);
  }

  /** The same, summed over channels that follow each other. */
  public static Fista totalVariation(LinearOperator operator, int rows, int columns, int channels) {
    return of(
        operator,
        new Term.Piecewise(
            Variation.of(
                rows, columns, channels, operator.columns(), Structured.imageRows(operator))));
  }

  /** Bounds without an R. Stopping early is what regularises. */
  public static Fista bounded(LinearOperator operator, Bounds bounds) {
    return of(operator, new Term.None()).within(bounds);
  }

  /** Keeps every iterate within bounds. */
  public Fista within(Bounds bounds) {
    return new Fista(problem.withProjection(bounds), term, alpha, range);
  }

  /** Fixes alpha. The default rule then solves that problem to a tolerance. */
  public Fista alpha(double value) {
    requirePenalty();
    return new Fista(problem, term, OptionalDouble.of(Require.nonNegative("alpha", value)), null);
  }

  /**
   * Limits the path; a pick at either end has the reason {@link StopReason#ON_BOUNDARY}. By default
   * it starts where x is about to vanish or be constant, or for an image where it is very smooth,
   * falls by eight decades, and ends at 0.
   */
  public Fista range(double largestAlpha, double smallestAlpha) {
    requirePenalty();
    return new Fista(
        problem,
        term,
        OptionalDouble.empty(),
        AlphaGrid.given(largestAlpha, smallestAlpha, PER_DECADE));
  }

  /** Sets iterate 0, which is zero by default. A path takes none. */
  public Fista start(double[] start) {
    return new Fista(problem.withStart(start), term, alpha, range);
  }

  /** Multiplies each datum's residual by a weight, ideally the reciprocal of its noise. */
  public Fista weights(double[] weights) {
    return new Fista(problem.withWeights(weights), term, alpha, range);
  }

  private void requirePenalty() {
    Require.that(
        !(term instanceof Term.None), "bounds alone have no alpha; use l1 or totalVariation");
  }

  boolean isPath() {
    return alpha.isEmpty() && !(term instanceof Term.None);
  }

  @Override
  public Traits traits() {
    if (isPath()) {
      return Traits.of(
              "fista",
              Traits.Steps.PATH,
              Quantity.GAIN,
              Quantity.ALPHA,
              Quantity.PENALTY_NORM,
              Quantity.INNER_STEPS)
          .takingWeights();
    }
    Traits traits =
        alpha.isPresent()
            ? Traits.of("fista", Traits.Steps.CONVERGE, Quantity.ALPHA, Quantity.OPTIMALITY)
                .limitedTo(100_000)
            : Traits.of("fista", Traits.Steps.REGULARIZE, Quantity.GAIN, Quantity.OPTIMALITY);
    return traits.takingWeights().startingWarm().allocatingNothing();
  }

  @Override
  public Model model() {
    return isPath() || alpha.orElse(0) > 0 ? new ResidualModel(problem) : problem;
  }

  /**
   * {@link Stop#automatic()}; for a fixed alpha, a tolerance of 1e-8, or of 1e-3 for the variation
   * of an image or of a signal within unequal bounds.
   */
  @Override
  public StoppingRule defaultRule() {
    if (alpha.isPresent()) {
      return Stop.tolerance(term.isExact(problem) ? 1e-8 : 1e-3);
    }
    return Stop.automatic();
  }

  @Override
  public Iteration newIteration() {
    Require.that(
        !(isPath() && problem.hasStart()),
        "a path over alpha takes no start; fix alpha, or leave the start out");
    double[] x = new double[problem.unknowns()];
    return isPath() ? new FistaPath(this, x) : new FistaIteration(this, x);
  }
}
