package io.wellposed.iterative;

import io.wellposed.Iteration;
import io.wellposed.Quantity;
import io.wellposed.Solver;
import io.wellposed.StopReason;
import io.wellposed.StoppingRule;
import io.wellposed.Traits;
import io.wellposed.internal.Lazy;
import io.wellposed.internal.Require;
import io.wellposed.internal.kernel.Vectors;
import io.wellposed.internal.linalg.Cholesky;
import io.wellposed.internal.model.Entries;
import io.wellposed.internal.model.LeastSquares;
import io.wellposed.operator.DenseMatrix;
import io.wellposed.operator.LinearOperator;
import io.wellposed.operator.LinearOperators;
import io.wellposed.stop.Stop;
import java.util.Optional;
import java.util.function.Function;

/**
 * Solves Tikhonov's problem {@code K x = f} for a fixed alpha with the additive multilevel
 * preconditioner C, which is exact on the coarse level and takes K for alpha times the Gram matrix
 * on the rest. The {@link Quantity#NORMAL_RESIDUAL} is measured with C. It pays where A smooths
 * strongly and alpha is not small; otherwise plain {@link Lsqr} does as well or better. In an
 * {@link AlphaPath}, the coarse products are formed once for all alphas.
 *
 * <p>P. Maass and A. Rieder, "Wavelet-accelerated Tikhonov-Phillips regularization with
 * applications", NLD Preprints 30, Universitaet Potsdam (1996).
 */
public final class Multilevel extends IterativeSolver<Multilevel> {
  /** The Gram matrices of the coarse functions' data and of their penalties. */
  private record Coarse(DenseMatrix fit, DenseMatrix penalty) {}

  private final Levels levels;
  private final Lazy<Coarse> coarse;
  private final boolean stationary;
  private final Lazy<Optional<LeastSquares>> preconditioned = new Lazy<>(this::precondition);

  private Multilevel(LeastSquares problem, Levels levels, Lazy<Coarse> coarse, boolean stationary) {
    super(problem);
    this.levels = levels;
    this.coarse = coarse;
    this.stationary = stationary;
  }

  /** Conjugate gradients with C, in the form of LSQR. They converge for every alpha. */
  public static Multilevel of(LinearOperator operator, Levels levels) {
    Require.that(
        levels.prolongation.rows() == operator.columns(),
        "the fine level has "
            + levels.prolongation.rows()
            + " unknowns, but the operator has "
            + operator.columns()
            + " columns");
    LeastSquares plain = new LeastSquares(operator);
    LeastSquares problem = levels.gramFactor == null ? plain : plain.withPenalty(levels.gramFactor);
    return new Multilevel(problem, levels, coarse(problem, levels), false);
  }

  private static Lazy<Coarse> coarse(LeastSquares problem, Levels levels) {
    Function<LinearOperator, DenseMatrix> gram =
        onX -> {
          return Entries.matrix(
              Entries.gram(
                  Entries.matrix(Entries.of(LinearOperators.product(onX, levels.prolongation)))));
        };
    return new Lazy<>(
        () -> new Coarse(gram.apply(problem.withAlpha(0).system()), gram.apply(problem.penalty())));
  }

  /**
   * The paper's iteration {@code x <- x + C (f - K x)}. It converges if alpha exceeds twice the
   * squared norm of A beyond the coarse level, and ends as {@link StopReason#DIVERGED} if it does
   * not.
   */
  public Multilevel stationary() {
    return new Multilevel(problem, levels, coarse, true);
  }

  @Override
  Multilevel on(LeastSquares other) {
    return new Multilevel(
        other,
        levels,
        other.sharesOperatorsWith(problem) ? coarse : coarse(other, levels),
        stationary);
  }

  /** The problem with a factor M of C = M M'; nothing if alpha is 0, or lost in rounding error. */
  private Optional<LeastSquares> precondition() {
    double alpha = problem.alpha().orElseThrow();
    if (alpha == 0) {
      return Optional.empty();
    }
    Coarse gram = coarse.get();
    int size = gram.fit.rows();
    return Cholesky.of(
            DenseMatrix.of(
                    size, size, (i, j) -> gram.fit.get(i, j) + alpha * gram.penalty.get(i, j))
                .toArray())
        .map(
            r ->
                LinearOperator.of(
                    size,
                    size,
                    (x, y) -> {
                      Vectors.copy(x, y);
                      r.solveInPlace(y);
                    },
                    (y, x) -> {
                      Vectors.copy(y, x);
                      r.solveTransposedInPlace(x);
                    }))
        .map(
            inverse ->
                LinearOperators.stack(
                    LinearOperators.transpose(
                        LinearOperators.product(levels.prolongation, inverse)),
                    LinearOperators.transpose(
                        LinearOperators.scaled(1 / Math.sqrt(alpha), levels.details))))
        .map(transposed -> problem.withPreconditioner(LinearOperators.transpose(transposed)));
  }

  @Override
  public Traits traits() {
    return Traits.of(
            "multilevel",
            Traits.Steps.CONVERGE,
            Quantity.GAIN,
            Quantity.NORMAL_RESIDUAL,
            Quantity.OPTIMALITY,
            Quantity.ALPHA,
            Quantity.STEP_SIZE)
        .movingPrior()
        .startingWarm()
        .takingWeights()
        .allocatingNothing()
        .allowingFailure();
  }

  @Override
  public StoppingRule defaultRule() {
    return Stop.convergence();
  }

  @Override
  public Iteration newIteration() {
    Require.that(
        problem.alpha().isPresent(), "multilevel needs an alpha; fix one, or let a path choose it");
    Optional<LeastSquares> system = preconditioned.get();
    return stationary && system.isPresent()
        ? new Stationary(this, system.get())
        : new Lsqr.State(this, system.orElse(problem));
  }

  private static final class Stationary extends LeastSquaresIteration {
    private final double[] direction = new double[gradient.length];
    private final double[] image = new double[r.length];

    Stationary(Solver solver, LeastSquares problem) {
      super(solver, problem, Cure.NONE);
    }

    @Override
    void prepare(double residualNorm) {
      report(Quantity.STEP_SIZE, 0);
    }

    @Override
    protected void step() {
      Vectors.copy(gradient, direction);
      move(1, direction);
      operator.lineStep(direction, length -> 1, image, r, gradient);
      report(Quantity.STEP_SIZE, 1);
      gain++;
      publish(Vectors.norm(gradient), 1);
      if (ending().isEmpty() && Vectors.norm(gradient) > Vectors.norm(direction)) {
        if (get(Quantity.OPTIMALITY) > 1e-12) {
          end(StopReason.DIVERGED);
        } else {
          claim();
        }
      }
    }
  }
}
