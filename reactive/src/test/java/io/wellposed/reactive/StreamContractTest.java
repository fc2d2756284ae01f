package io.wellposed.reactive;

import static io.wellposed.testing.Fixtures.assertClose;
import static io.wellposed.testing.Fixtures.gaussian;
import static io.wellposed.testing.Fixtures.identity;
import static io.wellposed.testing.Fixtures.pSolution;
import static io.wellposed.testing.Fixtures.times;
import static io.wellposed.testing.Fixtures.vector;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.wellposed.Iterate;
import io.wellposed.Noise;
import io.wellposed.Solution;
import io.wellposed.Solver;
import io.wellposed.StopReason;
import io.wellposed.StoppingRule;
import io.wellposed.Traits;
import io.wellposed.problems.Problems;
import io.wellposed.problems.TestProblem;
import io.wellposed.stop.Stop;
import io.wellposed.testing.EveryMethod;
import io.wellposed.testing.Method;
import io.wellposed.testing.Spy;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import reactor.core.publisher.Flux;
import reactor.core.scheduler.Schedulers;
import reactor.test.StepVerifier;

/** What every solver promises as a stream. */
class StreamContractTest {
  private static final Duration PATIENCE = Duration.ofSeconds(60);
  private static final TestProblem PHILLIPS = Problems.phillips(64);
  private static final double[] B = PHILLIPS.noisyData(0.01);

  private final MeterRegistry registry = new SimpleMeterRegistry();

  /** The plain discrepancy principle does not suit Lavrentiev's method. */
  private static StoppingRule choosing(Solver solver) {
    return solver.traits().steps() == Traits.Steps.CONVERGE
            || solver.traits().name().equals("lavrentiev")
        ? Stop.when(iterate -> iterate.index() == 3)
        : Stop.discrepancy(Noise.relative(0.01), 1.2);
  }

  private Flux<Iterate> metered(Solver solver, double[] b) {
    return Solvers.iterates(solver, b).transform(SolverMetrics.to(registry, "test"));
  }

  private Map<String, Double> outcomes() {
    return registry.get("wellposed.runs").counters().stream()
        .filter(counter -> counter.count() > 0)
        .collect(toMap(counter -> counter.getId().getTag("reason"), Counter::count));
  }

  private double gauge(String name) {
    return registry.get("wellposed." + name).gauge().value();
  }

  @EveryMethod
  void requestsBoundTheStepsAndACancelEndsThem(Method method) {
    Spy spy = new Spy(method.on(PHILLIPS.operator()));
    StepVerifier.create(metered(spy, B).transform(Stopping.until(Stop.convergence())), 0)
        .then(() -> assertThat(spy.steps()).isZero())
        .thenRequest(3)
        .expectNextCount(3)
        .then(() -> assertThat(spy.steps()).isEqualTo(2))
        .thenRequest(2)
        .expectNextCount(2)
        .thenCancel()
        .verify(PATIENCE);
    assertThat(spy.steps()).isEqualTo(4);
  }

  @EveryMethod
  void everyWayToStopGivesTheSameAnswer(Method method) {
    Spy spy = new Spy(method.on(PHILLIPS.operator()));
    for (StoppingRule rule : List.of(spy.defaultRule(), choosing(spy), Stop.maxSteps(4))) {
      Solution expected = spy.solve(B, rule);
      Flux<Iterate> free = Solvers.iterates(spy, B);
      Flux<Iterate> ruled = Solvers.iterates(spy, B, rule);
      for (var way :
          List.of(
              Solvers.solve(spy, B, rule),
              free.as(Stopping.select(rule)),
              free.transform(Stopping.until(rule)).as(Stopping.outcome()),
              ruled.as(Stopping.outcome()),
              ruled.as(Stopping.select(Stop.convergence().or(rule))),
              ruled.publishOn(Schedulers.single()).as(Stopping.outcome()))) {
        Solution solution = way.block(PATIENCE);
        assertThat(solution.reason()).isEqualTo(expected.reason());
        assertThat(solution.index()).isEqualTo(expected.index());
        assertClose(solution.x(), expected.x(), 1e-6);
        assertThat(spy.steps()).isEqualTo(expected.steps());
      }
      assertThat(ruled.count().block()).isEqualTo(expected.steps() + 1);
    }
  }

  @EveryMethod
  void theStreamIsColdAndOwnsItsData(Method method) {
    double[] b = method.easyData();
    Flux<Iterate> iterates = Solvers.iterates(method.onEasy(), b, method.onEasy().defaultRule());
    b[0] = 99;
    for (int subscriber = 0; subscriber < 2; subscriber++) {
      List<Iterate> all = iterates.collectList().block(PATIENCE);
      assertThat(all.get(0).x()).containsExactly(0, 0);
      assertClose(
          all.get(all.size() - 1).outcome().orElseThrow().x(), pSolution(), method.accuracy());
    }
  }

  @ParameterizedTest
  @MethodSource("io.wellposed.testing.Method#solving")
  void theStreamCompletesAtConvergence(Method method) {
    Solver solver = method.on(identity(3));
    Solution solution =
        Solvers.iterates(solver, vector(1, 1, 1), solver.defaultRule())
            .as(Stopping.outcome())
            .block(PATIENCE);
    assertThat(solution.reason()).isEqualTo(StopReason.CONVERGED);
    assertClose(solution.x(), vector(1, 1, 1), method.accuracy());
  }

  @EveryMethod
  void aStreamCutShortAnswersWithTheBestSoFar(Method method) {
    Solution solution =
        Solvers.iterates(method.on(PHILLIPS.operator()), B)
            .take(2)
            .as(Stopping.select(Stop.convergence()))
            .block();
    assertThat(solution.reason()).isEqualTo(StopReason.LIMIT);
    assertThat(solution.index()).isEqualTo(1);
  }

  @EveryMethod
  void gaugesSurviveCollectionAndFollowTheLatestSolve(Method method) {
    double first = metered(method.on(PHILLIPS.operator()), B).take(3).blockLast().residualNorm();
    System.gc();
    assertThat(gauge("residual")).isEqualTo(first);
    assertThat(gauge("parameter")).isFinite().isPositive();
    int meters = registry.getMeters().size();

    metered(method.on(PHILLIPS.operator()), times(2, B)).take(3).blockLast();
    System.gc();
    assertClose(gauge("residual"), 2 * first, 1e-6);
    assertThat(registry.getMeters()).hasSize(meters);
    assertThat(registry.get("wellposed.steps").counter().count()).isEqualTo(4);
    assertThat(registry.get("wellposed.step.time").timer().count()).isEqualTo(4);
    assertThat(registry.get("wellposed.step.time").timer().totalTime(TimeUnit.SECONDS))
        .isPositive();
  }

  @EveryMethod
  void eachRunCountsExactlyOneOutcome(Method method) {
    Solver solver = method.on(PHILLIPS.operator());
    metered(solver, B).take(3).doOnNext(it -> assertThat(gauge("runs.active")).isOne()).blockLast();
    assertThat(outcomes()).isEqualTo(Map.of("cancelled", 1.0));
    metered(solver, B).as(Stopping.select(choosing(solver))).block();
    metered(solver, new double[64]).blockLast();
    StepVerifier.create(metered(solver, new double[1])).verifyError(IllegalArgumentException.class);
    assertThat(outcomes())
        .isEqualTo(Map.of("cancelled", 1.0, "rule-met", 1.0, "converged", 1.0, "error", 1.0));
    assertThat(gauge("runs.active")).isZero();
  }

  @EveryMethod
  void twoEndlessStreamsMergeUnderSubscribeOn(Method method) {
    Flux<Iterate> endless =
        Solvers.iterates(method.on(gaussian(16, 16, 1)), gaussian(16, 2)).repeat();
    Flux<Iterate> apart = endless.subscribeOn(Schedulers.parallel());
    for (Flux<Iterate> merged :
        List.of(
            Flux.merge(apart, apart),
            Flux.merge(endless, endless).subscribeOn(Schedulers.single()))) {
      assertThat(merged.take(1000).count().block(PATIENCE)).isEqualTo(1000);
    }
  }
}
