package io.wellposed.stop;

import io.wellposed.Progress;
import io.wellposed.Quantity;
import java.util.Arrays;

/** How a frame's run went: its residual norms step by step, and the size of its answer. */
final class Course {
  /** The norms of like frames differ by this factor at most. */
  private static final double ALIKE = 1.25;

  /** A residual below this share of the data tells nothing about the noise. */
  private static final double ROUNDING = 1e-9;

  private double[] residuals = new double[256];
  private int length;
  private double dataNorm;
  private double size;

  /** The answer's. */
  int index;

  double residualNorm = Double.NaN;

  void record(Progress iterate) {
    length = iterate.index() + 1;
    residuals = length <= residuals.length ? residuals : Arrays.copyOf(residuals, 2 * length);
    residuals[length - 1] = iterate.residualNorm();
  }

  void endAt(Progress answer) {
    index = answer.index();
    residualNorm = answer.residualNorm();
    dataNorm = answer.dataNorm();
    size = Minimizer.penaltyNorm(answer);
  }

  /**
   * Whether another run's iterate keeps to this course. Rounding error may shift a recurrence by a
   * step.
   */
  boolean isFollowedBy(Progress iterate) {
    int k = iterate.index();
    int shift = iterate.has(Quantity.NORMAL_RESIDUAL) ? 1 : 0;
    return k >= Math.min(index, length)
        || (iterate.residualNorm() < ALIKE * residuals[Math.max(0, k - shift)]
            && iterate.residualNorm() > residuals[Math.min(length - 1, k + shift)] / ALIKE);
  }

  /** The residual norm of m data scatters by 1/sqrt(2 m), in either frame. */
  boolean endsLike(Progress answer) {
    double scatter = Math.min(ALIKE, 1 + 3 / Math.sqrt(answer.dataDimension()));
    return answer.residualNorm() > ROUNDING * answer.dataNorm()
        && isWithin(scatter, answer.residualNorm() / residualNorm)
        && isWithin(ALIKE, answer.dataNorm() / dataNorm)
        && isWithin(ALIKE, Minimizer.penaltyNorm(answer) / size);
  }

  private static boolean isWithin(double factor, double ratio) {
    return ratio < factor && ratio > 1 / factor;
  }
}
