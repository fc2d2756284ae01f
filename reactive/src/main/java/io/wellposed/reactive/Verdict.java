package io.wellposed.reactive;

import io.wellposed.Iterate;
import io.wellposed.Solution;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Tells the meters further up in one subscription how a rule below them has ended the run. */
final class Verdict {
  private record Given(Iterate last, Solution solution) {}

  private volatile @Nullable Given given;

  void give(Iterate last, Solution solution) {
    given = new Given(last, solution);
  }

  /** The answer, if the rule chose at this very iterate. */
  Optional<Solution> at(Iterate iterate) {
    return Optional.ofNullable(given).filter(it -> it.last == iterate).map(Given::solution);
  }
}
