package io.wellposed.reactive;

import static io.wellposed.testing.Fixtures.P;
import static io.wellposed.testing.Fixtures.pData;

import io.wellposed.Iterate;
import io.wellposed.Solver;
import io.wellposed.StoppingRule;
import io.wellposed.iterative.Landweber;
import io.wellposed.stop.Stop;
import org.reactivestreams.Publisher;
import org.reactivestreams.tck.PublisherVerification;
import org.reactivestreams.tck.TestEnvironment;
import reactor.core.publisher.Flux;

/** The Reactive Streams TCK, on a stream that is stopped at its source. */
public class IteratesTckTest extends PublisherVerification<Iterate> {
  /** Its steps are too short ever to converge. */
  static final Solver ENDLESS = Landweber.of(P).stepSize(1e-12);

  public IteratesTckTest() {
    super(new TestEnvironment(2000, 40, 20));
  }

  Flux<Iterate> stoppedBy(StoppingRule rule) {
    return Solvers.iterates(ENDLESS, pData(), rule);
  }

  @Override
  public Publisher<Iterate> createPublisher(long elements) {
    Flux<Iterate> iterates = stoppedBy(Stop.maxSteps((int) Math.max(0, elements - 1)));
    // A run always has a start, so only an operator can make its stream empty.
    return elements == 0 ? iterates.take(0) : iterates;
  }

  @Override
  public Publisher<Iterate> createFailedPublisher() {
    return Solvers.iterates(ENDLESS, new double[1]);
  }

  @Override
  public long maxElementsFromPublisher() {
    return Integer.MAX_VALUE;
  }
}
