package io.wellposed.stop;

import io.wellposed.Candidate;
import io.wellposed.Iteration;
import io.wellposed.Progress;
import io.wellposed.Solver;
import io.wellposed.StopReason;
import io.wellposed.StoppingRule;
import io.wellposed.internal.picard.Advice;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The automatic rule's monitor. It asks the iteration for {@link Advice}, and hands over to the
 * monitor that carries that out; or to the {@link Vote}, for a method that has none to give.
 */
final class Automatic implements StoppingRule.Monitor {
  /** Costly advice is put off to this step, and the iterates before it are kept. */
  private static final int LATE = 2;

  private static final int LONGEST_PAUSE = 1024;

  private final Solver solver;
  private final double patience;
  private final Reading reading = new Reading();
  private final Following following = new Following();
  private final Candidate[] early = {new Candidate(), new Candidate()};
  private @Nullable Vote vote;
  private StoppingRule.@Nullable Monitor chosen;
  private Advice.@Nullable Source source;
  private int kept;

  // A session's frames may be too short for costly advice. They then vote, ever longer.
  private boolean isAsking;
  private int pause;
  private int pauseLeft;

  Automatic(Solver solver, double patience) {
    this.solver = solver;
    this.patience = patience;
  }

  /** The iteration behind an iterate, or a fresh one like it; null if that gives no advice. */
  static Advice.@Nullable Source sourceOf(Progress iterate) {
    Progress iteration = iterate;
    if (!(iterate instanceof Iteration)) {
      double[] data = new double[iterate.dataSize()];
      iterate.copyData(data);
      iteration = iterate.rerun(data);
    }
    return iteration instanceof Advice.Source found ? found : null;
  }

  @Override
  public @Nullable StopReason observe(Progress current) {
    if (chosen == reading && !reading.follows(current)) {
      chosen = vote(); // Iterates are missing, so the run cannot be read.
    }
    if (chosen != null) {
      return chosen.observe(current);
    }
    source = kept == 0 ? sourceOf(current) : source;
    boolean isCostly = source != null && source.adviceIsCostly();
    if (isCostly && pauseLeft == 0 && current.index() < LATE) {
      early[kept++].keep(current);
      return null;
    }
    StoppingRule.Monitor monitor = source == null || pauseLeft > 0 ? vote() : ask(source, current);
    chosen = monitor;
    for (int k = 0; k < kept; k++) {
      StopReason fired = monitor.observe(early[k]);
      if (fired != null) {
        return fired;
      }
    }
    return monitor.observe(current);
  }

  private StoppingRule.Monitor ask(Advice.Source asked, Progress current) {
    isAsking = asked.adviceIsCostly();
    Advice advice = asked.advice();
    isAsking = false;
    pause = 0;
    if (advice == null || (advice.kind == Advice.Kind.READ && current.index() > 0)) {
      return vote();
    }
    return advice.kind == Advice.Kind.READ
        ? reading.start(Objects.requireNonNull(advice.probe))
        : following.start(advice);
  }

  private Vote vote() {
    if (vote == null) {
      vote = new Vote(solver, patience);
    }
    return vote;
  }

  @Override
  public StopReason conclude(Progress last, StopReason ending) {
    return chosen == null ? ending : chosen.conclude(last, ending);
  }

  @Override
  public @Nullable Progress pick() {
    return chosen == null ? null : chosen.pick();
  }

  @Override
  public double score() {
    return chosen == null ? Double.NaN : chosen.score();
  }

  @Override
  public double noiseEstimate() {
    return chosen == null ? Double.NaN : chosen.noiseEstimate();
  }

  @Override
  public String remark() {
    return chosen == null ? "" : chosen.remark();
  }

  @Override
  public boolean reset() {
    pause = isAsking ? Math.min(LONGEST_PAUSE, 2 * pause + 1) : pause;
    pauseLeft = isAsking ? pause : Math.max(0, pauseLeft - 1);
    isAsking = false;
    chosen = null;
    kept = 0;
    return vote == null || vote.reset();
  }
}
