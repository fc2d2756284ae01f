package io.wellposed.stop;

import io.wellposed.Candidate;
import io.wellposed.Progress;
import io.wellposed.Quantity;
import io.wellposed.StopReason;
import io.wellposed.StoppingRule;
import io.wellposed.internal.Scope;
import io.wellposed.internal.picard.Probe;
import io.wellposed.internal.picard.RitzReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Shows a {@link RitzReader} the scalars of a run of LSQR or CGLS, and keeps its candidates. */
final class Reading implements StoppingRule.Monitor {
  private final RitzReader reader = new RitzReader();
  private final List<Candidate> candidates = new ArrayList<>();
  private final Supplier<Boolean> lastLook = this::lookLast;
  private @Nullable Progress latest;
  private final Consumer<double[]> residual = this::copyResidual;
  private @Nullable Probe probe;
  private double norm;
  private double gradient;
  private int index;

  /** The step of the latest look that came to its end. */
  private int looked;

  /** Whether the run is left to converge. */
  private boolean solves;

  Reading start(Probe counts) {
    probe = counts;
    reader.reset();
    for (int l = 0; l < candidates.size(); l++) {
      candidates.get(l).clear();
    }
    index = -1;
    looked = 0;
    solves = false;
    return this;
  }

  boolean follows(Progress iterate) {
    return iterate.index() == index + 1;
  }

  /**
   * With the step length a and the gradients' norms g, rho = a^-1/2, theta = rho g' / g and phi = g
   * / rho.
   */
  @Override
  public @Nullable StopReason observe(Progress current) {
    index = current.index();
    double before = gradient;
    gradient = current.get(Quantity.NORMAL_RESIDUAL);
    if (index == 0) {
      norm = current.residualNorm();
      reader.scale(current.dataNorm() / norm);
      solves = current.get(Quantity.OPTIMALITY) <= RitzReader.SOLVED;
    }
    if (index == 0 || solves) {
      return null;
    }
    double rho = 1 / Math.sqrt(current.get(Quantity.STEP_SIZE));
    double phi = (index % 2 == 1 ? before : -before) / rho / norm;
    boolean isLast = current.get(Quantity.OPTIMALITY) <= RitzReader.SOLVED;
    if (!reader.step(rho, rho * (gradient / before), phi, current.residualNorm() / norm)
        && !isLast) {
      return null;
    }
    nominate(current);
    boolean ends = look(isLast);
    solves = isLast && reader.pick() == index;
    return ends || (isLast && !solves) ? StopReason.RULE_MET : null;
  }

  private boolean look(boolean isLast) {
    boolean ends = reader.look(Objects.requireNonNull(probe), isLast, residual);
    looked = reader.steps();
    return ends;
  }

  private boolean lookLast() {
    return look(true);
  }

  private void copyResidual(double[] into) {
    Objects.requireNonNull(latest).copyResidual(into);
  }

  private void nominate(Progress current) {
    latest = current;
    reader.nominate();
    for (int l = 0; l < candidates.size(); l++) {
      Candidate place = candidates.get(l);
      if (place.isEmpty()
          || place.index() == current.index()
          || !reader.isCandidate(place.index())) {
        place.keep(current);
        return;
      }
    }
    Candidate place = new Candidate();
    place.keep(current);
    candidates.add(place);
  }

  @Override
  public StopReason conclude(Progress last, StopReason ending) {
    if (!solves && ending != StopReason.RULE_MET && last.index() == index && index > 0) {
      nominate(last);
      Scope.attempt(lastLook);
    }
    return !ending.isBudget() && pick() != null ? StopReason.RULE_MET : ending;
  }

  @Override
  public @Nullable Progress pick() {
    for (int l = 0; l < candidates.size() && reader.pick() < looked; l++) {
      if (!candidates.get(l).isEmpty() && candidates.get(l).index() == reader.pick()) {
        return candidates.get(l);
      }
    }
    return null;
  }

  @Override
  public double noiseEstimate() {
    return pick() == null ? Double.NaN : norm * reader.noise();
  }

  @Override
  public String remark() {
    return solves && index > 0 ? reader.whySolved() : "";
  }
}
