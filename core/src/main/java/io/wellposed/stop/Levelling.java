package io.wellposed.stop;

import io.wellposed.Candidate;
import io.wellposed.Progress;
import io.wellposed.Quantity;
import io.wellposed.StopReason;
import io.wellposed.StoppingRule;
import org.jspecify.annotations.Nullable;

/**
 * The stop of Chung, Nagy and O'Leary's hybrid method. The GCV function G ends the run when it
 * changes by less than a millionth of its first value. An iterate at which G rises becomes a
 * candidate, and is the answer if the next four all lie above it.
 */
final class Levelling implements StoppingRule.Monitor {
  private static final double FLAT = 1e-6;
  private static final int WINDOW = 4;

  private final Candidate candidate = new Candidate();
  private double score;
  private double first;
  private double previous;
  private double atCandidate;
  private boolean undercut;
  private boolean confirmed;

  @Override
  public @Nullable StopReason observe(Progress current) {
    score = current.get(Quantity.CROSS_VALIDATION);
    // A function that levels off before half of the data are fitted has only stalled.
    if (current.index() <= 1 || first == 0 || !RunningMinimum.passesGuard(current)) {
      first = score;
      previous = 1;
      return null;
    }
    double value = (score / first) * (score / first);
    if (Math.abs(value - previous) < FLAT) {
      return StopReason.RULE_MET;
    }
    if (!candidate.isEmpty()) {
      undercut |= value <= atCandidate;
      if (current.index() >= candidate.index() + WINDOW) {
        confirmed = !undercut;
        if (undercut) {
          candidate.clear();
        }
      }
    } else if (value > previous) {
      candidate.keep(current);
      atCandidate = value;
      undercut = false;
    }
    previous = value;
    return confirmed ? StopReason.RULE_MET : null;
  }

  @Override
  public @Nullable Progress pick() {
    return confirmed ? candidate : null;
  }

  @Override
  public double score() {
    return score;
  }
}
