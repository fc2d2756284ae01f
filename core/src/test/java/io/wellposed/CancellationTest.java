package io.wellposed;

import static io.wellposed.testing.Fixtures.assertClose;
import static org.assertj.core.api.Assertions.assertThat;

import io.wellposed.iterative.AlphaPath;
import io.wellposed.iterative.Landweber;
import io.wellposed.iterative.Lsqr;
import io.wellposed.operator.Cancellation;
import io.wellposed.operator.LinearOperator;
import io.wellposed.problems.Problems;
import io.wellposed.problems.TestProblem;
import io.wellposed.sketch.HessianSketch;
import io.wellposed.stop.Stop;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** An operator that gives up in the middle of a product. */
class CancellationTest {
  private static final TestProblem PROBLEM = Problems.phillips(32);

  static Stream<Function<LinearOperator, Solver>> methods() {
    return Stream.of(
        Lsqr::of,
        Landweber::of,
        a -> AlphaPath.of(Lsqr.of(a)),
        a -> HessianSketch.of(a).alpha(1e-3).sketchSize(99).lsqr());
  }

  @ParameterizedTest
  @MethodSource("methods")
  void theRunAnswersWithTheIterateBeforeAndAsksForNoMore(Function<LinearOperator, Solver> method) {
    Runnable[] duringProduct = {() -> {}};
    AtomicInteger abandoned = new AtomicInteger();
    LinearOperator slow =
        LinearOperator.of(
            32,
            32,
            (x, y) -> {
              duringProduct[0].run();
              if (Cancellation.isRequested()) {
                abandoned.incrementAndGet();
                throw new CancellationException();
              }
              PROBLEM.operator().apply(x, y);
            },
            PROBLEM.operator()::applyAdjoint);
    assertThat(Cancellation.isRequested()).isFalse();
    Run run = method.apply(slow).run(PROBLEM.noisyData(0.01), Stop.convergence());
    run.next();
    Iterate last = run.next();
    duringProduct[0] = run::cancel;
    Solution solution = run.finish();
    assertThat(solution.reason()).isEqualTo(StopReason.CANCELLED);
    assertThat(solution.index()).isOne();
    assertThat(solution.x()).containsExactly(last.x());
    assertThat(abandoned).hasValue(1);
    assertClose(solution.residualNorm(), last.residualNorm(), 1e-10);
  }

  @Test
  void aStaleFrameStillTakesItsFirstStep() {
    assertThat(Cancellation.isRequested()).isFalse();
    LinearOperator slow =
        LinearOperator.of(
            32,
            32,
            (x, y) -> {
              if (Cancellation.isRequested()) {
                throw new CancellationException();
              }
              PROBLEM.operator().apply(x, y);
            },
            PROBLEM.operator()::applyAdjoint);
    Session session = new Session(Lsqr.of(slow), Stop.convergence());
    session.solve(PROBLEM.data(), () -> true);
    assertThat(session.answer().index()).isOne();
  }
}
