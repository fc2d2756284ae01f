package io.wellposed.stop;

import io.wellposed.Candidate;
import io.wellposed.Progress;
import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/**
 * Hanke-Raus with the plateau refinement. With h the Hanke-Raus pick, the plateau's level is the
 * least residual norm up to 30 times h's clock, and the answer is the first iterate from h on that
 * is within 10% of it: the discrepancy principle with a noise level read from the run itself.
 *
 * <p>Only iterates that can still become the answer are kept. Once they fill a megabyte, further
 * ones must be 7% apart on the clock, which allows about 50 more.
 */
final class Plateau extends MinimumMonitor {
  private static final double SPAN = 30;
  private static final double MARGIN = 1.1;
  private static final double SPACING = 1.07;
  private static final int FREE_DOUBLES = 1 << 17;

  /** What a candidate costs beyond its vector, in doubles. */
  private static final int OVERHEAD = 16;

  private final ArrayDeque<Candidate> contenders = new ArrayDeque<>();
  private final ArrayDeque<Candidate> spare = new ArrayDeque<>();
  private double level;
  private double lastKeptTime;
  private boolean levelKnown;

  Plateau(Clock clock, double patience) {
    super(clock, patience);
  }

  @Override
  void record(Progress current, double time) {
    double residual = current.residualNorm();
    if (minimum.offer(current, Minimizer.hankeRausValue(current, time), time)) {
      dropAbove(-1);
      level = residual;
      levelKnown = false;
      lastKeptTime = time;
    } else if (!levelKnown) {
      levelKnown = Clock.reached(time, SPAN * minimum.bestTime());
      if (residual < level) {
        level = residual;
        dropAbove(MARGIN * level);
        long held = (long) contenders.size() * (current.solutionSize() + OVERHEAD);
        if (held < FREE_DOUBLES || time >= SPACING * lastKeptTime) {
          Candidate contender = spare.isEmpty() ? new Candidate() : spare.pop();
          contender.keep(current);
          contenders.addLast(contender);
          lastKeptTime = time;
        }
      }
    }
  }

  private void dropAbove(double residualNorm) {
    while (!contenders.isEmpty() && contenders.getFirst().residualNorm() > residualNorm) {
      spare.push(contenders.removeFirst());
    }
  }

  @Override
  public @Nullable Progress pick() {
    Progress hankeRaus = minimum.best();
    return hankeRaus == null || hankeRaus.residualNorm() <= MARGIN * level
        ? hankeRaus
        : contenders.getFirst();
  }
}
