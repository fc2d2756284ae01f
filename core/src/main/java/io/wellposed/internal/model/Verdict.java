package io.wellposed.internal.model;

import io.wellposed.internal.Counted;
import io.wellposed.internal.Lazy;
import io.wellposed.internal.Scope;
import io.wellposed.internal.Thresholds;
import io.wellposed.internal.kernel.Vectors;
import io.wellposed.internal.linalg.GolubKahan;
import io.wellposed.internal.linalg.LsqrRecurrence;
import io.wellposed.operator.LinearOperator;
import java.util.SplittableRandom;
import java.util.function.Supplier;

/**
 * Whether a problem is so well conditioned that it needs no regularisation. LSQR tries it on random
 * data, so the verdict holds for all data, and it is kept. A run that is cut off loses no step of
 * it.
 */
final class Verdict implements Supplier<Boolean> {
  private static final double SOLVED = 1e-6;

  private final LsqrRecurrence run;
  private final double norm;

  private Verdict(LinearOperator operator, Counted counted, double norm) {
    this.norm = norm;
    double[] data =
        counted.spread(new SplittableRandom(1).doubles(counted.count(), -1, 1).toArray());
    Vectors.normalize(data);
    run =
        new LsqrRecurrence(
            GolubKahan.resumable(data.length, operator.columns(), operator::applyThenAdjoint));
    run.start(data, operator.applyAdjoint(data), 1);
  }

  static boolean of(LinearOperator operator, Counted counted, double norm) {
    return Lazy.resumable(() -> new Verdict(operator, counted, norm));
  }

  @Override
  public Boolean get() {
    while (run.gain * norm * norm <= Thresholds.WELL_CONDITIONED) {
      if (run.phiBar <= SOLVED || run.isOrthogonal(SOLVED)) {
        return true;
      }
      run.step();
      Scope.check();
    }
    return false;
  }
}
