package io.wellposed.stop;

import io.wellposed.Candidate;
import io.wellposed.Progress;
import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/**
 * The approach of a residual norm to an estimated level that it may never reach, since a constraint
 * raises the least residual. The answer then is the first iterate near the least that it does
 * reach.
 */
final class Approach {
  private static final double NEAR = 1.05;

  /** Kept iterates differ by this factor in their residual norms, so that they are few. */
  private static final double SPACING = 1.01;

  /** The level is given up once the clock has grown by so much while the residual stayed near. */
  private static final double PATIENCE = 1000;

  /** Far above the level, a plateau may only be the wait for a bound to give way. */
  private static final double WITHIN_SIGHT = 3;

  private final ArrayDeque<Candidate> near = new ArrayDeque<>();
  private final ArrayDeque<Candidate> spare = new ArrayDeque<>();
  private final Clock clock = Clock.rough();
  private boolean hasGivenUp;

  /** Whether the run can end, at the level or short of it. */
  boolean reaches(Progress current, double level) {
    double residual = current.residualNorm();
    if (residual <= level) {
      return true;
    }
    double time = clock.read(current);
    while (!near.isEmpty() && near.getFirst().residualNorm() > NEAR * residual) {
      spare.push(near.removeFirst());
    }
    if (near.isEmpty() || SPACING * residual < near.getLast().residualNorm()) {
      Candidate place = spare.isEmpty() ? new Candidate() : spare.pop();
      place.keep(current);
      near.addLast(place);
    }
    hasGivenUp = residual <= WITHIN_SIGHT * level && time >= PATIENCE * clock.read(near.getFirst());
    return hasGivenUp;
  }

  boolean hasGivenUp() {
    return hasGivenUp && !near.isEmpty();
  }

  @Nullable Progress first() {
    return near.peekFirst();
  }

  void reset() {
    while (!near.isEmpty()) {
      spare.push(near.removeFirst());
    }
    clock.reset();
    hasGivenUp = false;
  }
}
