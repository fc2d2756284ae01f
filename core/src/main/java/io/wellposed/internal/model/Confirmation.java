package io.wellposed.internal.model;

import io.wellposed.Bounds;
import io.wellposed.internal.kernel.Vectors;
import io.wellposed.internal.linalg.GolubKahan;
import io.wellposed.internal.linalg.LsqrRecurrence;
import io.wellposed.operator.LinearOperator;

/**
 * Checks the claim that x minimises a least-squares problem. A small gradient proves little: small
 * columns, and small differences of large ones, hardly show in it. So some steps of LSQR, on
 * columns of equal size, try to remove more of the true residual. The claim holds unless they find
 * more than a change of b and of each column by {@link #ACCURACY} of its length would explain.
 *
 * <p>It allocates only when it is made. Not thread-safe.
 */
public final class Confirmation {
  public static final double ACCURACY = 1e-12;

  /** What to tell a person when the claim fails. */
  public static final String DOUBT =
      "The method has stalled, but x could fit the data better. The columns may be of very unlike size or"
          + " nearly dependent: scale or centre them, or use the factorised Tikhonov method.";

  private static final int MOST_STEPS = 50;

  private final LeastSquares problem;
  private final LinearOperator system;
  private final LinearOperator searched;
  private final Columns columns;
  private final boolean isConfined;
  private final double[] r;
  private final double[] work;
  private final double[] gradient;
  private final double[] factors;
  private final double[] direction;
  private final LsqrRecurrence run;

  public Confirmation(LeastSquares problem) {
    this.problem = problem;
    system = problem.system();
    columns = problem.columns();
    LinearOperator m = problem.preconditioner();
    isConfined = m != null && m.columns() < m.rows();
    searched = isConfined ? problem.preconditioned(system) : system;
    r = new double[system.rows()];
    work = new double[Math.max(r.length, system.columns())];
    gradient = new double[searched.columns()];
    factors = new double[gradient.length];
    direction = new double[gradient.length];
    run = new LsqrRecurrence(new GolubKahan(r.length, gradient.length, this::sweep, false));
  }

  private void sweep(double[] v, double beta, double[] y, double[] z, double[] scratch) {
    Vectors.multiply(factors, v, direction);
    searched.applyThenAdjoint(direction, beta, y, z, scratch);
    Vectors.multiply(factors, z, z);
  }

  /** About the rounding error of a product with x. */
  public double roundingError(double[] x) {
    return Vectors.EPSILON * terms(x);
  }

  private double terms(double[] x) {
    Vectors.multiply(columns.sizes, x, work);
    return Vectors.norm(work, x.length);
  }

  /** For the right-hand side of the whole system. */
  public boolean holds(double[] x, double[] rightHandSide) {
    system.apply(x, r);
    Vectors.axpby(1, rightHandSide, -1, r);
    return holds(x, r, Vectors.norm(rightHandSide));
  }

  /**
   * For a residual that is at hand, as that of a nonlinear problem whose derivative is the system.
   */
  public boolean holds(double[] x, double[] residual, double dataNorm) {
    return removable(x, residual, dataNorm, 0) == 0;
  }

  /** The share of the residual norm that can be removed, beyond what rounding error explains. */
  public double removable(double[] x, double[] rightHandSide) {
    system.apply(x, r);
    Vectors.axpby(1, rightHandSide, -1, r);
    return removable(x, r, Vectors.norm(rightHandSide), 1);
  }

  /** The search ends once it has found more than enough. */
  private double removable(double[] x, double[] residual, double dataNorm, double enough) {
    Vectors.copy(residual, r);
    double allowance = ACCURACY * (dataNorm + terms(x));
    double norm = Vectors.normalize(r);
    if (norm <= allowance) {
      return 0;
    }
    if (problem.isConstrained() && problem.bounds() == null) {
      return columns.areUnlike ? 1 : 0; // There is no telling which directions are open.
    }
    searched.applyAdjoint(r, gradient);
    for (int j = 0; j < factors.length; j++) {
      factors[j] = isConfined ? 1 : isHeld(j, x[j], allowance / norm) ? 0 : columns.lifts[j];
      gradient[j] *= factors[j];
    }
    run.start(r, gradient, 1);
    double size = isConfined ? 0 : Vectors.largest(columns.sizes);
    double removed = 0;
    double found = 0;
    for (int step = 0; step < Math.min(MOST_STEPS, 10 + 4L * factors.length); step++) {
      size = Math.max(size, run.basis.scale);
      if (!(run.slope() > 0.1 * ACCURACY * size)) {
        break;
      }
      run.step();
      removed = Vectors.hypot(removed, run.phi);
      // The rounding error of the columns turns a residual into the range, by the condition number.
      double explained = allowance / norm + 0.01 * ACCURACY * size * Math.sqrt(run.gain) + ACCURACY;
      found = Math.max(found, removed - explained);
      if (!(found <= enough)) {
        break;
      }
    }
    return found;
  }

  /** Whether an unknown lies at a bound, and the gradient does not clearly pull it away. */
  private boolean isHeld(int j, double value, double share) {
    Bounds bounds = problem.bounds();
    double margin = 1e-3 * share * columns.sizes[j];
    return bounds != null
        && ((value <= bounds.lower(j) && (gradient[j] <= margin || value >= bounds.upper(j)))
            || (value >= bounds.upper(j) && gradient[j] >= -margin));
  }
}
