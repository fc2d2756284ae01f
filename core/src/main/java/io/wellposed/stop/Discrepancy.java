package io.wellposed.stop;

import io.wellposed.Candidate;
import io.wellposed.Noise;
import io.wellposed.Progress;
import io.wellposed.Quantity;
import io.wellposed.Solver;
import io.wellposed.StopReason;
import io.wellposed.StoppingRule;
import io.wellposed.Traits;
import io.wellposed.internal.Roots;
import io.wellposed.internal.Scope;
import io.wellposed.internal.Text;
import io.wellposed.internal.Thresholds;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The discrepancy principle. Unless guarded, it never gives up by itself, since a residual can drop
 * after a long plateau. A run that ends above the level, or gets there only by fitting noise,
 * answers as the automatic rule does; see {@link Overfit}. For the methods that that rule does not
 * know, the plateau rule runs beside it.
 */
final class Discrepancy implements StoppingRule.Monitor {
  /** The plain measure, which is confirmed on the true residual. */
  static final ToDoubleFunction<Progress> RESIDUAL = Progress::residualNorm;

  private static final double PATIENCE = 100;

  /** The patience after which the guarded form gives the level up. */
  private static final double GIVE_UP = 1000;

  /** Within this factor of the level, a plateau counts however little of the data is fitted. */
  private static final double NEAR = 3;

  private static final double WIDEST = 1e16;

  private final ToDoubleFunction<Progress> target;
  private final ToDoubleFunction<Progress> measure;
  private final boolean isGuarded;
  private final boolean onPath;
  private final Plateau fallback = new Plateau(Clock.rough(), PATIENCE);
  private double level = Double.NaN;
  private double score;
  private double lastResidual;
  private double firstResidual;
  private boolean hasStalled;
  private boolean isAllNoise;
  private boolean outOfReach;
  private boolean fallsBack;
  private int metAt = -1;
  private double previousAlpha;
  private final @Nullable Overfit overfit;
  private @Nullable Progress refined;

  Discrepancy(Solver solver, Noise noise, double tau, ToDoubleFunction<Progress> measure) {
    this(solver, start -> tau * start.noiseNorm(noise), measure, false);
  }

  Discrepancy(
      Solver solver,
      ToDoubleFunction<Progress> target,
      ToDoubleFunction<Progress> measure,
      boolean isGuarded) {
    onPath = solver.traits().steps() == Traits.Steps.PATH;
    this.target = target;
    this.measure = measure;
    this.isGuarded = isGuarded;
    overfit =
        measure.equals(RESIDUAL) && solver.traits().quantities().contains(Quantity.GAIN)
            ? new Overfit(solver)
            : null;
  }

  @Override
  public @Nullable StopReason observe(Progress current) {
    if (Double.isNaN(level)) {
      level = target.applyAsDouble(current);
      fallback.minimum.alsoOpenAt(NEAR * level);
      firstResidual = current.residualNorm();
      isAllNoise = level >= current.dataNorm() && current.dataNorm() > 0;
    }
    score = measure(current) / level;
    if (measure(current) <= level
        && (!measure.equals(RESIDUAL) || current.trueResidualNorm() <= level)) {
      metAt = current.index();
      return StopReason.RULE_MET;
    }
    previousAlpha = current.has(Quantity.ALPHA) ? current.get(Quantity.ALPHA) : 0;
    double time = fallback.clock.read(current);
    fallback.record(current, time);
    hasStalled = fallback.minimum.isConfirmed() && time >= GIVE_UP * fallback.minimum.bestTime();
    boolean isHopeless =
        overfit != null
            && overfit.observe(current, level, hasStalled ? fallback.minimum.best() : null);
    return isHopeless || (isGuarded && hasStalled) ? StopReason.NOISE_LEVEL_OUT_OF_REACH : null;
  }

  private double measure(Progress iterate) {
    return measure.applyAsDouble(iterate);
  }

  /** Finds the root between the last two iterates of a path, whose ends may be 0 and infinity. */
  private @Nullable Progress refine(Progress last) {
    double alpha = last.get(Quantity.ALPHA);
    double low = alpha > 0 ? alpha : previousAlpha / WIDEST;
    double high = Math.min(previousAlpha, low * WIDEST);
    // An inner iteration gives a few digits only, and other ones each time.
    boolean isRough = last.has(Quantity.INNER_STEPS);
    Candidate nearest = new Candidate();
    nearest.keep(last);
    DoubleUnaryOperator excess =
        log -> {
          Progress probe = last.at(Math.exp(log));
          double value = measure(probe);
          if (value <= level && value >= measure(nearest)) {
            nearest.keep(probe);
          }
          return value - level;
        };
    Roots.find(excess, Math.log(low), Math.log(high), isRough ? 2e-3 : 1e-8);
    return nearest;
  }

  @Override
  public StopReason conclude(Progress last, StopReason ending) {
    if (onPath && metAt == last.index() && previousAlpha > 0 && !last.isOnBoundary()) {
      refined = Scope.attempt(() -> refine(last));
    }
    lastResidual = last.residualNorm();
    if (overfit != null
        && metAt >= 0
        && overfit.replaces(refined == null ? last : refined, level)) {
      return StopReason.NOISE_LEVEL_OUT_OF_REACH;
    }
    if (metAt >= 0 || ending.isFailure() || ending == StopReason.ON_BOUNDARY) {
      return ending;
    }
    if (ending == StopReason.CONVERGED && last.trueResidualNorm() <= 1e-13 * last.dataNorm()) {
      return ending; // Exact data, fitted to rounding error.
    }
    boolean converged = ending == StopReason.CONVERGED || ending == StopReason.UNCONFIRMED;
    outOfReach = converged || fallback.minimum.isConfirmed();
    fallsBack = converged ? fallback.clock.read(last) > Thresholds.WELL_CONDITIONED : outOfReach;
    outOfReach = outOfReach && ending != StopReason.CANCELLED;
    if (outOfReach && overfit != null) {
      overfit.standsIn(last, level);
    }
    return outOfReach ? StopReason.NOISE_LEVEL_OUT_OF_REACH : ending;
  }

  @Override
  public @Nullable Progress pick() {
    if (overfit != null && overfit.isTaken()) {
      return overfit.answer();
    }
    return fallsBack ? fallback.pick() : refined;
  }

  @Override
  public String remark() {
    if (overfit != null && overfit.isTaken()) {
      return overfit.remark(level, metAt >= 0 ? 0 : lastResidual);
    }
    if (metAt == 0 && isAllNoise) {
      return "The noise level is as large as the data, so nothing was fitted; a relative level of 1% is 0.01.";
    }
    if (metAt >= 0 && hasStalled) {
      return "The residual norm reached its target only after a long plateau. If the noise level is too low, x is mostly noise; the guarded discrepancy principle prevents that.";
    }
    return outOfReach
        ? "The residual norm levelled off near "
            + Text.brief(lastResidual)
            + ", above the target of "
            + Text.brief(level)
            + (lastResidual < firstResidual
                ? "; the noise level may be too low."
                : "; it never fell, so check the operator and its adjoint.")
        : "";
  }

  /** The residual norm as a multiple of its target. */
  @Override
  public double score() {
    return score;
  }

  @Override
  public double noiseEstimate() {
    return overfit != null && overfit.isTaken() ? overfit.noise() : Double.NaN;
  }

  @Override
  public boolean reset() {
    level = Double.NaN;
    hasStalled = false;
    outOfReach = false;
    fallsBack = false;
    metAt = -1;
    previousAlpha = 0;
    refined = null;
    if (overfit != null) {
      overfit.reset();
    }
    return fallback.reset();
  }
}
