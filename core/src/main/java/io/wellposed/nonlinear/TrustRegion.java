package io.wellposed.nonlinear;

import io.wellposed.Quantity;
import io.wellposed.StopReason;
import io.wellposed.internal.kernel.Vectors;
import io.wellposed.internal.linalg.Svd;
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

  private final double[] scales = new double[x.length];
  private @Nullable DampedStep linearized;
  private double radius;
  private double previousOptimality;

  TrustRegion(NonlinearSolver<?> solver) {
    super(solver);
  }

  @Override
  void arrived() {
    if (index() == 0) {
      Arrays.fill(scales, 0);
    }
    double[][] rows = model.entries(derivative());
    for (int j = 0; j < x.length; j++) {
      int column = j;
      double norm = Vectors.norm(Arrays.stream(rows).mapToDouble(row -> row[column]).toArray());
      norm *= Math.sqrt(model.cells[j]);
      scales[j] = norm == 0 ? scales[j] : Math.min(Math.max(scales[j], norm), MEMORY * norm);
      for (double[] row : rows) {
        row[j] *= Math.sqrt(model.cells[j]) / scale(j);
      }
    }
    refuseFlatStart(Vectors.norm(scales));
    linearized = new DampedStep(new Svd(rows), residual);
    previousOptimality = index() == 0 ? Double.POSITIVE_INFINITY : get(Quantity.OPTIMALITY);
    double share = residualNorm() == 0 ? 0 : Math.sqrt(linearized.promise(0, residualNorm()));
    report(
        Quantity.OPTIMALITY, dataNorm() > 0 ? Math.min(share, residualNorm() / dataNorm()) : share);
    if (share * residualNorm() <= 4 * Vectors.EPSILON * dataNorm()) {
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
      double achieved = 1 - Math.pow(evaluateTrial() / residualNorm(), 2);
      double promised = problem.promise(alpha, residualNorm());
      atEdge |= Double.isNaN(achieved);
      boolean accepted = achieved > 1e-4 * promised;
      if (promised <= rounding) {
        // The residual norm can no longer judge a step, but the optimality can.
        accepted =
            achieved >= -4 * rounding && get(Quantity.OPTIMALITY) < 0.95 * previousOptimality;
        if (!accepted) {
          end(
              get(Quantity.OPTIMALITY) <= NEARLY
                  ? StopReason.CONVERGED
                  : atEdge ? StopReason.LEFT_DOMAIN : StopReason.UNCONFIRMED);
          return;
        }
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
