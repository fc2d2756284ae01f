package io.wellposed.stop;

import io.wellposed.Candidate;
import io.wellposed.Progress;
import io.wellposed.Quantity;
import io.wellposed.Solver;
import io.wellposed.StopReason;
import io.wellposed.internal.Scope;
import io.wellposed.internal.Text;
import io.wellposed.internal.kernel.Vectors;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Guards the discrepancy principle against a level that is too low. The sign of that is an x that
 * changes greatly while the residual norm hardly falls. The automatic rule is then asked, and its
 * answer is taken if x has blown up beside it.
 */
final class Overfit {
  /** The last stretch of a run begins at a residual norm of this multiple of the level. */
  private static final double NEAR = 1.35;

  /** An x has blown up once it is off by this share of the regularised one. */
  private static final double BLOWN_UP = 0.5;

  /** Beyond this share, there is no point in going on. */
  private static final double HOPELESS = 10;

  private final SecondOpinion automatic;
  private final Candidate near = new Candidate();
  private final Supplier<StopReason> ask = this::ask;
  private @Nullable Progress subject;
  private double[] one = {};
  private double[] other = {};
  private final boolean hasBasis;
  private boolean isAsked;
  private boolean hasAnswer;
  private boolean isTaken;

  Overfit(Solver solver) {
    automatic = new SecondOpinion(solver, Stop.automatic());
    hasBasis = solver.model().basis() != null;
  }

  /**
   * Sees an iterate above the level, and returns whether to give that up.
   *
   * @param stalled the iterate at which the residual norm levelled off, if it has
   */
  boolean observe(Progress current, double level, @Nullable Progress stalled) {
    if (near.isEmpty() && current.residualNorm() <= NEAR * level) {
      near.keep(current);
    }
    return stalled != null
        && Minimizer.penaltyNorm(current) > HOPELESS / 2 * Minimizer.penaltyNorm(stalled)
        && hasAnswer(current, level)
        && change(current, automatic.answer()) > HOPELESS;
  }

  /** Whether the automatic rule's answer is to replace an iterate that has met the level. */
  boolean replaces(Progress met, double level) {
    isTaken =
        !near.isEmpty()
            && !isPlainlyNear(met)
            && change(met, near) > BLOWN_UP
            && hasAnswer(met, level)
            && automatic.answer().index() < met.index()
            && change(met, automatic.answer()) > BLOWN_UP
            && Vectors.norm(one) > Vectors.hypot(1, BLOWN_UP) * Vectors.norm(other);
    return isTaken;
  }

  /** A factorised method can tell in its penalty, without the products that form x. */
  private boolean isPlainlyNear(Progress met) {
    return hasBasis
        && met.has(Quantity.PENALTY_NORM)
        && met.distanceTo(near) < BLOWN_UP / 2 * near.get(Quantity.PENALTY_NORM);
  }

  /** Takes that answer, if there is one, for a run that has ended above the level. */
  void standsIn(Progress last, double level) {
    isTaken = hasAnswer(last, level) && automatic.answer().index() <= last.index();
  }

  /** Whether the automatic rule has seen noise above the level. It is asked once at most. */
  private boolean hasAnswer(Progress iterate, double level) {
    if (!isAsked) {
      isAsked = true;
      subject = iterate;
      hasAnswer = Automatic.sourceOf(iterate) != null && Scope.attempt(ask) == StopReason.RULE_MET;
    }
    return hasAnswer && automatic.answer().residualNorm() > level;
  }

  private StopReason ask() {
    return automatic.solve(Objects.requireNonNull(subject));
  }

  /** The distance of two iterates, as a share of the second. Their x stay in the two arrays. */
  private double change(Progress iterate, Progress reference) {
    if (iterate.solutionSize() != reference.solutionSize()) {
      return 0;
    }
    if (one.length != iterate.solutionSize()) {
      one = new double[iterate.solutionSize()];
      other = new double[one.length];
    }
    iterate.copyX(one);
    reference.copyX(other);
    return Vectors.distance(one, other) / Vectors.norm(other);
  }

  boolean isTaken() {
    return isTaken;
  }

  Progress answer() {
    return automatic.answer();
  }

  double noise() {
    return automatic.noise();
  }

  /** The floor is the least residual norm, or 0 if the level was met. */
  String remark(double level, double floor) {
    double seen = Double.isNaN(noise()) ? answer().residualNorm() : noise();
    return (floor > 0
            ? "The residual norm levelled off near " + Text.brief(floor) + ", above the target of "
            : "Only by fitting the noise did the residual norm reach its target of ")
        + Text.brief(level)
        + ". The noise level seems too low"
        + (level > 0 ? ", by a factor of about " + Text.brief(seen / level, 2) : "")
        + ", so this is the automatic rule's answer.";
  }

  void reset() {
    near.clear();
    subject = null;
    isAsked = false;
    hasAnswer = false;
    isTaken = false;
  }
}
