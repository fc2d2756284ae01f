package io.wellposed.stop;

import io.wellposed.Progress;
import io.wellposed.Quantity;
import io.wellposed.Solver;
import io.wellposed.StopReason;
import io.wellposed.StoppingRule;
import io.wellposed.internal.Thresholds;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A rule for an unknown noise level that needs only the iterates. It runs four rules side by side:
 * Hanke-Raus with its plateau (p), residual times norm (l), quasi-optimality (q) and a test for the
 * {@link NoiseFloor} (w).
 *
 * <ol>
 *   <li>If the method solves the problem early on the clock, the problem is well conditioned, and
 *       the answer is the last iterate.
 *   <li>Without a q, the answer is w, or p if there is no w.
 *   <li>If p and l are confirmed and within a factor 100 on the clock, it is the median of p, q, l.
 *   <li>Otherwise it is q.
 *   <li>It never lies beyond the first iterate whose residual is 5% below w's.
 * </ol>
 */
final class Vote implements StoppingRule.Monitor {

  private static final double SOLVED = 1e-6;
  private static final double AGREEMENT = 100;

  private final Clock clock;
  private final Plateau plateau;
  private final Minimizer product;
  private final QuasiOptimality quasi;
  private final NoiseFloor white;
  private boolean solvedEarly;
  private double time;
  private double score;
  private boolean answersWithLast;

  Vote(Solver solver, double patience) {
    clock = Clock.of(solver);
    plateau = new Plateau(clock, patience);
    product = Minimizer.residualTimesNorm(solver, patience);
    quasi = new QuasiOptimality(solver, patience);
    white = new NoiseFloor(solver, patience);
  }

  @Override
  public @Nullable StopReason observe(Progress current) {
    time = clock.read(current);
    score = Minimizer.hankeRausValue(current, time);
    plateau.observeUntilConfirmed(current);
    product.observeUntilConfirmed(current);
    quasi.observeUntilConfirmed(current);
    white.observe(current, time);
    solvedEarly |=
        time <= Thresholds.WELL_CONDITIONED
            && current.has(Quantity.OPTIMALITY)
            && current.get(Quantity.OPTIMALITY) <= SOLVED;
    return !mayBeWellConditioned() && isDecided() ? StopReason.RULE_MET : null;
  }

  /** A problem that was solved to six digits in time is given longer for the other ten. */
  private boolean mayBeWellConditioned() {
    return time <= (solvedEarly ? 10 : 1) * Thresholds.WELL_CONDITIONED;
  }

  /** Whether more steps can change the answer. Running picks only move forwards. */
  private boolean isDecided() {
    Progress p = plateau.pick();
    Progress l = product.pick();
    Progress q = quasi.dip();
    if (p == null || l == null) {
      return false;
    }
    if (q == null) {
      // A later q could only move the answer from w to the cap, 5% further down in residual.
      Progress cap = white.cap();
      return white.isSettled() && cap != null && time >= AGREEMENT * clock.read(cap);
    }
    Progress cap = white.cap();
    if (white.isSettled()
        && cap != null
        && Math.min(q.index(), Math.max(p.index(), l.index())) >= cap.index()) {
      return true;
    }
    boolean pDone = plateau.minimum.isConfirmed();
    boolean lDone = product.minimum.isConfirmed();
    boolean votesIn =
        (pDone && lDone)
            || (pDone && clock.read(l) > AGREEMENT * clock.read(p))
            || (lDone && clock.read(p) > AGREEMENT * clock.read(l));
    return quasi.minimum.isConfirmed() && votesIn && white.isSettledUpTo(vote(p, l, q));
  }

  private Progress vote(Progress p, Progress l, Progress q) {
    if (!plateau.minimum.isConfirmed()
        || !product.minimum.isConfirmed()
        || spread(p, l) > AGREEMENT) {
      return q;
    }
    Progress early = p.index() < l.index() ? p : l;
    Progress late = p.index() < l.index() ? l : p;
    return q.index() < early.index() ? early : q.index() > late.index() ? late : q;
  }

  private double spread(Progress one, Progress other) {
    double ratio = clock.read(one) / clock.read(other);
    return Math.max(ratio, 1 / ratio);
  }

  @Override
  public StopReason conclude(Progress last, StopReason ending) {
    answersWithLast = mayBeWellConditioned() && (solvedEarly || ending == StopReason.CONVERGED);
    StopReason reason = RunningMinimum.conclude(pick(), last, ending);
    // The method has converged, so the whole path was seen, and a real dip or a w stands.
    boolean founded = quasi.dip() != null || white.pick() != null || plateau.minimum.isConfirmed();
    return reason == StopReason.UNCONFIRMED && founded ? StopReason.RULE_MET : reason;
  }

  @Override
  public @Nullable Progress pick() {
    if (answersWithLast) {
      return null;
    }
    Progress p = plateau.pick();
    Progress l = product.pick();
    Progress q = quasi.dip();
    if (q == null || p == null || l == null) {
      return white.pick() != null ? white.pick() : p;
    }
    Progress vote = vote(p, l, q);
    Progress cap = white.cap();
    return cap != null && cap.index() < vote.index() ? cap : vote;
  }

  @Override
  public String remark() {
    if (answersWithLast) {
      return "The problem is well conditioned, so it was not regularised.";
    }
    String[] names = {
      "Hanke-Raus plateau", "quasi-optimality", "residual times norm", white.name()
    };
    @Nullable Progress[] picks = {plateau.pick(), quasi.dip(), product.pick(), white.pick()};
    List<String> listed = new ArrayList<>();
    double earliest = Double.POSITIVE_INFINITY;
    double latest = 0;
    for (int i = 0; i < picks.length; i++) {
      Progress pick = picks[i];
      listed.add(names[i] + " " + (pick == null ? "none" : pick.index()));
      if (pick != null) {
        earliest = Math.min(earliest, clock.read(pick));
        latest = Math.max(latest, clock.read(pick));
      }
    }
    return "Single picks: "
        + String.join(", ", listed)
        + "."
        + (latest > AGREEMENT * earliest
            ? " They lie far apart, so the choice is uncertain; a noise level would settle it."
            : "")
        + (plateau.minimum.isGuardOpen() ? "" : " " + plateau.remark());
  }

  /** Of the four functions, that of Hanke and Raus. */
  @Override
  public double score() {
    return score;
  }

  @Override
  public boolean reset() {
    white.reset();
    solvedEarly = false;
    answersWithLast = false;
    return plateau.reset() && product.reset() && quasi.reset();
  }
}
