package io.wellposed.stop;

import io.wellposed.Candidate;
import io.wellposed.Progress;
import io.wellposed.Quantity;
import io.wellposed.StopReason;
import io.wellposed.StoppingRule;
import io.wellposed.internal.Scope;
import io.wellposed.internal.picard.Advice;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Stops a run where its {@link Advice} says. */
final class Following implements StoppingRule.Monitor {
  private final Advice advice = new Advice();
  private final Candidate answer = new Candidate();
  private final Approach approach = new Approach();
  private @Nullable Tolerance tolerance;
  private @Nullable Progress refined;
  private boolean isMet;
  private double score;

  Following start(Advice given) {
    advice.set(given.kind, given.value, given.noise);
    advice.steps = given.steps;
    advice.isConfirmed = given.isConfirmed;
    advice.remark = given.remark;
    answer.clear();
    approach.reset();
    refined = null;
    isMet = false;
    score = Double.NaN;
    if (solvesRoughly() && tolerance == null) {
      tolerance = new Tolerance(advice.value);
    } else if (tolerance != null) {
      tolerance.reset();
    }
    return this;
  }

  private boolean solvesRoughly() {
    return advice.kind == Advice.Kind.SOLVE && advice.value > 0;
  }

  @Override
  public @Nullable StopReason observe(Progress current) {
    if (solvesRoughly()) {
      return Objects.requireNonNull(tolerance).observe(current);
    }
    score = current.residualNorm() / advice.noise;
    isMet =
        switch (advice.kind) {
          case INDEX -> current.index() >= advice.value;
          case GAIN -> current.get(Quantity.GAIN) >= advice.value;
          case ALPHA -> current.get(Quantity.ALPHA) <= advice.value;
          case PROJECTED_ALPHA -> current.index() >= advice.steps;
          case RESIDUAL -> approach.reaches(current, advice.value);
          case SOLVE, READ -> false;
        };
    if (advice.kind == Advice.Kind.GAIN ? (!isMet || isNearer(current)) : isMet) {
      answer.keep(current);
    }
    return isMet ? StopReason.RULE_MET : null;
  }

  /** Than the iterate before, on the logarithm of the gain. */
  private boolean isNearer(Progress current) {
    return answer.isEmpty()
        || current.get(Quantity.GAIN) / advice.value <= advice.value / answer.get(Quantity.GAIN);
  }

  @Override
  public StopReason conclude(Progress last, StopReason ending) {
    StopReason met = advice.isConfirmed ? StopReason.RULE_MET : StopReason.UNCONFIRMED;
    boolean hasRunOut = ending == StopReason.CONVERGED || ending == StopReason.UNCONFIRMED;
    if (solvesRoughly()) {
      return Objects.requireNonNull(tolerance).conclude(last, ending);
    } else if (advice.kind == Advice.Kind.PROJECTED_ALPHA) {
      return concludeProjected(last, isMet ? met : ending, hasRunOut);
    } else if (advice.kind == Advice.Kind.ALPHA
        && isMet
        && !answer.isOnBoundary()
        && answer.get(Quantity.ALPHA) < advice.value) {
      refined = Scope.attempt(() -> answer.at(advice.value));
    } else if (advice.kind == Advice.Kind.RESIDUAL && (isMet ? approach.hasGivenUp() : hasRunOut)) {
      refined = approach.first();
      return met;
    }
    return isMet || (hasRunOut && advice.kind != Advice.Kind.SOLVE) ? met : ending;
  }

  /** A hybrid method's own alphas only fill the time until its space is large enough. */
  private StopReason concludeProjected(Progress last, StopReason ending, boolean hasRunOut) {
    if (last.index() == 0 || (advice.value == 0 && (!hasRunOut || last.get(Quantity.ALPHA) == 0))) {
      return ending;
    }
    Progress own = Scope.attempt(() -> last.at(advice.value));
    refined = own;
    if (own == null || !hasRunOut) {
      return own == null && ending.isSuccess() ? StopReason.UNCONFIRMED : ending;
    }
    if (advice.value > 0) {
      return StopReason.RULE_MET;
    }
    return own.get(Quantity.OPTIMALITY) == 0 ? StopReason.CONVERGED : StopReason.UNCONFIRMED;
  }

  @Override
  public @Nullable Progress pick() {
    return refined != null ? refined : isMet ? answer : null;
  }

  /** The residual norm over the estimated noise norm. */
  @Override
  public double score() {
    return score;
  }

  @Override
  public double noiseEstimate() {
    return advice.noise;
  }

  @Override
  public String remark() {
    return advice.remark;
  }
}
