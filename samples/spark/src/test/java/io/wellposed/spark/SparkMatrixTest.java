package io.wellposed.spark;

import static io.wellposed.testing.Fixtures.assertClose;
import static io.wellposed.testing.Fixtures.gaussian;
import static io.wellposed.testing.Fixtures.pData;
import static io.wellposed.testing.Fixtures.pSolution;
import static io.wellposed.testing.Fixtures.vector;
import static io.wellposed.testing.Fixtures.withSineNoise;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.wellposed.Iterate;
import io.wellposed.Noise;
import io.wellposed.Run;
import io.wellposed.Solution;
import io.wellposed.Solver;
import io.wellposed.StopReason;
import io.wellposed.StoppingRule;
import io.wellposed.internal.Require;
import io.wellposed.iterative.Cgls;
import io.wellposed.iterative.Fista;
import io.wellposed.iterative.HybridLsqr;
import io.wellposed.iterative.Landweber;
import io.wellposed.iterative.Lsmr;
import io.wellposed.iterative.Lsqr;
import io.wellposed.iterative.NuMethod;
import io.wellposed.operator.DenseMatrix;
import io.wellposed.operator.LinearOperator;
import io.wellposed.reactive.Solvers;
import io.wellposed.reactive.Stopping;
import io.wellposed.sketch.HessianSketch;
import io.wellposed.sketch.Sketch;
import io.wellposed.stop.Stop;
import io.wellposed.testing.Fixtures;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.spark.JobExecutionStatus;
import org.apache.spark.SparkEnv;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.storage.BlockId;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import reactor.core.Disposable;
import reactor.core.scheduler.Schedulers;

/** With the executor in this JVM, where a test can hold up or fail its tasks. */
class SparkMatrixTest {
  private static final DenseMatrix A =
      DenseMatrix.of(300, 12, (i, j) -> Math.exp(-Math.abs(i / 25.0 - j)));
  private static final double[] B = withSineNoise(A.apply(gaussian(12, 1)), 0.01);

  private static JavaSparkContext spark;
  private static volatile Runnable whenABlockIsMade;

  @BeforeAll
  static void start() throws IOException {
    spark = Cluster.start("local[2,2]");
  }

  @AfterAll
  static void stop() {
    spark.close();
  }

  private static SparkMatrix onSpark() {
    whenABlockIsMade = () -> {};
    return SparkMatrix.ofRows(
        spark
            .parallelize(List.of(A.toArray()), 3)
            .map(
                row -> {
                  whenABlockIsMade.run();
                  return row;
                }));
  }

  static Stream<Function<LinearOperator, Solver>> methods() {
    return Stream.of(
        Lsqr::of,
        Cgls::of,
        a -> Lsmr.of(a).alpha(0.1),
        Landweber::of,
        NuMethod::of,
        HybridLsqr::of,
        a -> Fista.l1(a).alpha(0.1),
        HessianSketch::of,
        a -> HessianSketch.of(a).sketch(Sketch.GAUSSIAN).alpha(0.1),
        a -> HessianSketch.of(a).alpha(0.1).lsqr());
  }

  @ParameterizedTest
  @MethodSource("methods")
  void aStepIsOneJobAndGivesTheInProcessIterate(Function<LinearOperator, Solver> method) {
    try (SparkMatrix a = onSpark()) {
      Run run = method.apply(a).run(B, Stop.convergence());
      run.next();
      run.next();
      long jobs = a.jobs();
      run.next();
      Iterate third = run.next();
      assertThat(a.jobs() - jobs).isEqualTo(2);
      assertClose(third.x(), method.apply(A).solve(B, Stop.maxSteps(3)).x(), 1e-9);
    }
  }

  @Test
  void aSketchIsOneJob() {
    try (SparkMatrix a = onSpark()) {
      HessianSketch.of(a).alpha(0).newIteration();
      assertThat(a.jobs()).isEqualTo(1 + 1);
    }
  }

  @Test
  void rulesAndStreamsWorkUnchangedAndLeaveNoBroadcastOfX() throws InterruptedException {
    try (SparkMatrix a = onSpark()) {
      StoppingRule rule = Stop.discrepancy(Noise.relative(0.01));
      Solution solution = Solvers.iterates(Lsqr.of(a), B).as(Stopping.select(rule)).block();
      assertThat(solution.index()).isEqualTo(Lsqr.of(A).solve(B, rule).index());
      assertClose(solution.x(), Lsqr.of(A).solve(B, rule).x(), 1e-9);
      Cluster.waitUntil(() -> broadcastVectors() == 0);
      Broadcast<double[]> kept = spark.broadcast(new double[12]);
      assertThat(broadcastVectors()).isOne();
      kept.destroy();
    }
  }

  /** Spark broadcasts each job's code too, and cleans that up itself. */
  private static int broadcastVectors() {
    var manager = SparkEnv.get().blockManager();
    return manager
        .getMatchingBlockIds(BlockId::isBroadcast)
        .count(
            id ->
                !id.name().contains("piece")
                    && manager
                        .memoryStore()
                        .getValues(id)
                        .exists(values -> values.next() instanceof double[]));
  }

  /** With the cache gone, the next job makes the blocks again. */
  private static void dropTheCache() {
    spark
        .getPersistentRDDs()
        .values()
        .forEach(rdd -> SparkEnv.get().blockManager().removeRdd(rdd.id()));
  }

  @Test
  void aTaskThatFailsOnceIsRetried() {
    try (SparkMatrix a = onSpark()) {
      Run run = Lsqr.of(a).run(B, Stop.maxSteps(4));
      run.next();
      run.next();
      AtomicInteger calls = new AtomicInteger();
      whenABlockIsMade = () -> Require.that(calls.incrementAndGet() > 1, "the first attempt fails");
      dropTheCache();
      double[] x = run.finish().x();
      assertThat(calls).hasValue(1 + 300);
      assertThat(x).containsExactly(Lsqr.of(a).solve(B, Stop.maxSteps(4)).x());
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aCancelCancelsTheJob(boolean throughTheFlux) throws Exception {
    CountDownLatch entered = new CountDownLatch(1);
    Semaphore gate = new Semaphore(0);
    try (SparkMatrix a = onSpark()) {
      Runnable holdUp =
          () -> {
            whenABlockIsMade =
                () -> {
                  entered.countDown();
                  gate.acquireUninterruptibly();
                };
            dropTheCache();
          };
      if (throughTheFlux) {
        Disposable stream =
            Solvers.iterates(Lsqr.of(a), B)
                .doOnNext(it -> holdUp.run())
                .subscribeOn(Schedulers.boundedElastic())
                .subscribe();
        entered.await();
        cancelTheJob(stream::dispose);
      } else {
        Run run = Lsqr.of(a).run(B, Stop.convergence());
        run.next();
        Iterate first = run.next();
        holdUp.run();
        var answer = CompletableFuture.supplyAsync(run::finish);
        entered.await();
        cancelTheJob(run::cancel);
        assertThat(answer.get().reason()).isEqualTo(StopReason.CANCELLED);
        assertThat(answer.get().x()).containsExactly(first.x());
      }
    } finally {
      whenABlockIsMade = () -> {};
      gate.release(1000);
    }
  }

  private static void cancelTheJob(Runnable cancel) throws InterruptedException {
    Cluster.waitUntil(() -> spark.statusTracker().getActiveJobIds().length == 1);
    int job = spark.statusTracker().getActiveJobIds()[0];
    cancel.run();
    Cluster.waitUntil(
        () -> spark.statusTracker().getJobInfo(job).status() == JobExecutionStatus.FAILED);
    assertThat(spark.statusTracker().getJobInfo(job + 1)).isNull();
  }

  @Test
  void emptyPartitionsAreFineAndRaggedBlocksRefused() {
    try (SparkMatrix small =
        SparkMatrix.ofRows(spark.parallelize(List.of(Fixtures.P.toArray()), 5))) {
      assertClose(Lsqr.of(small).solve(pData()).x(), pSolution(), 1e-12);
    }
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> SparkMatrix.ofRows(spark.parallelize(List.of(vector(1), vector(1, 2)), 2)))
        .withMessageContaining("block 0 has 1 columns");
  }

  @Test
  void theDemoReachesItsError() {
    try (SparkMatrix a = Demo.generate(spark, 200, 5, 2)) {
      assertThat(Demo.compare(a))
          .hasSize(3)
          .allSatisfy(
              line ->
                  assertThat(Double.parseDouble(line.replaceAll(".*error ", "")))
                      .isLessThanOrEqualTo(1e-6));
    }
  }
}
