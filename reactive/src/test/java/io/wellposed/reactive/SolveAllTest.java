package io.wellposed.reactive;

import static io.wellposed.testing.Fixtures.gaussian;
import static io.wellposed.testing.Fixtures.plus;
import static io.wellposed.testing.Fixtures.tabulate;
import static org.assertj.core.api.Assertions.assertThat;

import io.wellposed.Noise;
import io.wellposed.Solution;
import io.wellposed.Solver;
import io.wellposed.StoppingRule;
import io.wellposed.iterative.Lsqr;
import io.wellposed.operator.DenseMatrix;
import io.wellposed.operator.LinearOperator;
import io.wellposed.operator.Matrix;
import io.wellposed.stop.Stop;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import reactor.core.Disposable;
import reactor.core.Disposables;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Sinks;
import reactor.core.scheduler.Scheduler;
import reactor.core.scheduler.Schedulers;
import reactor.test.StepVerifier;

class SolveAllTest {
  private static final Duration PATIENCE = Duration.ofSeconds(30);
  private static final Matrix BLUR =
      DenseMatrix.of(300, 200, (i, j) -> Math.exp(-Math.abs(i / 1.5 - j) / 3));

  private static double[] frame(int k) {
    return plus(BLUR.apply(tabulate(200, j -> Math.sin(0.01 * k * j))), 0.05, gaussian(300, k));
  }

  /** It notes the most vectors that it gets at once. */
  private static LinearOperator watched(AtomicInteger widest, Runnable onProduct) {
    return new LinearOperator() {
      @Override
      public int rows() {
        return 300;
      }

      @Override
      public int columns() {
        return 200;
      }

      @Override
      public int batchSize() {
        return 8;
      }

      @Override
      public void apply(double[] x, double[] y) {
        onProduct.run();
        BLUR.apply(x, y);
      }

      @Override
      public void applyAdjoint(double[] y, double[] x) {
        BLUR.applyAdjoint(y, x);
      }

      @Override
      public void applyThenAdjointAll(double[][] x, double[] beta, double[][] y, double[][] z) {
        widest.accumulateAndGet(x.length, Math::max);
        LinearOperator.super.applyThenAdjointAll(x, beta, y, z);
      }
    };
  }

  @Test
  void theAnswersAreThoseOfLoneSolvesOnAnyScheduler() {
    Solver solver = Lsqr.of(BLUR);
    StoppingRule rule = Stop.discrepancy(Noise.perSample(0.05));
    List<double[]> expected =
        IntStream.range(0, 150).mapToObj(k -> solver.solve(frame(k), rule).x()).toList();
    for (Scheduler scheduler :
        List.of(
            Schedulers.parallel(),
            Schedulers.single(),
            Schedulers.immediate(),
            Schedulers.boundedElastic())) {
      assertThat(
              Solvers.solveAll(solver, Flux.range(0, 150).map(SolveAllTest::frame), rule, scheduler)
                  .map(Solution::x)
                  .collectList()
                  .block(PATIENCE))
          .containsExactlyElementsOf(expected);
    }
  }

  @Test
  void framesThatAreWaitingGoTogether() {
    AtomicInteger widest = new AtomicInteger();
    Queue<Runnable> tasks = new ArrayDeque<>();
    List<Solution> answers = new ArrayList<>();
    int count = 20 * Crew.WORKERS;
    Solvers.solveAll(
            Lsqr.of(watched(widest, () -> {})),
            Flux.just(frame(1)).repeat(count - 1),
            Stop.maxSteps(2),
            Schedulers.fromExecutor(tasks::add))
        .subscribe(answers::add);
    while (!tasks.isEmpty()) {
      tasks.remove().run();
    }
    assertThat(answers).hasSize(count);
    assertThat(widest).hasValue(8);
  }

  @Test
  void aLoneFrameDoesNotWaitForCompany() {
    Sinks.Many<double[]> source = Sinks.many().unicast().onBackpressureBuffer();
    StepVerifier.create(
            Solvers.solveAll(
                Lsqr.of(BLUR), source.asFlux(), Stop.maxSteps(3), Schedulers.parallel()))
        .then(() -> source.tryEmitNext(frame(1)).orThrow())
        .expectNextCount(1)
        .then(() -> source.tryEmitNext(frame(2)).orThrow())
        .expectNextCount(1)
        .thenCancel()
        .verify(PATIENCE);
  }

  @Test
  void aCancelReachesTheSolvesUnderWay() {
    AtomicInteger products = new AtomicInteger();
    Queue<Runnable> tasks = new ArrayDeque<>();
    Disposable.Swap subscription = Disposables.swap();
    LinearOperator a =
        watched(
            new AtomicInteger(),
            () -> {
              if (products.incrementAndGet() == 5) {
                subscription.dispose();
              }
            });
    subscription.update(
        Solvers.solveAll(
                Lsqr.of(a),
                Flux.just(frame(1)).repeat(),
                Stop.maxSteps(100),
                Schedulers.fromExecutor(tasks::add))
            .subscribe());
    while (!tasks.isEmpty()) {
      tasks.remove().run();
    }
    assertThat(products).hasValue(5);
  }

  @Test
  void anErrorOfTheOperatorOrTheSchedulerIsSignalled() {
    LinearOperator a =
        watched(
            new AtomicInteger(),
            () -> {
              throw new StackOverflowError();
            });
    Flux<double[]> frames = Flux.just(frame(1)).repeat(9);
    StepVerifier.create(
            Solvers.solveAll(Lsqr.of(a), frames, Stop.maxSteps(2), Schedulers.parallel()))
        .expectError(StackOverflowError.class)
        .verify(PATIENCE);
    Scheduler closed = Schedulers.newSingle("closed");
    closed.dispose();
    StepVerifier.create(Solvers.solveAll(Lsqr.of(BLUR), frames, Stop.maxSteps(2), closed))
        .expectError(RejectedExecutionException.class)
        .verify(PATIENCE);
  }
}
