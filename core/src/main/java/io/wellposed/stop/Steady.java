package io.wellposed.stop;

import io.wellposed.Progress;
import io.wellposed.StopReason;
import io.wellposed.StoppingRule;
import io.wellposed.internal.Rerun;
import io.wellposed.internal.Scope;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Spares a session most of the automatic rule's work while its frames are alike. Once two judged
 * frames in a row take the same {@link Course}, the next ones stop at the same index. One that
 * leaves that course is solved again and judged. Warm frames are left to {@link Remembering}.
 */
final class Steady implements StoppingRule.Monitor {
  /** So many first frames are all judged, so that a short session repeats lone solves. */
  private static final int FIRST = 16;

  /** After them, one in so many is judged in any case. */
  private static final int FRAMES = 32;

  private final StoppingRule.Monitor inner;
  private int firstLeft = FIRST;
  private int framesLeft;

  // The latest judged frame.
  private Course judged = new Course();
  private boolean wasSolved;
  private double noise;

  // The frame under way.
  private Course own = new Course();
  private boolean isGuided;
  private boolean isOnCourse = true;
  private double scale;

  Steady(StoppingRule.Monitor inner) {
    this.inner = inner;
  }

  @Override
  public @Nullable StopReason observe(Progress current) {
    isGuided = framesLeft > 0 && !current.isWarm() && Scope.canRerun();
    isOnCourse &= judged.isFollowedBy(current);
    if (!isGuided) {
      own.record(current);
      return inner.observe(current);
    }
    if (isOnCourse && current.index() < (wasSolved ? 2L * judged.index : judged.index)) {
      return null;
    }
    if (wasSolved || !isOnCourse || !judged.endsLike(current)) {
      throw rerun();
    }
    return StopReason.RULE_MET;
  }

  private Rerun rerun() {
    framesLeft = 0;
    return Rerun.request();
  }

  @Override
  public StopReason conclude(Progress last, StopReason ending) {
    if (!isGuided) {
      StopReason reason = inner.conclude(last, ending);
      if (!last.isWarm() && !reason.isBudget()) {
        remember(Objects.requireNonNullElse(inner.pick(), last), reason);
      }
      return reason;
    }
    boolean isAsForeseen =
        ending == (wasSolved ? StopReason.CONVERGED : StopReason.RULE_MET) && judged.endsLike(last);
    if (!isAsForeseen && !ending.isBudget()) {
      throw rerun();
    }
    scale = isAsForeseen ? last.residualNorm() / judged.residualNorm : Double.NaN;
    return ending;
  }

  private void remember(Progress answer, StopReason reason) {
    firstLeft = Math.max(0, firstLeft - 1);
    boolean isAlike = reason.isSuccess() && isOnCourse && judged.endsLike(answer);
    framesLeft = firstLeft == 0 && isAlike ? FRAMES : 0;
    wasSolved = reason == StopReason.CONVERGED;
    noise = inner.noiseEstimate();
    own.endAt(answer);
    Course spare = judged;
    judged = own;
    own = spare;
  }

  @Override
  public @Nullable Progress pick() {
    return isGuided ? null : inner.pick();
  }

  @Override
  public double score() {
    return isGuided ? Double.NaN : inner.score();
  }

  @Override
  public double noiseEstimate() {
    return isGuided ? scale * noise : inner.noiseEstimate();
  }

  @Override
  public String remark() {
    return !isGuided
        ? inner.remark()
        : Double.isNaN(scale)
            ? ""
            : "The frame is like the ones before it, and was treated as they were.";
  }

  @Override
  public boolean reset() {
    framesLeft = Math.max(0, framesLeft - 1);
    isGuided = false;
    isOnCourse = true;
    return inner.reset();
  }
}
