package io.wellposed.stop;

import io.wellposed.Noise;
import io.wellposed.Progress;
import io.wellposed.Quantity;
import io.wellposed.Solver;
import io.wellposed.StopReason;
import io.wellposed.Traits;
import io.wellposed.internal.Minima;
import io.wellposed.internal.Scope;
import io.wellposed.internal.kernel.Vectors;
import org.jspecify.annotations.Nullable;

/** GCV and UPRE, which estimate the error of prediction. On a path they refine alpha. */
final class Risk extends MinimumMonitor {
  @FunctionalInterface
  private interface Estimate {
    double at(Progress iterate, double freedom);
  }

  private final Estimate estimate;
  private final boolean refines;
  private final @Nullable FreedomProbe probe;
  private double previousAlpha;
  private double alphaBefore;
  private double alphaAfter;
  private @Nullable Progress refined;
  private boolean wholePathSeen;

  private Risk(Solver solver, double patience, Estimate estimate) {
    super(Clock.of(solver), patience);
    this.estimate = estimate;
    boolean reported = solver.traits().quantities().contains(Quantity.DEGREES_OF_FREEDOM);
    probe = reported ? null : new FreedomProbe();
    refines = reported && solver.traits().steps() == Traits.Steps.PATH;
  }

  static Risk gcv(Solver solver, double patience, double weight) {
    return new Risk(solver, patience, (iterate, freedom) -> gcvValue(iterate, weight * freedom));
  }

  static double gcvValue(Progress iterate, double freedom) {
    double left = iterate.dataDimension() - freedom;
    return left > 0 ? iterate.residualNorm() / left : Double.POSITIVE_INFINITY;
  }

  static Risk upre(Solver solver, double patience, Noise noise) {
    return new Risk(
        solver,
        patience,
        (iterate, freedom) ->
            Vectors.hypot(
                iterate.residualNorm(),
                iterate.noiseNorm(noise)
                    * Math.sqrt(2 * Math.max(0, freedom) / iterate.dataDimension())));
  }

  private double value(Progress iterate) {
    return estimate.at(
        iterate, probe == null ? iterate.get(Quantity.DEGREES_OF_FREEDOM) : probe.measure(iterate));
  }

  @Override
  void record(Progress current, double time) {
    double alpha = refines ? current.get(Quantity.ALPHA) : 0;
    if (minimum.offer(current, value(current), time)) {
      alphaBefore = previousAlpha;
      alphaAfter = -1;
    } else if (alphaAfter < 0) {
      alphaAfter = alpha;
    }
    previousAlpha = alpha;
  }

  /** These rules are defined as minima over the whole path, so its natural end confirms them. */
  @Override
  public StopReason conclude(Progress last, StopReason ending) {
    Progress best = minimum.best();
    if (best != null && alphaAfter > 0 && alphaBefore > 0 && alphaBefore < Double.MAX_VALUE) {
      refined = Scope.attempt(() -> refine(best));
    }
    StopReason reason = super.conclude(last, ending);
    boolean isAtEnd =
        ending == StopReason.CONVERGED
            || (ending == StopReason.UNCONFIRMED && !last.has(Quantity.LEVEL));
    wholePathSeen = isAtEnd && minimum.isGuardOpen();
    return wholePathSeen && reason == StopReason.UNCONFIRMED ? StopReason.RULE_MET : reason;
  }

  private @Nullable Progress refine(Progress best) {
    Progress between =
        best.at(Minima.between(alpha -> value(best.at(alpha)), alphaAfter, alphaBefore));
    return value(between) <= minimum.bestValue() ? between : null;
  }

  @Override
  public @Nullable Progress pick() {
    return refined != null ? refined : minimum.best();
  }

  @Override
  public String remark() {
    return wholePathSeen ? "" : super.remark();
  }

  /** Its probes belong to one set of data. */
  @Override
  public boolean reset() {
    return false;
  }
}
