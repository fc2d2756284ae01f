package io.wellposed.stop;

import io.wellposed.Candidate;
import io.wellposed.Progress;
import io.wellposed.StopReason;
import org.jspecify.annotations.Nullable;

/**
 * The online minimum of a function along a run. Both ends of a run hold false minima. The guard
 * hides the early ones: once the residual has fallen to half the data's norm, the values before are
 * forgotten. The patience ends the search before the late ones.
 */
final class RunningMinimum {
  private final double patience;
  private final Candidate best = new Candidate();
  private double bestValue = Double.POSITIVE_INFINITY;
  private double bestTime = 1;
  private double latest = Double.NaN;
  private double smallResidual;
  private boolean guardOpen;
  private boolean confirmed;

  RunningMinimum(double patience) {
    this.patience = patience;
  }

  static RunningMinimum unguarded(double patience) {
    RunningMinimum minimum = new RunningMinimum(patience);
    minimum.alsoOpenAt(Double.POSITIVE_INFINITY);
    return minimum;
  }

  /** Compared with the data, not the first residual, so that a good start passes at once. */
  static boolean passesGuard(Progress iterate) {
    return iterate.residualNorm() <= 0.5 * iterate.signalNorm();
  }

  /** Opens the guard at this residual norm too. Data that are mostly noise never halve. */
  void alsoOpenAt(double residualNorm) {
    smallResidual = residualNorm;
  }

  /** Takes the function's value at an iterate, and returns whether that is the new minimum. */
  boolean offer(Progress iterate, double value, double time) {
    if (!guardOpen && (passesGuard(iterate) || iterate.residualNorm() <= smallResidual)) {
      guardOpen = true;
      bestValue = Double.POSITIVE_INFINITY;
    }
    latest = value;
    boolean lower = value < bestValue;
    if (lower) {
      best.keep(iterate);
      bestValue = value;
      bestTime = time;
    }
    confirmed = guardOpen && Double.isFinite(bestValue) && Clock.reached(time, patience * bestTime);
    return lower;
  }

  @Nullable Progress best() {
    return best.isEmpty() ? null : best;
  }

  double bestValue() {
    return bestValue;
  }

  double bestTime() {
    return bestTime;
  }

  boolean isGuardOpen() {
    return guardOpen;
  }

  boolean isConfirmed() {
    return confirmed;
  }

  /** The reason for a monitor to stop on. */
  @Nullable StopReason signal() {
    return confirmed ? StopReason.RULE_MET : null;
  }

  /** A method that converges has not confirmed an earlier pick, unless that is as good. */
  static StopReason conclude(@Nullable Progress pick, Progress last, StopReason ending) {
    boolean differs =
        pick != null
            && ending == StopReason.CONVERGED
            && pick.distanceTo(last) > 1e-12 * Minimizer.penaltyNorm(last);
    return differs ? StopReason.UNCONFIRMED : ending;
  }

  String remark() {
    if (confirmed || best.isEmpty()) {
      return "";
    }
    return guardOpen
        ? "The run ended before the minimum was confirmed."
        : "The residual never fell to half the norm of the data, so the minimum is unguarded.";
  }

  double latest() {
    return latest;
  }

  void reset() {
    best.clear();
    bestValue = Double.POSITIVE_INFINITY;
    bestTime = 1;
    latest = Double.NaN;
    guardOpen = false;
    confirmed = false;
  }
}
