package io.wellposed.spectral;

import io.wellposed.Iteration;
import io.wellposed.Quantity;
import io.wellposed.Solver;
import io.wellposed.Traits;
import io.wellposed.internal.Lazy;
import io.wellposed.internal.Require;
import io.wellposed.internal.kernel.Vectors;
import io.wellposed.internal.linalg.Qr;
import io.wellposed.internal.model.Entries;
import io.wellposed.internal.model.LeastSquares;
import io.wellposed.internal.model.Spectrum;
import io.wellposed.operator.LinearOperator;
import java.util.function.Function;

/**
 * Stabilised regularisation, {@code min |r|^2 + alpha (|A'r|^2 + |L (x - prior)|^2)} for the
 * residual r; its paper calls the weight gamma. For a small alpha it is Tikhonov's method. For a
 * large one x levels off instead of vanishing, so too large an alpha does limited harm. But that
 * limit is a fixed amount of regularisation, a cut-off at a singular value of 1, and so depends on
 * the units of A. Tikhonov's method with the discrepancy principle is usually more accurate. A pick
 * at the limit is on the boundary: x may need more regularisation than this method can give.
 *
 * <p>Without an L this is a filter. With one, it is Tikhonov's method with the penalty [A'A; L] and
 * the limit as its prior and iterate 0; so one decomposition serves every alpha there too.
 *
 * <p>I. Dione, "Regularization of discrete ill-conditioned problems done right - I", preprint,
 * Universite de Moncton.
 */
public final class Stabilized extends SpectralPath<Stabilized> {
  private static final Filters.ByOdds FILTER = (s, alpha) -> (1 / alpha + s * s) * s * s;

  /** Beyond this alpha the filter is within 0.005 of its limit. */
  private static final double LEVEL = 100;

  /** The factors of [A'A; L]. */
  private final Lazy<Qr> stack;

  private Stabilized(SpectralModel model, Choice choice, Lazy<Qr> stack) {
    super(model, choice);
    this.stack = stack;
  }

  /** The path for an operator. */
  public static Stabilized of(LinearOperator operator) {
    return of(new LeastSquares(operator), Choice.FREE);
  }

  private static Stabilized of(LeastSquares problem, Choice choice) {
    LinearOperator penalty = StabilizedRelay.penalty(problem);
    Lazy<Qr> stack = new Lazy<>(() -> Qr.of(Entries.of(penalty)));
    Lazy<Spectrum> spectrum =
        new Lazy<>(
            () -> {
              if (!problem.hasPenalty()) {
                return Spectrum.of(problem);
              }
              Require.that(
                  !stack.get().isSingular(),
                  "the operator and the penalty share a null vector, or their sizes lie too far apart, so the solution is not unique");
              return Spectrum.of(problem.withPenalty(penalty));
            });
    return new Stabilized(new SpectralModel(problem, spectrum), choice, stack);
  }

  /** Fixes alpha at infinity, in effect: the choice that the paper recommends approaching. */
  public Stabilized limit() {
    return alpha(1e300);
  }

  /**
   * For a large problem and a fixed, positive alpha: leaves the equivalent least-squares problem to
   * an iteration such as {@code Lsqr::of}, and decomposes nothing. With differences for L, expect
   * many steps.
   */
  public Solver iteratively(Function<LinearOperator, Solver> method) {
    Require.that(choice.alpha().orElse(0) > 0, "the iterative form needs a fixed, positive alpha");
    return new StabilizedRelay(model.problem, choice.alpha().getAsDouble(), method);
  }

  @Override
  Stabilized on(SpectralModel other) {
    return other.sharesSpectrumWith(model)
        ? new Stabilized(other, choice, stack)
        : of(other.problem, choice);
  }

  @Override
  Stabilized with(Choice other) {
    return new Stabilized(model, other, stack);
  }

  @Override
  public Traits traits() {
    return traits("stabilized");
  }

  @Override
  public Iteration newIteration() {
    return model.problem.hasPenalty() ? new GeneralForm() : new PathIteration(this, FILTER, LEVEL);
  }

  private final class GeneralForm extends PathIteration {
    private final LeastSquares problem = model.problem;
    private final double[] centre = new double[problem.unknowns()];

    GeneralForm() {
      super(Stabilized.this, Tikhonov.FILTER, Double.MAX_VALUE);
    }

    @Override
    void centre(double[] b, double[] prior) {
      Vectors.copy(prior, centre);
      double[] residual = new double[b.length];
      problem.residual(prior, b, residual);
      problem.weigh(residual);
      Vectors.axpy(1, stack.get().solve(problem.system().applyAdjoint(residual)), prior);
    }

    @Override
    protected boolean isMinimizer(double alpha, double[] b) {
      // The decomposition mixes the columns, which can spoil the small ones.
      boolean holds =
          super.isMinimizer(alpha, b)
              && (alpha == 0
                  || !problem.columns().areUnlike
                  || StabilizedRelay.confirms(problem.withPrior(centre), alpha, x(), b));
      if (!holds) {
        report(Quantity.OPTIMALITY, 1);
      }
      return holds;
    }

    @Override
    protected void solve(double alpha) {
      super.solve(alpha);
      if (alpha == Double.MAX_VALUE && choice.alpha().isEmpty()) {
        markBoundary();
      }
      if (has(Quantity.PENALTY_NORM)) {
        double[] deviation = x();
        Vectors.axpy(-1, centre, deviation);
        report(Quantity.PENALTY_NORM, Vectors.norm(problem.penalty().apply(deviation)));
      }
    }
  }
}
