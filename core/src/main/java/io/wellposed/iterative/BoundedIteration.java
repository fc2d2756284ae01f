package io.wellposed.iterative;

import static io.wellposed.internal.kernel.Vectors.axpy;
import static io.wellposed.internal.kernel.Vectors.combine;
import static io.wellposed.internal.kernel.Vectors.copy;
import static io.wellposed.internal.kernel.Vectors.dot;
import static io.wellposed.internal.kernel.Vectors.norm;

import io.wellposed.Bounds;
import io.wellposed.internal.Aim;
import io.wellposed.internal.Lazy;
import io.wellposed.internal.kernel.Vectors;
import io.wellposed.internal.linalg.ActiveSet;
import io.wellposed.internal.model.Confirmation;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Conjugate gradients on a face of the box. The gradient splits into the free part, on unknowns off
 * their bounds, and the pull, on those that would leave theirs. The direction p, with q = A p, is
 * kept in units of the first residual, so that no square overflows.
 *
 * <p>Where only the limit is wanted, it leaps there by an {@link ActiveSet} on the stored second
 * derivative. That has lost digits, so each leap is checked with A itself, and the next starts from
 * the true gradient. Should leaps stop gaining, conjugate gradients take over.
 */
final class BoundedIteration extends LeastSquaresIteration implements Aim.Target {
  private static final int TRIALS = 3;

  private final Bounds bounds;
  private final double[] free = new double[x.length];
  private final double[] pull = new double[x.length];
  private final double[] p = new double[x.length];
  private final double[] trial = new double[x.length];
  private final double[] change = new double[x.length];
  private final double[] q = new double[r.length];
  private final double[] image = new double[r.length];
  private double unit;
  private double previousNorm;
  private double weight;
  private int releases;
  private int stepsOnFace;
  private int blocker;

  private final Lazy<Optional<double[][]>> hessian;
  private final BooleanSupplier cutShort = this::isCutShort;
  private @Nullable ActiveSet activeSet;
  private boolean wantsLimit;
  private boolean leaps;

  /** The norm of A times the latest leap. */
  private double lastLeap;

  BoundedIteration(BoundedLeastSquares solver) {
    super(solver, solver.problem, Cure.RESTART);
    bounds = solver.bounds;
    hessian = solver.curvature;
  }

  @Override
  public void aimAt(Aim aim) {
    wantsLimit = aim == Aim.LIMIT && BoundedCurvature.suits(problem);
  }

  @Override
  void prepare(double residualNorm) {
    unit = residualNorm;
    previousNorm = 0;
    releases = 0;
    stepsOnFace = 0;
    leaps = wantsLimit && index() == 0;
    lastLeap = Double.POSITIVE_INFINITY;
  }

  @Override
  protected void step() {
    double[][] h = leaps ? hessian.get().orElse(null) : null;
    if (h == null || !leap(h)) {
      descend();
    }
  }

  /** Returns false if it has done nothing. */
  private boolean leap(double[][] h) {
    if (activeSet == null) {
      activeSet = new ActiveSet(x.length, bounds::lower, bounds::upper);
    }
    copy(x, trial);
    boolean isSolved = activeSet.minimize(h, gradient, trial, cutShort);
    double decrease = tryOut();
    double length = unit * norm(image);
    boolean isLast = isSolved && length <= Confirmation.ACCURACY * norm(rightHandSide);
    leaps = isSolved && length < lastLeap / 4 && decrease > 0;
    lastLeap = length;
    if (decrease > 0) {
      gain += unit * norm(change) / freeGradientNorm();
      copy(trial, x);
      residualAndGradient();
    } else if (!isLast) {
      return false;
    }
    publish(freeGradientNorm(), length > 0 ? norm(image) / norm(change) : 0, isLast);
    return true;
  }

  /** By how much the trial point would lower half the squared residual, in units. */
  private double tryOut() {
    combine(1, trial, -1, x, change);
    Vectors.scale(1 / unit, change);
    operator.apply(change, image);
    return dot(gradient, change) / unit - Math.pow(norm(image), 2) / 2;
  }

  private void descend() {
    chooseDirection();
    operator.apply(p, q);
    double curvature = Math.pow(norm(q), 2);
    double slope = dot(gradient, p) / unit;
    double length = slope / curvature;
    double reach = reach();
    if (length < reach) {
      axpy(unit * length, p, x);
      axpy(-unit * length, q, r);
      bounds.project(x);
    } else {
      length = leaveFace(length, reach, reach * (slope - reach * curvature / 2));
      previousNorm = 0;
    }
    operator.applyAdjoint(r, gradient);
    gain += Math.abs(length) * weight;
    publish(freeGradientNorm(), norm(q) / norm(p));
  }

  /**
   * Freeing unknowns restarts the conjugate gradients. So it waits until the pull dominates, by a
   * margin that grows each time, or until the face has had its share of steps.
   */
  private void chooseDirection() {
    for (int i = 0; i < x.length; i++) {
      boolean inside = x[i] > bounds.lower(i) && x[i] < bounds.upper(i);
      boolean leaves = gradient[i] > 0 ? x[i] < bounds.upper(i) : x[i] > bounds.lower(i);
      free[i] = inside ? gradient[i] : 0;
      pull[i] = !inside && leaves ? gradient[i] : 0;
    }
    double pullNorm = norm(pull);
    double margin = Math.max(1e-6, Math.pow(0.5, releases));
    if (pullNorm > 0 && (norm(free) <= margin * pullNorm || ++stepsOnFace > 10 * releases)) {
      axpy(1, pull, free);
      previousNorm = 0;
      stepsOnFace = 0;
      releases++;
    }
    double freeNorm = norm(free);
    double momentum = previousNorm == 0 ? 0 : Math.pow(freeNorm / previousNorm, 2);
    previousNorm = freeNorm;
    weight = momentum == 0 ? 1 : 1 + momentum * weight;
    combine(1 / unit, free, momentum, momentum == 0 ? free : p, p);
  }

  /** The longest step along p that stays within the bounds. */
  private double reach() {
    double reach = Double.POSITIVE_INFINITY;
    for (int i = 0; i < x.length; i++) {
      double room = ((p[i] > 0 ? bounds.upper(i) : bounds.lower(i)) - x[i]) / unit;
      if (p[i] != 0 && room / p[i] < reach) {
        reach = room / p[i];
        blocker = i;
      }
    }
    return reach;
  }

  /**
   * Tries a few longer steps, cut off at the bounds, which can fix many unknowns at once. If none
   * beats stopping at the first bound, it does that. Returns the length taken.
   */
  private double leaveFace(double full, double reach, double decreaseAtBound) {
    for (int attempt = 0; attempt < TRIALS; attempt++) {
      double length = full * Math.pow(Math.max(reach / full, 1e-3), (double) attempt / TRIALS);
      combine(1, x, unit * length, p, trial);
      bounds.project(trial);
      double decrease = tryOut();
      // A NaN from the operator is taken over too, so that it is reported.
      if (decrease > decreaseAtBound || Double.isNaN(decrease)) {
        copy(trial, x);
        axpy(-unit, image, r);
        return length;
      }
    }
    axpy(unit * reach, p, x);
    axpy(-unit * reach, q, r);
    x[blocker] = p[blocker] > 0 ? bounds.upper(blocker) : bounds.lower(blocker);
    bounds.project(x);
    return reach;
  }
}
