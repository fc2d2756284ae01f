package io.wellposed.stop;

import io.wellposed.Candidate;
import io.wellposed.Progress;
import io.wellposed.Quantity;
import io.wellposed.StopReason;
import org.jspecify.annotations.Nullable;

/** The L-curve's point of greatest curvature, among iterates whose gains are a factor 2 apart. */
final class CurvedCorner extends CornerMonitor {
  /** Where the iterates have all but converged, shorter chords show only rounding error. */
  private static final double SHORTEST = 1e-6;

  private final Candidate rung = new Candidate();
  private final Candidate sharpest = new Candidate();
  private @Nullable LogPoint arrival;
  private double greatest;

  @Override
  public @Nullable StopReason observe(Progress current) {
    boolean isRung =
        rung.isEmpty()
            ? RunningMinimum.passesGuard(current)
            : Clock.reached(current.get(Quantity.GAIN), 2 * rung.get(Quantity.GAIN));
    if (!isRung || !LogPoint.exists(current)) {
      return null;
    }
    if (!rung.isEmpty()) {
      LogPoint departure = LogPoint.of(current).minus(LogPoint.of(rung));
      if (arrival != null && Math.min(arrival.length(), departure.length()) > SHORTEST) {
        double chord =
            Math.hypot(arrival.across() + departure.across(), arrival.up() + departure.up());
        double curvature = 2 * arrival.bend(departure) / chord;
        if (curvature > greatest) {
          greatest = curvature;
          sharpest.keep(rung);
        }
      }
      arrival = departure;
    }
    rung.keep(current);
    return null;
  }

  @Override
  @Nullable Progress findCorner(Progress last) {
    return sharpest.isEmpty() ? null : sharpest;
  }
}
