package io.wellposed.stop;

import io.wellposed.Candidate;
import io.wellposed.Progress;
import io.wellposed.Quantity;
import io.wellposed.Solver;
import org.jspecify.annotations.Nullable;

/**
 * Minimises the change of x between the rungs of a ladder. The ladder starts at the guard, and each
 * rung is the first iterate with twice the gain of the one before. The answer is the lower rung.
 */
final class QuasiOptimality extends MinimumMonitor {
  /** The change falls to 0 as any iteration converges; a real dip is followed by such a rise. */
  private static final double RISE = 1.05;

  private final Candidate rung = new Candidate();
  private final Candidate dip = new Candidate();
  private double rungTime;

  QuasiOptimality(Solver solver, double patience) {
    super(Clock.of(solver), patience);
  }

  @Override
  void record(Progress current, double time) {
    if (rung.isEmpty()
        || (!RunningMinimum.passesGuard(rung) && RunningMinimum.passesGuard(current))) {
      climb(current, time);
    } else if (Clock.reached(current.get(Quantity.GAIN), 2 * rung.get(Quantity.GAIN))) {
      double change = current.distanceTo(rung);
      if (rung.index() > 0 || RunningMinimum.passesGuard(rung)) {
        minimum.offer(rung, change, rungTime);
      }
      Progress best = minimum.best();
      if (best != null
          && minimum.isGuardOpen()
          && (minimum.isConfirmed() || change >= RISE * minimum.bestValue())
          && (dip.isEmpty() || dip.index() != best.index())) {
        dip.keep(best);
      }
      climb(current, time);
    }
  }

  private void climb(Progress current, double time) {
    rung.keep(current);
    rungTime = time;
  }

  /** The last running minimum that was confirmed or followed by a rise. */
  @Nullable Progress dip() {
    return dip.isEmpty() ? null : dip;
  }

  @Override
  public boolean reset() {
    rung.clear();
    dip.clear();
    return super.reset();
  }
}
