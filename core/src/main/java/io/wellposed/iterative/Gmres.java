package io.wellposed.iterative;

import io.wellposed.Iteration;
import io.wellposed.Model;
import io.wellposed.Quantity;
import io.wellposed.Solver;
import io.wellposed.StoppingRule;
import io.wellposed.Traits;
import io.wellposed.internal.Require;
import io.wellposed.internal.model.LeastSquares;
import io.wellposed.operator.LinearOperator;
import io.wellposed.stop.Stop;

/**
 * GMRES for a square operator: iterate k has the least residual in the k-th Krylov space of A. A
 * step takes one product with A and none with its adjoint, though rules that use the gain need that
 * once, for the norm. It regularises only if A is close to symmetric, and even then less well than
 * {@link Lsqr}. The gain is the sum of the projected matrix's singular values to the power -2.
 *
 * <p>Y. Saad and M. H. Schultz, SIAM J. Sci. Stat. Comput. 7 (1986). D. Calvetti, B. Lewis and L.
 * Reichel, "GMRES-type methods for inconsistent systems", Linear Algebra Appl. 316 (2000).
 */
public final class Gmres implements Solver {
  final LeastSquares problem;
  final boolean rangeRestricted;
  final int cycleLength;

  private Gmres(LeastSquares problem, boolean rangeRestricted, int cycleLength) {
    LinearOperator operator = problem.preconditioned(problem.operator());
    Require.that(
        operator.rows() == operator.columns(),
        "GMRES needs a square operator, but this one is "
            + operator.rows()
            + " x "
            + operator.columns()
            + "; use lsqr");
    this.problem = problem;
    this.rangeRestricted = rangeRestricted;
    this.cycleLength = cycleLength;
  }

  /** Plain GMRES, whose first direction is the data themselves, noise and all. */
  public static Gmres of(LinearOperator operator) {
    return new Gmres(new LeastSquares(operator), false, 200);
  }

  /** The range-restricted form. Its first direction is A b, which suits noisy data better. */
  public static Gmres rangeRestricted(LinearOperator operator) {
    return new Gmres(new LeastSquares(operator), true, 200);
  }

  /** Sets the steps after which the basis is dropped and the method restarts; by default 200. */
  public Gmres cycleLength(int steps) {
    return new Gmres(problem, rangeRestricted, Require.atLeast("the cycle length", steps, 1));
  }

  /** Sets iterate 0; by default it is zero. */
  public Gmres start(double[] start) {
    return new Gmres(problem.withStart(start), rangeRestricted, cycleLength);
  }

  /** Iterates on y in {@code x = start + M y}. */
  public Gmres preconditioner(LinearOperator m) {
    return new Gmres(problem.withPreconditioner(m), rangeRestricted, cycleLength);
  }

  @Override
  public Traits traits() {
    return Traits.of(
            rangeRestricted ? "rrgmres" : "gmres",
            Traits.Steps.REGULARIZE,
            Quantity.GAIN,
            Quantity.DEGREES_OF_FREEDOM,
            Quantity.OPTIMALITY)
        .startingWarm()
        .allocatingNothing();
  }

  @Override
  public Model model() {
    return problem;
  }

  @Override
  public StoppingRule defaultRule() {
    return Stop.automatic();
  }

  @Override
  public Iteration newIteration() {
    return new GmresIteration(this, new double[problem.unknowns()]);
  }
}
