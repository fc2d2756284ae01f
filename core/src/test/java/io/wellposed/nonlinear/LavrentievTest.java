package io.wellposed.nonlinear;

import static io.wellposed.testing.Fixtures.assertClose;
import static io.wellposed.testing.Fixtures.iterates;
import static io.wellposed.testing.Fixtures.norm;
import static io.wellposed.testing.Fixtures.plus;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.wellposed.Iterate;
import io.wellposed.Noise;
import io.wellposed.Quantity;
import io.wellposed.Solution;
import io.wellposed.Solver;
import io.wellposed.StopReason;
import io.wellposed.operator.NonlinearOperator;
import io.wellposed.problems.Problems;
import io.wellposed.problems.TestProblem;
import io.wellposed.spectral.Tikhonov;
import io.wellposed.stop.Stop;
import java.time.Duration;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Norms in the paper are a tenth of the Euclidean ones. The figures are from an independent
 * implementation in NumPy.
 */
class LavrentievTest {
  private static final double DELTA = 0.02 * norm(Cubic.data());
  private static final double[] WAVES =
      Cubic.sample(t -> Math.sin(Math.PI * t) + Math.sin(3 * Math.PI * t) / 9);

  private static Lavrentiev cubic(double lipschitz, double delta) {
    return Lavrentiev.of(Cubic.F, lipschitz, Noise.norm(delta))
        .start(Cubic.start())
        .range(1, 0.8 * Math.sqrt(delta / 10), 0.8);
  }

  private static Solution check(
      Solver solver, double[] b, int top, int place, double alpha, int innerSteps) {
    List<Iterate> all = iterates(solver, b, 100);
    assertThat(all).hasSize(top + 2);
    assertThat(all.stream().mapToDouble(it -> it.get(Quantity.INNER_STEPS)).sum())
        .isCloseTo(innerSteps, within(3.0));
    Solution pick = solver.solve(b);
    assertThat(pick.reason()).isEqualTo(StopReason.RULE_MET);
    assertThat(top + 1 - pick.index()).isEqualTo(place);
    assertClose(pick.iterate().get(Quantity.ALPHA), alpha, 1e-6);
    return pick;
  }

  @Test
  void theCubicProblemColdWarmAndWithATightConstant() {
    double[] b = Cubic.noisy(Cubic.data(), DELTA);
    assertClose(
        Cubic.error(check(cubic(0.21, DELTA).coldStarts(), b, 21, 10, 0.06903481, 6734)),
        0.01645120,
        1e-5);
    assertClose(
        Cubic.error(check(cubic(0.21, DELTA), b, 21, 10, 0.06903481, 3573)), 0.01645455, 1e-5);
    assertClose(
        Cubic.error(check(cubic(0.05, DELTA).coldStarts(), b, 21, 10, 0.06903481, 429)),
        0.01642281,
        1e-5);
  }

  @Test
  void theLinearProblemAndTautenhahnsRule() {
    double[] b = Cubic.noisy(Cubic.K.apply(WAVES), 1e-3);
    Lavrentiev solver =
        Lavrentiev.of(NonlinearOperator.of(Cubic.K), 0.11, Noise.norm(1e-3))
            .range(1, 0.003, 0.8)
            .coldStarts();
    assertClose(Cubic.error(check(solver, b, 26, 6, 0.01144409, 11013), WAVES), 0.08237256, 1e-5);
    Solution pick = solver.withDerivative().solve(b, LavrentievRules.mahale(Noise.norm(1e-3), 1.5));
    assertClose(pick.iterate().get(Quantity.SMOOTHED_RESIDUAL), 1.410342e-3, 1e-5);
    assertClose(Cubic.error(pick, WAVES), 0.03996834, 1e-5);
  }

  /**
   * The paper's table has the alphas of c = 1.1 in the first three rows, and that of c = 1 in the
   * last.
   */
  @ParameterizedTest
  @CsvSource({
    "2, 1.1, 0.08629351, 0.01802911",
    "3, 1.1, 0.1651368, 0.02040378",
    "4, 1.1, 0.2979430, 0.02175704",
    "5, 1, 0.4163880, 0.02229756"
  })
  void semenovasTable(double percent, double c, double alpha, double error) {
    double delta = percent / 100 * norm(Cubic.data());
    double[] b = plus(Cubic.data(), delta / 10, Cubic.sample(t -> 1));
    Solution pick =
        cubic(0.05, delta).accuracy(1e-7).solve(b, Stop.balancing(Noise.norm(delta), c));
    assertClose(pick.iterate().get(Quantity.ALPHA), alpha, 1e-6);
    assertClose(Cubic.error(pick), error, 1e-5);
  }

  /** The pick is held against the definition, on all iterates of the path. */
  @Test
  void balancingOnALinearPath() {
    TestProblem problem = Problems.phillips(64).consistent();
    double[] b = problem.noisyData(0.01);
    double delta = 0.01 * norm(problem.data());
    Solver path = Tikhonov.of(problem.operator());
    List<Iterate> all = iterates(path, b, 1000);
    ToDoubleFunction<Iterate> bound = it -> 0.5 * delta * Math.sqrt(it.get(Quantity.GAIN));
    Iterate expected =
        all.stream()
            .skip(1)
            .filter(
                one ->
                    all.stream()
                        .skip(one.index())
                        .allMatch(
                            later ->
                                norm(plus(one.x(), -1, later.x()))
                                    <= 3 * bound.applyAsDouble(one) + bound.applyAsDouble(later)))
            .findFirst()
            .orElseThrow();
    Solution pick = path.solve(b, Stop.balancing(Noise.norm(delta), 0.5));
    assertThat(pick.reason()).isEqualTo(StopReason.RULE_MET);
    assertThat(pick.index()).isEqualTo(expected.index());
    assertThat(problem.relativeError(pick.x())).isLessThan(0.15);
  }

  @Test
  void faultsAreReported() {
    double[] b = Cubic.noisy(Cubic.data(), DELTA);
    assertThat(cubic(0.001, DELTA).solve(b).reason().isFailure()).isTrue();
    assertThat(cubic(0.05, DELTA).range(0.02, 0.01, 0.8).solve(b).reason())
        .isEqualTo(StopReason.ON_BOUNDARY);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Lavrentiev.of(Cubic.F, 1, Noise.norm(0)).solve(b))
        .withMessageContaining("noise norm");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> cubic(1, DELTA).range(1, 0.9, 0.8))
        .withMessageContaining("0.9");
  }

  /** The first solve would take about 1e12 steps. */
  @Test
  void aDeadlineReachesIntoASolve() {
    Solver slow = cubic(1e4, DELTA).range(0.02, 0.01, 0.8);
    assertThat(slow.solve(Cubic.data(), Stop.after(Duration.ofMillis(20))).reason())
        .isEqualTo(StopReason.DEADLINE);
  }

  @Test
  void theUpwardSearchAgreesAndStopsAtTheFirstFailure() {
    Solution pick =
        cubic(0.05, DELTA).coldStarts().upward().solve(Cubic.noisy(Cubic.data(), DELTA));
    assertThat(pick.reason()).isEqualTo(StopReason.RULE_MET);
    assertThat(List.of(pick.index(), pick.steps())).containsExactly(11, 12);
    assertClose(Cubic.error(pick), 0.01642281, 1e-5);
  }
}
