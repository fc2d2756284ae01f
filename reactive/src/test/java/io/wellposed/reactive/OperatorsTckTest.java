package io.wellposed.reactive;

import static io.wellposed.testing.Fixtures.pData;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.wellposed.Iterate;
import io.wellposed.StoppingRule;
import reactor.core.publisher.Flux;

/** The same, through the metrics and a subscriber's rule. */
public class OperatorsTckTest extends IteratesTckTest {
  @Override
  Flux<Iterate> stoppedBy(StoppingRule rule) {
    return Solvers.iterates(ENDLESS, pData())
        .transform(SolverMetrics.to(new SimpleMeterRegistry(), "tck"))
        .transform(Stopping.until(rule));
  }
}
