package io.wellposed.reactive;

import static io.wellposed.reactive.IteratesTckTest.ENDLESS;
import static io.wellposed.testing.Fixtures.P;
import static io.wellposed.testing.Fixtures.assertClose;
import static io.wellposed.testing.Fixtures.identity;
import static io.wellposed.testing.Fixtures.pData;
import static io.wellposed.testing.Fixtures.pSolution;
import static io.wellposed.testing.Fixtures.times;
import static io.wellposed.testing.Fixtures.vector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.wellposed.Noise;
import io.wellposed.Solution;
import io.wellposed.Solver;
import io.wellposed.StopReason;
import io.wellposed.iterative.Landweber;
import io.wellposed.iterative.Lsqr;
import io.wellposed.operator.LinearOperators;
import io.wellposed.problems.Problems;
import io.wellposed.problems.TestProblem;
import io.wellposed.spectral.Tikhonov;
import io.wellposed.stop.Stop;
import io.wellposed.testing.Jvm;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Sinks;
import reactor.core.scheduler.Schedulers;
import reactor.test.StepVerifier;

class TrackerTest {
  private static final Duration PATIENCE = Duration.ofSeconds(60);

  private final MeterRegistry registry = new SimpleMeterRegistry();

  private static double frames(MeterRegistry registry, String outcome) {
    return registry.get("wellposed.frames").tag("outcome", outcome).counter().count();
  }

  @Test
  void everyFrameIsSolvedOnDemand() {
    AtomicInteger taken = new AtomicInteger();
    Flux<double[]> source =
        Flux.range(1, 1000).doOnNext(i -> taken.incrementAndGet()).map(i -> times(i, pData()));
    StepVerifier.create(Tracker.of(Lsqr.of(P)).warmStart().track(source), 2)
        .assertNext(solution -> assertClose(solution.x(), pSolution(), 1e-12))
        .assertNext(solution -> assertClose(solution.x(), times(2, pSolution()), 1e-12))
        .thenCancel()
        .verify(PATIENCE);
    assertThat(taken).hasValue(2);
  }

  /** Each step goes half of the way to the data, from a start that has faded by a quarter. */
  @Test
  void badFramesAreReportedAndTheWarmStartSurvivesThem() {
    Tracker tracker =
        Tracker.of(Landweber.of(identity(1)).stepSize(0.5)).rule(Stop.maxSteps(1)).warmStart(4);
    Flux<double[]> source = Flux.just(vector(8), vector(Double.NaN), vector(1, 2), vector(9));
    List<Estimate> all =
        tracker.metrics(registry, "test").trackFrames(source.map(Frame::of)).collectList().block();
    assertThat(all.get(1).fault().orElseThrow()).hasMessageContaining("b[0]");
    assertThat(all.get(2).fault().orElseThrow()).hasMessageContaining("2 entries");
    assertThat(all.get(3).solution().orElseThrow().x()).containsExactly(6);
    assertThat(List.of(frames(registry, "solved"), frames(registry, "rejected")))
        .containsExactly(2.0, 2.0);
    assertThat(tracker.track(source).map(solution -> solution.x()[0]).collectList().block())
        .containsExactly(4.0, 6.0);
  }

  @Test
  void aDeadlineAnswersAndSaysSo() {
    Tracker tracker = Tracker.of(ENDLESS).deadline(Duration.ofMillis(2)).metrics(registry, "test");
    Estimate estimate = tracker.trackFrames(Flux.just(Frame.of(pData()))).blockLast(PATIENCE);
    assertThat(estimate.missedDeadline()).isTrue();
    assertThat(estimate.solution().orElseThrow().reason()).isEqualTo(StopReason.DEADLINE);
    assertThat(estimate.latency()).isGreaterThanOrEqualTo(Duration.ofMillis(2));
    assertThat(registry.get("wellposed.deadlines.missed").counter().count()).isOne();
    assertThat(registry.get("wellposed.frame.latency").timer().count()).isOne();
  }

  @Test
  void theNoiseLevelAndTheOperatorMayChange() {
    TestProblem problem = Problems.phillips(64);
    Solver solver = Lsqr.of(problem.operator());
    Frame frame = Frame.of(problem.noisyData(0.01));
    List<Solution> all =
        Tracker.of(solver)
            .noise(Noise.relative(0.01))
            .trackFrames(
                Flux.just(
                    frame,
                    frame.withNoise(Noise.relative(0.3)),
                    frame,
                    frame.withSolver(Lsqr.of(LinearOperators.scaled(2, problem.operator())))))
            .map(estimate -> estimate.solution().orElseThrow())
            .collectList()
            .block();
    assertThat(all).extracting(Solution::index).containsExactly(all.get(0).index(), 1, 1, 1);
    assertThat(all.get(0).index()).isGreaterThan(2);
    assertClose(all.get(3).x(), times(0.5, all.get(2).x()), 1e-12);
  }

  @Test
  void aRuleThatDoesNotSuitEndsTheStreamAtOnce() {
    StepVerifier.create(
            Tracker.of(Tikhonov.of(P).alpha(1)).rule(Stop.hankeRaus()).track(Flux.never()))
        .verifyErrorMatches(error -> error.getMessage().contains("does not suit"));
  }

  /** The scheduler is worked by hand, so that the order of events is certain. */
  @Test
  void theLatestFrameWinsAndTakesTheChangesOfDroppedOnesOver() {
    Queue<Runnable> tasks = new ArrayDeque<>();
    Sinks.Many<Frame> source = Sinks.many().unicast().onBackpressureError();
    Queue<Estimate> estimates = new ArrayDeque<>();
    Tracker.of(ENDLESS)
        .rule(Stop.convergence())
        .latestWins(Schedulers.fromExecutor(tasks::add))
        .metrics(registry, "test")
        .trackFrames(source.asFlux())
        .subscribe(estimates::add);
    Frame frame = Frame.of(pData());
    List.of(frame, frame.withSolver(Lsqr.of(P)), frame, frame)
        .forEach(it -> source.tryEmitNext(it).orThrow());
    while (!tasks.isEmpty()) {
      tasks.remove().run();
    }
    Solution stale = estimates.remove().solution().orElseThrow();
    assertThat(stale.reason()).isEqualTo(StopReason.CANCELLED);
    assertThat(stale.steps()).isOne();
    Estimate latest = estimates.remove();
    assertThat(List.of(latest.frame(), latest.dropped())).containsExactly(3L, 2L);
    assertClose(latest.solution().orElseThrow().x(), pSolution(), 1e-12);
    assertThat(frames(registry, "dropped")).isEqualTo(2);
    assertThat(frames(registry, "cancelled")).isOne();
  }

  @Test
  void aBusySolveMayFinishAndTheSourcesErrorWaitsForIt() {
    Queue<Runnable> tasks = new ArrayDeque<>();
    Flux<double[]> source =
        Flux.just(1, 2, 3)
            .map(i -> times(i, pData()))
            .concatWith(Flux.error(new IllegalStateException("unplugged")));
    StepVerifier.create(
            Tracker.of(Lsqr.of(P)).dropWhileBusy(Schedulers.fromExecutor(tasks::add)).track(source))
        .then(
            () -> {
              while (!tasks.isEmpty()) {
                tasks.remove().run();
              }
            })
        .assertNext(solution -> assertClose(solution.x(), pSolution(), 1e-12))
        .assertNext(solution -> assertClose(solution.x(), times(3, pSolution()), 1e-12))
        .expectErrorMessage("unplugged")
        .verify(PATIENCE);
  }

  @Test
  void aBatchIsAnsweredUpToItsSourcesError() {
    Flux<double[]> data =
        Flux.range(1, 50)
            .map(i -> pData())
            .concatWith(Flux.error(new IllegalStateException("unplugged")));
    StepVerifier.create(
            Solvers.solveAll(Lsqr.of(P), data, Stop.convergence(), Schedulers.parallel()))
        .expectNextCount(50)
        .expectErrorMessage("unplugged")
        .verify(PATIENCE);
  }

  @Test
  void manyRightHandSidesAreAnsweredInOrderUpToABadOne() {
    Flux<double[]> data = Flux.range(1, 200).map(i -> i == 150 ? new double[1] : times(i, pData()));
    StepVerifier.create(
            Solvers.solveAll(Lsqr.of(P), data, Stop.convergence(), Schedulers.parallel())
                .map(solution -> (int) Math.round(solution.x()[0] / pSolution()[0])))
        .expectNextSequence(IntStream.range(1, 150).boxed().toList())
        .expectError(IllegalArgumentException.class)
        .verify(PATIENCE);
  }

  @Test
  void aMillionFramesInASmallHeapAreAllAccountedFor() throws Exception {
    assertThat(Jvm.run(Soak.class, "-Xmx64m", "--add-modules=jdk.incubator.vector"))
        .contains("1000000 of 1000000 by the stream, 1000000 by the meters");
  }

  /** A million frames of 256 data would fill 2 GB. One in a thousand is bad. */
  static final class Soak {
    public static void main(String[] args) {
      TestProblem problem = Problems.phillips(256);
      double[] good = problem.noisyData(0.01);
      MeterRegistry registry = new SimpleMeterRegistry();
      Tracker tracker =
          Tracker.of(Lsqr.of(problem.operator()))
              .noise(Noise.relative(0.01))
              .warmStart()
              .metrics(registry, "soak");
      long seen =
          tracker
              .latestWins(Schedulers.single())
              .trackFrames(
                  Flux.range(0, 1_000_000)
                      .map(i -> Frame.of(i % 1000 == 500 ? new double[3] : good)))
              .reduce(0L, (sum, estimate) -> sum + 1 + estimate.dropped())
              .block();
      double counted =
          Stream.of("solved", "cancelled", "rejected", "dropped")
              .mapToDouble(outcome -> frames(registry, outcome))
              .sum();
      System.out.println(seen + " of 1000000 by the stream, " + (long) counted + " by the meters");
    }
  }

  @Test
  void aTagComesBackWithItsEstimate() {
    Tracker tracker = Tracker.of(Lsqr.of(LinearOperators.identity(1)));
    Flux<Frame> frames =
        Flux.just(
            Frame.of(new double[] {1}).withTag("a").withNoise(Noise.norm(0.1)),
            Frame.of(new double[2]).withTag("b"),
            Frame.of(new double[] {1}));
    assertThat(tracker.trackFrames(frames).map(it -> it.tag().orElse("none")).collectList().block())
        .containsExactly("a", "b", "none");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> tracker.warmStart(0.9))
        .withMessageContaining("number of frames");
  }
}
