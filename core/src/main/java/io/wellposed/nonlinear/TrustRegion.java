package io.wellposed.nonlinear;

import io.wellposed.Quantity;
import io.wellposed.StopReason;
import io.wellposed.internal.kernel.Vectors;
import io.wellposed.internal.linalg.Svd;
import io.wellposed.internal.linalg.Tables;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Levenberg-Marquardt steps within a radius that follows how well the linearisation has predicted.
 * Each unknown is scaled by the largest norm that its column of the derivative has had, as in
 * More's method. The optimality is the share of the residual norm that J's range could remove.
 */
final class TrustRegion extends NonlinearIteration {
  /** A stall counts as convergence below this optimality. */
  private static final double NEARLY = 1e-5;

  /** A scale stays within this factor of its column, which would otherwise be lost in rounding. */
  private static final double MEMORY = 1e8;

  /** A step must not shrink a column by this factor, unless it so shrinks the residual too. */
  private static final double COLLAPSE = 1e-3;

  private final double[] scales = new double[x.length];
  private @Nullable DampedStep linearized;
  private final double[] norms = new double[x.length];
  private final double[] trialNorms = new double[x.length];
  private double[][] columns = {};
  private boolean hasFullRank;
  private double optimality;
  private double radius;
  private double previousOptimality;

  TrustRegion(NonlinearSolver<?> solver) {
    super(solver);
  }

  @Override
  void arrived() {
    if (index() == 0) {
      Arrays.fill(scales, 0);
      linearizeAtTrial();
    }
    for (int j = 0; j < x.length; j++) {
      double norm = trialNorms[j];
      norms[j] = norm;
      scales[j] = norm == 0 ? scales[j] : Math.min(Math.max(scales[j], norm), MEMORY * norm);
      Vectors.scale(Math.sqrt(model.cells()[j]) / scale(j), columns[j]);
    }
    refuseFlatStart(Vectors.norm(scales));
    Svd svd = Svd.significant(Tables.transposed(1, columns));
    linearized = new DampedStep(svd, residual, x.length);
    hasFullRank = svd.values.length >= Math.min(x.length, model.counted.count());
    previousOptimality = index() == 0 ? Double.POSITIVE_INFINITY : optimality;
    double share = residualNorm() == 0 ? 0 : Math.sqrt(linearized.promise(0, residualNorm()));
    optimality = dataNorm() > 0 ? Math.min(share, residualNorm() / dataNorm()) : share;
    report(Quantity.OPTIMALITY, isBlind() ? 1 : optimality);
    if (share * residualNorm() <= 4 * Vectors.EPSILON * dataNorm()) {
      claim();
    }
  }

  /** Forms the derivative at the trial, and the norms of its columns. */
  private void linearizeAtTrial() {
    columns = Tables.transposed(1, model.entries(derivative()));
    Arrays.setAll(trialNorms, j -> Vectors.norm(columns[j]) * Math.sqrt(model.cells()[j]));
  }

  /**
   * Whether the trial lies where F has all but ceased to depend on an unknown. No step leads back
   * from there.
   */
  private boolean losesAnUnknown(double trialNorm) {
    linearizeAtTrial();
    return trialNorm > COLLAPSE * residualNorm()
        && IntStream.range(0, x.length).anyMatch(j -> trialNorms[j] < COLLAPSE * norms[j]);
  }

  /** Whether data are left unfitted while the derivative cannot see in all directions. */
  private boolean isBlind() {
    boolean hasFaded = IntStream.range(0, x.length).anyMatch(j -> MEMORY * norms[j] <= scales[j]);
    return !model.f.isLinear()
        && (!hasFullRank || hasFaded)
        && residualNorm() > NEARLY * NEARLY * dataNorm();
  }

  private void claim() {
    if (isBlind()) {
      end(
          StopReason.UNCONFIRMED,
          "The derivative has lost its rank here, so this may be a plateau and no minimum. Try another start, or fewer unknowns.");
    } else {
      end(StopReason.CONVERGED);
    }
  }

  private double scale(int j) {
    return scales[j] > 0 ? scales[j] : 1;
  }

  @Override
  void first() {
    double size =
        Vectors.norm(IntStream.range(0, x.length).mapToDouble(j -> scale(j) * x[j]).toArray());
    radius = Math.max(size, residualNorm());
    report(Quantity.DAMPING, 0);
  }

  @Override
  void next() {
    DampedStep problem = Objects.requireNonNull(linearized);
    double rounding = 16 * Vectors.EPSILON * (1 + dataNorm() / residualNorm());
    boolean atEdge = false;
    do {
      double alpha = problem.alphaFor(radius);
      double[] step = problem.step(alpha);
      Arrays.setAll(trial, j -> x[j] + step[j] / scale(j));
      double trialNorm = evaluateTrial();
      double achieved = 1 - Math.pow(trialNorm / residualNorm(), 2);
      double promised = problem.promise(alpha, residualNorm());
      atEdge |= Double.isNaN(achieved);
      boolean accepted = achieved > 1e-4 * promised;
      if (promised <= rounding) {
        // The residual norm can no longer judge a step, but the optimality can.
        accepted = achieved >= -4 * rounding && optimality < 0.95 * previousOptimality;
        if (!accepted) {
          if (optimality <= NEARLY) {
            claim();
          } else {
            end(atEdge ? StopReason.LEFT_DOMAIN : StopReason.UNCONFIRMED);
          }
          return;
        }
        linearizeAtTrial();
      } else if (accepted && losesAnUnknown(trialNorm)) {
        accepted = false;
        radius = 0.25 * Vectors.norm(step);
      } else if (!(achieved > 0.25 * promised)) {
        radius = (accepted ? 0.5 : 0.25) * Vectors.norm(step);
      } else if (achieved > 0.75 * promised) {
        radius = Math.max(radius, 2 * Vectors.norm(step));
      }
      if (accepted) {
        acceptTrial();
        report(Quantity.DAMPING, alpha);
        return;
      }
    } while (!isCutShort());
  }
}
