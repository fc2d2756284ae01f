package io.wellposed.stop;

import io.wellposed.Candidate;
import io.wellposed.Progress;
import org.jspecify.annotations.Nullable;

/**
 * The NCP rule's part in the automatic rule: the first white residual after the guard, or the
 * whitest under a patience, and the cap that follows from it. It abstains on short data, and on
 * data that are not clearly coloured themselves, because unordered data look white at once.
 */
final class WhiteResidual {
  private static final int LEAST_DATA = 32;
  private static final double CAP = 0.95;

  /** Residuals are inspected this far apart on the clock, to keep the FFTs few. */
  private static final double SPACING = 1.07;

  private final RunningMinimum whitest;
  private final Candidate cap = new Candidate();
  private @Nullable Whiteness whiteness;
  private boolean settled;
  private double lastTime;

  WhiteResidual(double patience) {
    whitest = new RunningMinimum(patience);
  }

  void observe(Progress current, double time) {
    if (whiteness == null && !settled) {
      whiteness = current.dataSize() < LEAST_DATA ? null : new Whiteness(current.dataSize());
      settled = whiteness == null || !(whiteness.ofData(current) > 2);
    }
    boolean guarded = whitest.isGuardOpen() || RunningMinimum.passesGuard(current);
    if (whiteness != null && !settled && guarded && time >= SPACING * lastTime) {
      lastTime = time;
      if (whitest.offer(current, whiteness.ofResidual(current), time)) {
        cap.clear();
      }
      settled = whitest.bestValue() <= 1 || whitest.isConfirmed();
    }
    Progress pick = pick();
    if (pick != null && cap.isEmpty() && current.residualNorm() <= CAP * pick.residualNorm()) {
      cap.keep(current);
    }
  }

  @Nullable Progress pick() {
    return whitest.best();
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
}
