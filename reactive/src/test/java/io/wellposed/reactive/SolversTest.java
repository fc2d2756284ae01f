package io.wellposed.reactive;

import static io.wellposed.reactive.IteratesTckTest.ENDLESS;
import static io.wellposed.testing.Fixtures.P;
import static io.wellposed.testing.Fixtures.pData;
import static org.assertj.core.api.Assertions.assertThat;

import io.wellposed.Iterate;
import io.wellposed.Solution;
import io.wellposed.StopReason;
import io.wellposed.StoppingRule;
import io.wellposed.iterative.Landweber;
import io.wellposed.iterative.Lsqr;
import io.wellposed.nonlinear.LevenbergMarquardt;
import io.wellposed.operator.LinearOperator;
import io.wellposed.operator.NonlinearOperator;
import io.wellposed.stop.Stop;
import io.wellposed.testing.Spy;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.BaseSubscriber;
import reactor.core.publisher.Flux;
import reactor.core.scheduler.Schedulers;
import reactor.test.StepVerifier;

class SolversTest {
  @Test
  void aCancelReachesIntoAMono() {
    Spy spy = new Spy(ENDLESS);
    BaseSubscriber<Solution> subscriber = new BaseSubscriber<>() {};
    StoppingRule cancelsAtSeven =
        Stop.when(
            current -> {
              if (current.index() == 7) {
                subscriber.cancel();
              }
              return false;
            });
    Solvers.solve(spy, pData(), cancelsAtSeven).subscribe(subscriber);
    assertThat(spy.steps()).isEqualTo(7);
  }

  @Test
  void endlessStreamsThatNeverCompleteMerge() {
    Flux<Iterate> endless = Solvers.iterates(ENDLESS, pData()).subscribeOn(Schedulers.parallel());
    assertThat(Flux.merge(endless, endless).take(1000).count().block(Duration.ofSeconds(60)))
        .isEqualTo(1000);
  }

  @Test
  void anOperatorsExceptionArrivesUnchanged() {
    IllegalStateException fault = new IllegalStateException("sensor unplugged");
    LinearOperator faulty =
        LinearOperator.of(
            3,
            2,
            (x, y) -> {
              throw fault;
            },
            P::applyAdjoint);
    StepVerifier.create(Solvers.iterates(Lsqr.of(faulty), pData()))
        .expectNextCount(1)
        .verifyErrorSatisfies(error -> assertThat(error).isSameAs(fault));
  }

  @Test
  void aSubscribersRuleLearnsWhyTheSourceEnded() {
    Solution solution =
        Solvers.iterates(Landweber.of(P).stepSize(0.39), pData())
            .as(Stopping.select(Stop.convergence()))
            .block();
    assertThat(solution.reason()).isEqualTo(StopReason.DIVERGED);
    assertThat(solution.index()).isLessThan(solution.steps());
  }

  @Test
  void aSubscribersRuleEndsAnEndlessStream() {
    Solution solution =
        Solvers.iterates(ENDLESS, pData()).as(Stopping.select(Stop.hankeRaus())).block();
    assertThat(solution.reason()).isEqualTo(StopReason.LIMIT);
    assertThat(solution.steps()).isEqualTo(10_000);
  }

  @Test
  void aNonlinearModelsExceptionReachesTheSubscriberUnchanged() {
    RuntimeException own = new IllegalStateException("no mesh");
    NonlinearOperator f =
        NonlinearOperator.of(
            1,
            1,
            (x, y) -> {
              if (x[0] > 0.1) {
                throw own;
              }
              y[0] = x[0];
            });
    StepVerifier.create(Solvers.iterates(LevenbergMarquardt.of(f), new double[] {1}))
        .expectNextCount(1)
        .verifyErrorMatches(own::equals);
  }
}
