package io.wellposed.stop;

import io.wellposed.StoppingRule;

/** A monitor with nothing to forget between runs. */
@FunctionalInterface
interface Stateless extends StoppingRule.Monitor {
  @Override
  default boolean reset() {
    return true;
  }
}
