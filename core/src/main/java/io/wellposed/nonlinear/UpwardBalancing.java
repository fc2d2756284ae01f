package io.wellposed.nonlinear;

import io.wellposed.Noise;
import io.wellposed.Progress;
import io.wellposed.Quantity;
import io.wellposed.Solver;
import io.wellposed.StopReason;
import io.wellposed.StoppingRule;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The balancing principle on rising alphas: the last iterate before one that strays too far from an
 * earlier one.
 */
record UpwardBalancing(Noise noise, double c) implements StoppingRule {
  @Override
  public Monitor newMonitor(Solver solver) {
    List<Progress> admitted = new ArrayList<>();
    return new Monitor() {
      @Override
      public @Nullable StopReason observe(Progress current) {
        double unit = c * current.noiseNorm(noise);
        for (Progress earlier : admitted) {
          if (current.distanceTo(earlier)
              > unit * (3 / current.get(Quantity.ALPHA) + 1 / earlier.get(Quantity.ALPHA))) {
            return StopReason.RULE_MET;
          }
        }
        if (current.index() > 0) {
          admitted.add(current.snapshot());
        }
        return null;
      }

      @Override
      public @Nullable Progress pick() {
        return admitted.isEmpty() ? null : admitted.get(admitted.size() - 1);
      }
    };
  }

  @Override
  public String toString() {
    return "the upward balancing principle";
  }
}
