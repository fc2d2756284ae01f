package io.wellposed.reactive;

import static io.wellposed.testing.Fixtures.P;
import static io.wellposed.testing.Fixtures.pData;
import static io.wellposed.testing.Fixtures.vector;
import static org.assertj.core.api.Assertions.assertThat;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.wellposed.Iterate;
import io.wellposed.Solver;
import io.wellposed.iterative.Lsqr;
import io.wellposed.operator.LinearOperator;
import io.wellposed.problems.Problems;
import io.wellposed.problems.TestProblem;
import io.wellposed.stop.Stop;
import java.time.Duration;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Flux;
import reactor.core.scheduler.Schedulers;
import reactor.test.StepVerifier;

class SharedStreamsTest {
  private static final TestProblem PROBLEM = Problems.phillips(32);

  @Test
  void oneSubscribersRuleDoesNotChangeAnothersOutcome() {
    Flux<Iterate> cached =
        Solvers.iterates(Lsqr.of(PROBLEM.operator()), PROBLEM.noisyData(0.01), Stop.maxSteps(9))
            .cache();
    assertThat(cached.as(Stopping.outcome()).block().steps()).isEqualTo(9);
    assertThat(cached.as(Stopping.select(Stop.maxSteps(2))).block().steps()).isEqualTo(2);
    assertThat(
            cached
                .transform(Stopping.until(Stop.maxSteps(3)))
                .as(Stopping.outcome())
                .block()
                .steps())
        .isEqualTo(3);
    assertThat(cached.as(Stopping.outcome()).block().steps()).isEqualTo(9);
  }

  @Test
  void anErrorFromTheOperatorEndsTheStream() {
    BiConsumer<double[], double[]> broken =
        (in, out) -> {
          throw new StackOverflowError("deep");
        };
    Solver solver = Lsqr.of(LinearOperator.of(1, 1, broken, broken));
    StepVerifier.create(
            Tracker.of(solver).dropWhileBusy(Schedulers.single()).track(Flux.just(vector(1))))
        .expectError(StackOverflowError.class)
        .verify(Duration.ofSeconds(30));
    StepVerifier.create(Solvers.iterates(solver, vector(1)).subscribeOn(Schedulers.single()))
        .expectError(StackOverflowError.class)
        .verify(Duration.ofSeconds(30));
  }

  @Test
  void theMetersOfTheFirstReleaseStay() {
    MeterRegistry registry = new SimpleMeterRegistry();
    assertThat(SolverMetrics.to(registry, "a")).isNotNull();
    Tracker.of(Lsqr.of(P)).metrics(registry, "a").track(Flux.just(pData())).blockLast();
    assertThat(registry.getMeters())
        .map(meter -> meter.getId().getName().replace("wellposed.", ""))
        .contains(
            "steps",
            "step.time",
            "residual",
            "parameter",
            "runs.active",
            "runs",
            "frame.latency",
            "deadlines.missed",
            "frames");
  }
}
