package io.wellposed.stop;

import io.wellposed.Candidate;
import io.wellposed.Progress;
import io.wellposed.Quantity;
import io.wellposed.Solver;
import io.wellposed.Traits;
import org.jspecify.annotations.Nullable;

/**
 * The vote's estimate of where the residual has become noise, and the cap that follows.
 *
 * <p>It is the first white residual after the guard, or the whitest under a patience. That abstains
 * on short data, and on data that are not clearly coloured themselves, because unordered data look
 * white at once. For a factorised method, a residual vector would cost as much as the whole run,
 * but the degrees of freedom are exact; there it is the minimum of GCV.
 */
final class NoiseFloor {
  private static final int LEAST_DATA = 32;
  private static final double CAP = 0.95;

  /** Residuals are inspected this far apart on the clock, to keep the FFTs few. */
  private static final double SPACING = 1.07;

  private final boolean byGcv;
  private final RunningMinimum minimum;
  private final Candidate cap = new Candidate();
  private @Nullable Whiteness whiteness;
  private boolean started;
  private boolean settled;
  private double lastTime;

  NoiseFloor(Solver solver, double patience) {
    byGcv =
        (solver.model().basis() != null || solver.traits().steps() == Traits.Steps.PATH)
            && solver.traits().quantities().contains(Quantity.DEGREES_OF_FREEDOM);
    minimum = new RunningMinimum(patience);
  }

  String name() {
    return byGcv ? "GCV" : "NCP";
  }

  void observe(Progress current, double time) {
    if (!started) {
      started = true;
      settled =
          current.dataDimension() < LEAST_DATA
              || !(byGcv || whiteness(current).ofData(current) > 2);
    }
    boolean guarded = minimum.isGuardOpen() || RunningMinimum.passesGuard(current);
    if (!settled && guarded && (byGcv || time >= SPACING * lastTime)) {
      lastTime = time;
      double value =
          byGcv
              ? Risk.gcvValue(current, current.get(Quantity.DEGREES_OF_FREEDOM))
              : whiteness(current).ofResidual(current);
      if (minimum.offer(current, value, time)) {
        cap.clear();
      }
      settled = minimum.isConfirmed() || (!byGcv && minimum.bestValue() <= 1);
    }
    Progress pick = pick();
    if (pick != null && cap.isEmpty() && current.residualNorm() <= CAP * pick.residualNorm()) {
      cap.keep(current);
    }
  }

  private Whiteness whiteness(Progress current) {
    if (whiteness == null) {
      whiteness = new Whiteness(current.solver().model());
    }
    return whiteness;
  }

  @Nullable Progress pick() {
    return minimum.best();
  }

  /** The first iterate whose residual is 5% below the pick's. */
  @Nullable Progress cap() {
    return cap.isEmpty() ? null : cap;
  }

  boolean isSettled() {
    return settled;
  }

  /** Whether it is known if the cap lies before an iterate that has been seen. */
  boolean isSettledUpTo(Progress iterate) {
    return settled || cap.isEmpty() || cap.index() >= iterate.index();
  }

  void reset() {
    minimum.reset();
    cap.clear();
    started = false;
    lastTime = 0;
  }
}
