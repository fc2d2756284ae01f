package io.wellposed.stop;

import io.wellposed.Candidate;
import io.wellposed.Model;
import io.wellposed.Progress;
import io.wellposed.StopReason;
import io.wellposed.StoppingRule;
import org.jspecify.annotations.Nullable;

/** The first iterate with a white residual, or else the whitest. */
final class Ncp implements StoppingRule.Monitor {
  private final Whiteness whiteness;
  private final Candidate whitest = new Candidate();
  private double distance;
  private double least = Double.POSITIVE_INFINITY;

  Ncp(Model model) {
    whiteness = new Whiteness(model);
  }

  @Override
  public @Nullable StopReason observe(Progress current) {
    distance = whiteness.ofResidual(current);
    if (distance < least) {
      least = distance;
      whitest.keep(current);
    }
    return least <= 1 ? StopReason.RULE_MET : null;
  }

  @Override
  public StopReason conclude(Progress last, StopReason ending) {
    return RunningMinimum.conclude(pick(), last, ending);
  }

  @Override
  public @Nullable Progress pick() {
    return whitest.isEmpty() ? null : whitest;
  }

  @Override
  public String remark() {
    if (least > 1) {
      return "No residual passed for white noise; this is the whitest.";
    }
    return whitest.index() == 0
        ? "The first residual already passes for white noise, as unordered data always do."
        : "";
  }

  @Override
  public double score() {
    return distance;
  }

  @Override
  public boolean reset() {
    whitest.clear();
    least = Double.POSITIVE_INFINITY;
    return true;
  }
}
