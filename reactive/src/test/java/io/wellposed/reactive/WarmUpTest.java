package io.wellposed.reactive;

import static io.wellposed.testing.Fixtures.gaussian;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.wellposed.Solution;
import io.wellposed.Solver;
import io.wellposed.StoppingRule;
import io.wellposed.iterative.Lsqr;
import io.wellposed.operator.DenseMatrix;
import io.wellposed.stop.Stop;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Flux;
import reactor.core.scheduler.Schedulers;

class WarmUpTest {
  private final DenseMatrix a = gaussian(30, 20, 1);

  @Test
  void leavesNoTraceInTheMetersOrTheWarmStart() {
    SimpleMeterRegistry registry = new SimpleMeterRegistry();
    Solver solver = Lsqr.of(a);
    AtomicInteger seen = new AtomicInteger();
    StoppingRule rule = Stop.maxSteps(3).or(Stop.when(iterate -> seen.incrementAndGet() < 0));
    Tracker tracker =
        Tracker.of(solver)
            .rule(rule)
            .warmStart()
            .deadline(Duration.ofMinutes(1))
            .latestWins(Schedulers.single())
            .metrics(registry, "warm")
            .warmUp(gaussian(30, 2));
    assertThat(seen).hasPositiveValue();
    assertThat(registry.get("wellposed.frames").counters()).allMatch(it -> it.count() == 0);
    assertThat(registry.get("wellposed.frame.latency").timer().count()).isZero();

    double[] b = gaussian(30, 3);
    assertThat(tracker.track(Flux.just(b)).map(Solution::x).blockLast())
        .isEqualTo(solver.solve(b, rule).x());
    assertThat(registry.get("wellposed.frame.latency").timer().count()).isOne();
  }

  @Test
  void refusesDataThatNoFrameCouldHave() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Tracker.of(Lsqr.of(a)).warmUp(new double[3]));
  }

  @Test
  void anInterruptEndsItAndIsKept() {
    Thread.currentThread().interrupt();
    Throwable thrown = catchThrowable(() -> Tracker.of(Lsqr.of(a)).warmUp(gaussian(30, 2)));
    assertThat(Thread.interrupted()).isTrue();
    assertThat(thrown).isInstanceOf(java.util.concurrent.CancellationException.class);
  }
}
