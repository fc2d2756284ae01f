package io.wellposed;

import static io.wellposed.testing.Fixtures.assertClose;
import static io.wellposed.testing.Fixtures.norm;
import static io.wellposed.testing.Fixtures.tabulate;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.wellposed.iterative.Gmres;
import io.wellposed.operator.LinearOperator;
import io.wellposed.operator.Matrix;
import io.wellposed.problems.Problems;
import io.wellposed.problems.TestProblem;
import io.wellposed.stop.Stop;
import io.wellposed.testing.EveryForm;
import io.wellposed.testing.Jvm;
import io.wellposed.testing.Method;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A solver does what its traits say, and nothing that they deny. */
class TraitsTest {
  private static final TestProblem PHILLIPS = Problems.phillips(64);
  private static final double[] NOISY = PHILLIPS.noisyData(0.01);

  private static boolean remembers(Session session) {
    session.solve(NOISY);
    double[] first = session.answer().x();
    session.solve(NOISY);
    return !Arrays.equals(session.answer().x(), first);
  }

  @EveryForm
  void aWarmStart(Method method) {
    Solver solver = method.on(PHILLIPS.operator());
    assertThat(remembers(new Session(solver, Stop.maxSteps(2)).warmStart(20)))
        .isEqualTo(solver.traits().startsWarm());
  }

  @EveryForm
  void aMovedPrior(Method method) {
    Solver solver = method.on(PHILLIPS.operator());
    Session session = new Session(solver, Stop.maxSteps(2));
    if (solver.traits().movesPrior()) {
      assertThat(remembers(session.lastAsPrior(20))).isTrue();
    } else {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> session.lastAsPrior(20))
          .withMessageContaining("prior");
    }
  }

  @EveryForm
  void weights(Method method) {
    double[] weights = tabulate(64, i -> 1 + i % 3);
    Solver plain = method.on(PHILLIPS.operator());
    Optional<Solver> weighted = method.weighted(PHILLIPS.operator(), weights);
    assertThat(weighted.isPresent()).isEqualTo(plain.traits().takesWeights());
    weighted.ifPresent(
        solver -> {
          Solution solution = solver.solve(NOISY, Stop.maxSteps(2));
          double[] predicted = PHILLIPS.operator().apply(solution.x());
          assertClose(
              solution.residualNorm(),
              norm(tabulate(64, i -> weights[i] * (NOISY[i] - predicted[i]))),
              1e-9);

          assertThat(solution.x()).isNotEqualTo(plain.solve(NOISY, Stop.maxSteps(2)).x());
        });
  }

  static Stream<Method> allocationFree() {
    return Method.forms()
        .filter(method -> method.on(PHILLIPS.operator()).traits().isAllocationFree());
  }

  @Test
  void theMethodsForControlLoopsAreFreeOfAllocation() {
    assertThat(allocationFree().map(Method::name))
        .contains(
            "lsqr",
            "cgls",
            "lsmr",
            "landweber",
            "nu",
            "bounded",
            "cimmino",
            "cav",
            "kaczmarz",
            "gmres",
            "rrgmres",
            "tikhonov",
            "tsvd",
            "iterated tikhonov",
            "banach landweber",
            "fista",
            "multilevel at an alpha",
            "m-ihs at an alpha",
            "dual m-ihs");
  }

  @ParameterizedTest
  @MethodSource("allocationFree")
  void allocation(Method method) {
    Matrix matrix = Problems.heat(102).operator();
    double[] b = Problems.heat(102).noisyData(0.01);

    LinearOperator free = LinearOperator.of(102, 102, matrix::apply, matrix::applyAdjoint);
    for (Solver solver : List.of(method.on(matrix), method.on(free))) {
      Session session = new Session(solver, Stop.maxSteps(60));
      assertThat(Jvm.allocatedWhenWarm(() -> session.solve(b), 0)).isZero();
      assertThat(session.steps()).isPositive();
      // GMRES keeps its basis across a restart, but a new run has to allocate one.
      if (!(solver instanceof Gmres) && solver.traits().steps() != Traits.Steps.CONVERGE) {
        StoppingRule few = Stop.hankeRaus(1e30).or(Stop.maxSteps(10));
        StoppingRule many = Stop.hankeRaus(1e30).or(Stop.maxSteps(60));
        long fixedCost = Jvm.allocatedBy(() -> solver.solve(b, few));
        assertThat(Jvm.allocatedWhenWarm(() -> solver.solve(b, many), fixedCost))
            .isLessThanOrEqualTo(fixedCost);
      }
    }
  }
}
