package io.wellposed.stop;

import io.wellposed.Progress;
import io.wellposed.Quantity;
import io.wellposed.Solver;
import io.wellposed.StopReason;
import io.wellposed.StoppingRule;
import org.jspecify.annotations.Nullable;

/**
 * Lets a rule without a noise level serve a session that carries its estimate over. Such a rule
 * tells signal from noise in the data, but a warm start leaves it little else than noise: it would
 * stop at once, frame after frame, while the estimate fades. So the rule judges a frame
 * <i>without</i> memory now and then, and the frames between run to a share of the gain that it
 * chose there.
 */
final class Remembering implements StoppingRule.Monitor {
  private static final int FRAMES = 16;

  /** A frame whose residual norm is off by this factor is judged anew. */
  private static final double CHANGED = 1.5;

  /** The gains of the frames add up, so each takes only this share. */
  private static final double SHARE = 0.25;

  private final StoppingRule.Monitor inner;
  private final SecondOpinion cold;
  private boolean isWarm;

  /** Whether this run goes by the remembered gain. */
  private boolean isGuided;

  private boolean takesColdAnswer;
  private double gain = Double.NaN;
  private double residual;
  private double noise;
  private int age;

  Remembering(Solver solver, StoppingRule rule) {
    inner = rule.newMonitor(solver);
    cold = new SecondOpinion(solver, rule);
  }

  @Override
  public @Nullable StopReason observe(Progress current) {
    isWarm = current.isWarm();
    isGuided = isWarm && !Double.isNaN(gain);
    if (!isGuided) {
      StopReason fired = inner.observe(current);
      return isWarm && fired == StopReason.RULE_MET ? judgeAnew(current) : fired;
    }
    if (!Clock.reached(current.get(Quantity.GAIN), SHARE * gain)) {
      return null;
    }
    double ratio = current.residualNorm() / residual;
    boolean isLike = ratio < CHANGED && ratio > 1 / CHANGED;
    return isLike && ++age < FRAMES ? StopReason.RULE_MET : judgeAnew(current);
  }

  /** The warm iterate stands only if it is like the cold answer. */
  private StopReason judgeAnew(Progress current) {
    age = 0;
    StopReason reason = cold.solve(current);
    remember(cold.answer(), reason, cold.noise());
    double ratio = current.residualNorm() / cold.answer().residualNorm();
    takesColdAnswer =
        !(isGuided && reason == StopReason.RULE_MET && ratio < CHANGED && ratio > 1 / CHANGED);
    isGuided = true;
    return reason;
  }

  private void remember(Progress pick, StopReason reason, double noiseNorm) {
    gain = reason == StopReason.RULE_MET ? pick.get(Quantity.GAIN) : Double.NaN;
    residual = pick.residualNorm();
    noise = noiseNorm;
  }

  @Override
  public StopReason conclude(Progress last, StopReason ending) {
    if (isGuided) {
      return ending;
    }
    StopReason reason = inner.conclude(last, ending);
    if (!isWarm && !reason.isBudget()) {
      Progress pick = inner.pick();
      remember(
          pick == null ? last : pick,
          reason,
          reason == StopReason.RULE_MET ? inner.noiseEstimate() : Double.NaN);
      age = 0;
    }
    return reason;
  }

  @Override
  public @Nullable Progress pick() {
    return takesColdAnswer ? cold.answer() : isGuided ? null : inner.pick();
  }

  @Override
  public double score() {
    return isGuided ? Double.NaN : inner.score();
  }

  @Override
  public double noiseEstimate() {
    return isGuided ? noise : inner.noiseEstimate();
  }

  @Override
  public String remark() {
    return isGuided ? "" : inner.remark();
  }

  @Override
  public boolean reset() {
    isGuided = false;
    takesColdAnswer = false;
    return inner.reset();
  }
}
