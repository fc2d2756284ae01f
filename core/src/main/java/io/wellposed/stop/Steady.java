package io.wellposed.stop;

import io.wellposed.Progress;
import io.wellposed.Solver;
import io.wellposed.StopReason;
import io.wellposed.StoppingRule;
import io.wellposed.internal.Scope;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Spares a session most of the automatic rule's work while its frames are alike. Once two judged
 * frames in a row agree, the next ones stop at the same index. Such an iterate stands only if its
 * data, its residual and its x are as large as those of the judged frame; otherwise the frame is
 * judged after all. Warm frames are left to {@link Remembering}.
 */
final class Steady implements StoppingRule.Monitor {
  /** So many first frames are all judged, so that a short session repeats lone solves. */
  private static final int FIRST = 16;

  /** After them, one in so many is judged in any case. */
  private static final int FRAMES = 32;

  /** The norms of like frames differ by this factor at most. */
  private static final double ALIKE = 1.25;

  /** A residual below this share of the data tells nothing about the noise. */
  private static final double ROUNDING = 1e-9;

  private final StoppingRule.Monitor inner;
  private final SecondOpinion afresh;

  // The latest judged frame.
  private boolean wasSolved;
  private double residualNorm = Double.NaN;
  private double size;
  private double dataNorm;
  private double noise;
  private int index;

  private int framesLeft;
  private int firstLeft = FIRST;

  private boolean isGuided;
  private boolean isOverruled;
  private double scale;

  Steady(Solver solver, StoppingRule rule) {
    inner = rule.newMonitor(solver);
    afresh = new SecondOpinion(solver, rule);
  }

  @Override
  public @Nullable StopReason observe(Progress current) {
    isGuided = framesLeft > 0 && !current.isWarm();
    if (!isGuided) {
      return inner.observe(current);
    }
    if (current.index() < (wasSolved ? 2L * index : index)) {
      return null;
    }
    return !wasSolved && isAlike(current) ? StopReason.RULE_MET : judgeAnew(current);
  }

  /** The residual norm of m data scatters by 1/sqrt(2 m), in this frame and in the judged one. */
  private boolean isAlike(Progress answer) {
    double scatter = Math.min(ALIKE, 1 + 3 / Math.sqrt(answer.dataDimension()));
    return answer.residualNorm() > ROUNDING * answer.dataNorm()
        && isWithin(scatter, answer.residualNorm() / residualNorm)
        && isWithin(ALIKE, answer.dataNorm() / dataNorm)
        && isWithin(ALIKE, Minimizer.penaltyNorm(answer) / size);
  }

  private static boolean isWithin(double factor, double ratio) {
    return ratio < factor && ratio > 1 / factor;
  }

  private StopReason judgeAnew(Progress current) {
    framesLeft = 0; // In case this is cut off.
    StopReason reason = afresh.solve(current);
    isOverruled = true;
    remember(afresh.answer(), reason, afresh.noise());
    return reason;
  }

  private void remember(Progress answer, StopReason reason, double noiseNorm) {
    firstLeft = Math.max(0, firstLeft - 1);
    framesLeft = firstLeft == 0 && reason.isSuccess() && isAlike(answer) ? FRAMES : 0;
    residualNorm = answer.residualNorm();
    dataNorm = answer.dataNorm();
    size = Minimizer.penaltyNorm(answer);
    noise = noiseNorm;
    index = answer.index();
    wasSolved = reason == StopReason.CONVERGED;
  }

  @Override
  public StopReason conclude(Progress last, StopReason ending) {
    if (!isGuided) {
      StopReason reason = inner.conclude(last, ending);
      if (!last.isWarm() && !reason.isBudget()) {
        Progress pick = inner.pick();
        remember(pick == null ? last : pick, reason, inner.noiseEstimate());
      }
      return reason;
    }
    scale = last.residualNorm() / residualNorm;
    boolean isAsForeseen = ending == (wasSolved ? StopReason.CONVERGED : StopReason.RULE_MET);
    if (isOverruled || ending.isBudget() || (isAsForeseen && isAlike(last))) {
      return ending;
    }
    return Objects.requireNonNullElse(Scope.attempt(() -> judgeAnew(last)), StopReason.UNCONFIRMED);
  }

  @Override
  public @Nullable Progress pick() {
    return isOverruled ? afresh.answer() : isGuided ? null : inner.pick();
  }

  @Override
  public double score() {
    return isGuided ? Double.NaN : inner.score();
  }

  @Override
  public double noiseEstimate() {
    return isOverruled ? noise : isGuided ? scale * noise : inner.noiseEstimate();
  }

  @Override
  public String remark() {
    return !isGuided
        ? inner.remark()
        : isOverruled
            ? afresh.remark()
            : "The frame is like the ones before it, and was treated as they were.";
  }

  @Override
  public boolean reset() {
    framesLeft = Math.max(0, framesLeft - 1);
    isGuided = false;
    isOverruled = false;
    return inner.reset();
  }
}
