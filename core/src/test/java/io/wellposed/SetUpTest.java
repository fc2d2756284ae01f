package io.wellposed;

import static io.wellposed.testing.Fixtures.tabulate;
import static io.wellposed.testing.Fixtures.vector;
import static org.assertj.core.api.Assertions.assertThat;

import io.wellposed.iterative.Fista;
import io.wellposed.iterative.HybridLsqr;
import io.wellposed.iterative.Lsqr;
import io.wellposed.iterative.NuMethod;
import io.wellposed.nonlinear.IteratedLavrentiev;
import io.wellposed.operator.Cancellation;
import io.wellposed.operator.DenseMatrix;
import io.wellposed.operator.LinearOperator;
import io.wellposed.operator.NonlinearOperator;
import io.wellposed.penalized.Reweighted;
import io.wellposed.problems.Problems;
import io.wellposed.problems.TestProblem;
import io.wellposed.sketch.HessianSketch;
import io.wellposed.spectral.Tikhonov;
import io.wellposed.stop.Stop;
import io.wellposed.testing.Jvm;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A solver's costly set-up heeds a cancel, and is done once. */
class SetUpTest {
  private static final TestProblem PROBLEM = Problems.phillips(32);
  private static final double[] B = PROBLEM.noisyData(0.01);

  private static LinearOperator watched(Runnable duringProduct) {
    return LinearOperator.of(
        32,
        32,
        (x, y) -> {
          duringProduct.run();
          PROBLEM.operator().apply(x, y);
        },
        PROBLEM.operator()::applyAdjoint);
  }

  @Test
  void inAFreshJvmTheFirstCancelArrivesAndAnIdlePoolPinsNoMatrix() throws Exception {
    assertThat(
            Jvm.run(
                Fresh.class,
                "-Xmx96m",
                "-Dwellposed.threads=4",
                "-Djava.util.concurrent.ForkJoinPool.common.parallelism=0",
                "--add-modules=jdk.incubator.vector"))
        .contains("cancelled, seen by the operator: true", "40 matrices");
  }

  static final class Fresh {
    public static void main(String[] args) {
      Runnable[] cancel = {() -> {}};
      AtomicBoolean seen = new AtomicBoolean();
      Run run =
          Lsqr.of(
                  watched(
                      () -> {
                        cancel[0].run();
                        seen.compareAndSet(false, Cancellation.isRequested());
                      }))
              .run(B, Stop.convergence());
      cancel[0] = run::cancel;
      System.out.println(run.finish().reason().label() + ", seen by the operator: " + seen);

      // Each takes 8 MB, and is large enough to ask for helpers.
      int count = 0;
      for (; count < 40; count++) {
        DenseMatrix.of(1000, 1000, (i, j) -> 1).apply(new double[1000]);
      }
      System.out.println(count + " matrices");
    }
  }

  /**
   * The condition is asked at each poll, so the interrupt lands at many places of a decomposition.
   */
  @Test
  void anInterruptWithinADecompositionEndsTheRunAsCancelled() {
    DenseMatrix a = DenseMatrix.of(200, 200, (i, j) -> Math.exp(-Math.abs(i - j) / 3.0));
    double[] b = a.apply(tabulate(200, j -> j < 100 ? 1 : 2));
    List<Supplier<Solver>> solvers =
        List.of(
            () -> Tikhonov.of(a),
            () -> Reweighted.of(a).alpha(0.01),
            () -> IteratedLavrentiev.of(NonlinearOperator.of(a)),
            () -> HessianSketch.of(a).alpha(0.01));
    for (Supplier<Solver> fresh : solvers) {
      AtomicInteger polls = new AtomicInteger();
      double[] whole =
          fresh
              .get()
              .solve(b, Stop.maxSteps(1).or(Stop.cancelWhen(() -> polls.incrementAndGet() < 0)))
              .x();
      assertThat(polls.get()).as("polls of %s", fresh.get().traits()).isGreaterThan(8);
      for (double share : vector(0.3, 0.7)) {
        Solver solver = fresh.get();
        AtomicInteger left = new AtomicInteger((int) (share * polls.get()));
        Solution solution =
            solver.solve(
                b,
                Stop.maxSteps(1)
                    .or(
                        Stop.cancelWhen(
                            () -> {
                              if (left.decrementAndGet() == 0) {
                                Thread.currentThread().interrupt();
                              }
                              return false;
                            })));
        assertThat(Thread.interrupted()).isTrue();
        assertThat(solution.reason()).as("%s", solver.traits()).isEqualTo(StopReason.CANCELLED);
        assertThat(left.get()).as("polls after the interrupt").isGreaterThan(-3);
        assertThat(solver.solve(b, Stop.maxSteps(1)).x()).containsExactly(whole);
      }
    }
  }

  static Stream<Function<LinearOperator, Solver>> askingForAVerdict() {
    return Stream.of(
        a -> HybridLsqr.of(a).adaptiveGcv(),
        NuMethod::of,
        a -> Fista.bounded(a, Bounds.nonnegative()));
  }

  @ParameterizedTest
  @MethodSource("askingForAVerdict")
  void whatIsLearntAboutTheOperatorIsKeptAndHeedsACancel(Function<LinearOperator, Solver> method) {
    AtomicInteger products = new AtomicInteger();
    Solver solver = method.apply(watched(products::incrementAndGet));
    StoppingRule one = solver.defaultRule().or(Stop.maxSteps(1));
    solver.solve(B, one);
    int first = products.getAndSet(0);
    solver.solve(B, one);
    assertThat(first).isGreaterThan(8);
    assertThat(products.get()).as("after %d at first", first).isLessThanOrEqualTo(4);

    for (int allowed = 1; allowed < first / 2; allowed += 3) {
      int limit = allowed;
      products.set(0);
      Solver fresh = method.apply(watched(products::incrementAndGet));
      Solution cut =
          fresh.solve(B, fresh.defaultRule().or(Stop.cancelWhen(() -> products.get() >= limit)));
      assertThat(cut.reason()).isEqualTo(StopReason.CANCELLED);
      assertThat(products.get()).isLessThanOrEqualTo(allowed + 3);
    }
  }
}
