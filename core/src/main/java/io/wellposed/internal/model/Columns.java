package io.wellposed.internal.model;

import io.wellposed.internal.Lazy;
import io.wellposed.internal.Scope;
import io.wellposed.internal.Thresholds;
import io.wellposed.internal.kernel.Vectors;
import io.wellposed.internal.linalg.GolubKahan;
import io.wellposed.internal.linalg.LsqrRecurrence;
import io.wellposed.internal.linalg.Trust;
import io.wellposed.operator.LinearOperator;
import io.wellposed.operator.LinearOperators;
import java.util.Arrays;
import java.util.function.Supplier;

/** The sizes of a system's columns, and the factors that would even them out. Immutable. */
public final class Columns {
  /** The probe for full rank takes no more steps than this. */
  private static final int MOST_STEPS = 2000;

  final double[] sizes;

  /** Each is at least 1, and all are 1 unless the columns are unlike. */
  public final double[] lifts;

  /** Whether some are so small that a norm over all overlooks them. */
  public final boolean areUnlike;

  private final Lazy<Boolean> areIndependent;

  Columns(LinearOperator system, double[] sizes) {
    this.sizes = sizes;
    areUnlike = Thresholds.areUnlike(sizes);
    double largest = Vectors.largest(sizes);
    lifts =
        Arrays.stream(sizes)
            .map(size -> areUnlike && size > Thresholds.NO_COLUMN * largest ? largest / size : 1)
            .toArray();
    areIndependent =
        new Lazy<>(() -> system.rows() >= system.columns() && Lazy.resumable(() -> probe(system)));
  }

  /**
   * Whether the least-squares solution is known to be unique, so that scaling the columns keeps it.
   */
  public boolean areIndependent() {
    return areIndependent.get();
  }

  /**
   * They are independent if A'y reaches a random vector, in all but the entries of columns of
   * zeros.
   */
  private Supplier<Boolean> probe(LinearOperator system) {
    LinearOperator transposed =
        LinearOperators.transpose(LinearOperators.product(system, LinearOperators.diagonal(lifts)));
    double[] z = Trust.probe(sizes.length);
    Arrays.setAll(z, j -> sizes[j] > 0 ? z[j] : 0);
    Vectors.normalize(z);
    LsqrRecurrence run =
        new LsqrRecurrence(
            GolubKahan.resumable(z.length, system.rows(), transposed::applyThenAdjoint));
    run.start(z, transposed.applyAdjoint(z), 1);
    int[] steps = {0};
    double reached = 1e-4 / Math.sqrt(z.length);
    return () -> {
      while (run.phiBar > reached
          && !run.isOrthogonal(1e-13)
          && steps[0] < Math.min(MOST_STEPS, 100L * z.length)) {
        run.step();
        steps[0]++;
        Scope.check();
      }
      return run.phiBar <= reached;
    };
  }
}
