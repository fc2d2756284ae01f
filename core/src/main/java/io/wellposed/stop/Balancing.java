package io.wellposed.stop;

import io.wellposed.Candidate;
import io.wellposed.Noise;
import io.wellposed.Progress;
import io.wellposed.Quantity;
import io.wellposed.StopReason;
import io.wellposed.StoppingRule;
import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/**
 * The balancing principle. The noise moves an iterate by at most its <i>bound</i>, c delta
 * sqrt(gain). An iterate is struck out by a later one that lies further from it than three of its
 * own bounds and one of the other's. The answer is the first that is left.
 */
final class Balancing implements StoppingRule.Monitor {
  /** Iterates are kept only if their bounds are this far apart, so that they are few. */
  private static final double SPACING = 1.1;

  /** A pick stands once the bound has grown by this factor. */
  private static final double PATIENCE = 100;

  private final Noise noise;
  private final double c;
  private final ArrayDeque<Progress> left = new ArrayDeque<>();
  private double unit = Double.NaN;
  private double lastKept;

  Balancing(Noise noise, double c) {
    this.noise = noise;
    this.c = c;
  }

  private double bound(Progress iterate) {
    return unit * Math.sqrt(iterate.get(Quantity.GAIN));
  }

  @Override
  public @Nullable StopReason observe(Progress current) {
    if (Double.isNaN(unit)) {
      unit = c * current.noiseNorm(noise);
    }
    double bound = bound(current);
    left.removeIf(earlier -> earlier.distanceTo(current) > 3 * bound(earlier) + bound);
    if (bound > 0 && bound >= SPACING * lastKept) {
      Candidate copy = new Candidate();
      copy.keep(current);
      left.addLast(copy);
      lastKept = bound;
    }
    Progress first = left.peekFirst();
    boolean stands =
        first != null && RunningMinimum.passesGuard(first) && bound >= PATIENCE * bound(first);
    return stands ? StopReason.RULE_MET : null;
  }

  @Override
  public StopReason conclude(Progress last, StopReason ending) {
    return ending.isBudget() || ending.isFailure() || left.isEmpty() ? ending : StopReason.RULE_MET;
  }

  @Override
  public @Nullable Progress pick() {
    return left.peekFirst();
  }
}
