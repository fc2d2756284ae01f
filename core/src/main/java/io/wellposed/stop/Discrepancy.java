package io.wellposed.stop;

import io.wellposed.Noise;
import io.wellposed.Progress;
import io.wellposed.StopReason;
import io.wellposed.StoppingRule;
import io.wellposed.internal.Text;
import org.jspecify.annotations.Nullable;

/**
 * The discrepancy principle. It never gives up by itself, since a residual can drop after a long
 * plateau. But the plateau rule runs beside it, so that a run that ends above the level answers
 * with a regularised iterate instead of the last one.
 */
final class Discrepancy implements StoppingRule.Monitor {
  private static final double PATIENCE = 100;

  /** A least-squares solution this early on the clock has not magnified the noise much. */
  private static final double WELL_CONDITIONED = 1000;

  private final Noise noise;
  private final double tau;
  private final Plateau fallback = new Plateau(Clock.rough(), PATIENCE);
  private double level;
  private double lastResidual;
  private boolean outOfReach;
  private boolean fallsBack;

  Discrepancy(Noise noise, double tau) {
    this.noise = noise;
    this.tau = tau;
  }

  @Override
  public @Nullable StopReason observe(Progress current) {
    level = tau * noise.normFor(current.dataNorm(), current.dataSize());
    if (current.residualNorm() <= level && current.trueResidualNorm() <= level) {
      return StopReason.RULE_MET;
    }
    fallback.record(current, fallback.clock.read(current));
    return null;
  }

  @Override
  public StopReason conclude(Progress last, StopReason ending) {
    lastResidual = last.residualNorm();
    if (ending == StopReason.RULE_MET || ending == StopReason.DIVERGED) {
      return ending;
    }
    if (ending == StopReason.CONVERGED && last.trueResidualNorm() <= 1e-13 * last.dataNorm()) {
      return ending; // Exact data, fitted to rounding error.
    }
    boolean converged = ending == StopReason.CONVERGED;
    outOfReach = converged || fallback.minimum.isConfirmed();
    fallsBack = converged ? fallback.clock.read(last) > WELL_CONDITIONED : outOfReach;
    return outOfReach ? StopReason.NOISE_LEVEL_OUT_OF_REACH : ending;
  }

  @Override
  public @Nullable Progress pick() {
    return fallsBack ? fallback.pick() : null;
  }

  @Override
  public String remark() {
    return outOfReach
        ? "The residual norm levelled off near "
            + Text.brief(lastResidual)
            + ", above the target of "
            + Text.brief(level)
            + "; the noise level may be too low."
        : "";
  }
}
