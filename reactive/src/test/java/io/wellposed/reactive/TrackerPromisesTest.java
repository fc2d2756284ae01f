package io.wellposed.reactive;

import static io.wellposed.testing.Fixtures.P;
import static io.wellposed.testing.Fixtures.assertClose;
import static io.wellposed.testing.Fixtures.gaussian;
import static io.wellposed.testing.Fixtures.pData;
import static io.wellposed.testing.Fixtures.tabulate;
import static org.assertj.core.api.Assertions.assertThat;

import io.wellposed.Noise;
import io.wellposed.Solution;
import io.wellposed.Solver;
import io.wellposed.StopReason;
import io.wellposed.iterative.HybridLsqr;
import io.wellposed.iterative.Lsqr;
import io.wellposed.operator.DenseMatrix;
import io.wellposed.operator.LinearOperator;
import io.wellposed.sketch.HessianSketch;
import io.wellposed.spectral.Tikhonov;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.logging.Logger;
import org.junit.jupiter.api.Test;
import org.reactivestreams.Publisher;
import reactor.core.Disposable;
import reactor.core.publisher.BaseSubscriber;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Sinks;
import reactor.core.scheduler.Schedulers;

/** A tracker's options have their effect, or it says that they have none. */
class TrackerPromisesTest {
  private static final Duration PATIENCE = Duration.ofSeconds(60);

  private static List<String> warningsOf(Tracker tracker, Frame frame) {
    List<String> warnings = Collections.synchronizedList(new ArrayList<>());
    Logger logger = Logger.getLogger("io.wellposed");
    logger.setFilter(
        entry -> {
          if (entry.getMessage().contains("tracker") || entry.getMessage().contains("latestWins")) {
            warnings.add(entry.getMessage());
          }
          return false;
        });
    try {
      tracker.trackFrames(Flux.just(Frame.of(pData()), frame, frame)).blockLast(PATIENCE);
    } finally {
      logger.setFilter(null);
    }
    return warnings;
  }

  @Test
  void anIgnoredOptionIsLoggedOnce() {
    Frame frame = Frame.of(pData());
    Noise noise = Noise.relative(0.1);
    assertThat(
            warningsOf(
                Tracker.of(Lsqr.of(P)).warmStart().noise(noise).latestWins(Schedulers.single()),
                frame))
        .isEmpty();
    assertThat(warningsOf(Tracker.of(Tikhonov.of(P)).warmStart(), frame))
        .singleElement()
        .asString()
        .contains("warmStart", "tikhonov");
    assertThat(warningsOf(Tracker.of(Tikhonov.of(P)).latestWins(Schedulers.single()), frame))
        .singleElement()
        .asString()
        .contains("dropWhileBusy");
    assertThat(warningsOf(Tracker.of(Tikhonov.of(P).alpha(1)).noise(noise), frame))
        .singleElement()
        .asString()
        .contains("noise level");
    assertThat(warningsOf(Tracker.of(Lsqr.of(P)).warmStart(), frame.withSolver(HybridLsqr.of(P))))
        .singleElement()
        .asString()
        .contains("warmStart", "hybrid");
  }

  /** A newer frame is always waiting, so each solve is stale at once. */
  @Test
  void theHessianSketchGetsThereOnOneStepAFrame() {
    DenseMatrix a = gaussian(400, 10, 1);
    double[] x = gaussian(10, 2);
    double[] b = a.apply(x);
    Sinks.Many<double[]> source = Sinks.many().unicast().onBackpressureError();
    Queue<Runnable> tasks = new ArrayDeque<>();
    List<Solution> answers = new ArrayList<>();
    Disposable tracking =
        Tracker.of(HessianSketch.of(a).alpha(1e-9))
            .warmStart()
            .latestWins(Schedulers.fromExecutor(tasks::add))
            .track(source.asFlux())
            .subscribe(answers::add);
    source.tryEmitNext(b).orThrow();
    while (answers.size() < 60) {
      source.tryEmitNext(b).orThrow();
      tasks.remove().run();
    }
    tracking.dispose();
    assertThat(answers.subList(0, 10))
        .allMatch(it -> it.reason() == StopReason.CANCELLED && it.steps() == 1);
    assertClose(answers.get(59).x(), x, 1e-6);
  }

  /** The decomposition takes a product for each of the 300 columns. */
  @Test
  void aDisposeReachesIntoTheSetUpWhoseWorkIsKept() {
    DenseMatrix a = DenseMatrix.of(20, 300, (i, j) -> Math.exp(-Math.abs(i - j / 15.0)));
    double[] b = a.apply(tabulate(300, j -> 1));
    List<Function<Solver, Publisher<?>>> drivers =
        List.of(
            solver -> Solvers.solve(solver, b),
            solver -> Solvers.iterates(solver, b),
            solver -> Tracker.of(solver).track(Flux.just(b)));
    for (Function<Solver, Publisher<?>> driver : drivers) {
      AtomicInteger products = new AtomicInteger();
      BaseSubscriber<Object> subscriber = new BaseSubscriber<>() {};
      Solver solver =
          Tikhonov.of(
                  LinearOperator.of(
                      20,
                      300,
                      (x, y) -> {
                        if (products.incrementAndGet() == 100) {
                          subscriber.dispose();
                        }
                        a.apply(x, y);
                      },
                      a::applyAdjoint))
              .alpha(1e-3);
      driver.apply(solver).subscribe(subscriber);
      assertThat(products.get()).isBetween(100, 102);
      assertClose(solver.solve(b).x(), Tikhonov.of(a).alpha(1e-3).solve(b).x(), 1e-10);
      assertThat(products.get()).isLessThan(330);
    }
  }

  /** Each frame has a new solver, whose decomposition takes far longer than the deadline. */
  @Test
  void aDeadlineWithinTheSetUpIsNoSuccess() {
    DenseMatrix a = gaussian(400, 400, 1);
    Flux<Frame> frames =
        Flux.range(0, 3).map(i -> Frame.of(gaussian(400, i)).withSolver(Tikhonov.of(a)));
    List<Estimate> all =
        Tracker.of(Tikhonov.of(a))
            .deadline(Duration.ofMillis(1))
            .trackFrames(frames)
            .collectList()
            .block(PATIENCE);
    assertThat(all)
        .hasSize(3)
        .allSatisfy(
            estimate -> {
              assertThat(estimate.missedDeadline()).isTrue();
              assertThat(estimate.solution().orElseThrow().reason()).isEqualTo(StopReason.DEADLINE);
              assertThat(estimate.solution().orElseThrow().steps()).isZero();
            });
  }
}
