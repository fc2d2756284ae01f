package io.wellposed.nonlinear;

import static io.wellposed.testing.Fixtures.assertClose;
import static io.wellposed.testing.Fixtures.identity;
import static io.wellposed.testing.Fixtures.plus;
import static io.wellposed.testing.Fixtures.tabulate;
import static io.wellposed.testing.Fixtures.vector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.wellposed.Noise;
import io.wellposed.Quantity;
import io.wellposed.Solution;
import io.wellposed.Solver;
import io.wellposed.StopReason;
import io.wellposed.StoppingRule;
import io.wellposed.iterative.Landweber;
import io.wellposed.iterative.Lsqr;
import io.wellposed.operator.DerivativeCheck;
import io.wellposed.operator.LinearOperators;
import io.wellposed.operator.NonlinearOperator;
import io.wellposed.operator.OutOfDomainException;
import io.wellposed.problems.Problems;
import io.wellposed.problems.TestProblem;
import io.wellposed.stop.Stop;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What the nonlinear methods promise beyond the contract of all solvers. */
class NonlinearTest {
  private static final NonlinearOperator ROOT =
      NonlinearOperator.of(1, 1, (x, y) -> y[0] = Math.sqrt(x[0]));

  static List<Function<NonlinearOperator, NonlinearSolver<?>>> methods() {
    return List.of(
        BanachLandweber::of,
        LevenbergMarquardt::of,
        LevenbergMarquardt::fitting,
        GaussNewton::of,
        f -> Reginn.of(f, Lsqr::of),
        IteratedLavrentiev::of);
  }

  @ParameterizedTest
  @MethodSource("methods")
  void aWellPosedEquationIsSolvedFromFAlone(
      Function<NonlinearOperator, NonlinearSolver<?>> method) {
    NonlinearOperator f =
        NonlinearOperator.of(
            2,
            2,
            (x, y) -> {
              y[0] = 2 * x[0] + Math.sin(x[1]);
              y[1] = 3 * x[1] + 0.1 * x[0] * x[0];
            });
    Solution solution = method.apply(f).solve(vector(2 + Math.sin(0.5), 1.6));
    assertThat(solution.reason()).isEqualTo(StopReason.CONVERGED);
    assertClose(solution.x(), vector(1, 0.5), 1e-9);
  }

  /** No root is negative, so every method is drawn over the edge. */
  @ParameterizedTest
  @MethodSource("methods")
  void leavingTheDomainEndsWithTheBestIterate(
      Function<NonlinearOperator, NonlinearSolver<?>> method) {
    Solution solution = method.apply(ROOT).start(vector(4)).solve(vector(-1), Stop.convergence());
    assertThat(solution.reason()).isEqualTo(StopReason.LEFT_DOMAIN);
    assertThat(solution.x()[0]).isBetween(0.0, 4.0);
    assertThatThrownBy(() -> method.apply(ROOT).start(vector(-1)).solve(vector(1)))
        .hasMessageContaining("NaN");
  }

  @ParameterizedTest
  @MethodSource("methods")
  void theModelsOwnExceptionPassesUnchanged(
      Function<NonlinearOperator, NonlinearSolver<?>> method) {
    RuntimeException own = new ArithmeticException("mine");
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
    assertThatThrownBy(() -> method.apply(f).solve(vector(1))).isSameAs(own);
  }

  /** Newton's method runs away on the cube root, by a factor of 2 in each step. */
  @Test
  void divergenceEndsWithTheBestIterate() {
    Reginn newton =
        Reginn.of(NonlinearOperator.of(1, 1, (x, y) -> y[0] = Math.cbrt(x[0])), Lsqr::of)
            .start(vector(1));
    for (Solver solver : List.of(newton, newton.monotone())) {
      Solution solution = solver.solve(vector(0), Stop.convergence());
      assertThat(solution.reason()).isEqualTo(StopReason.DIVERGED);
      assertThat(solution.x()).containsExactly(1);
    }
    assertThat(newton.monotone().solve(vector(0), Stop.convergence()).steps()).isOne();
  }

  @Test
  void aWrongDerivativeIsReported() {
    DerivativeCheck.verify(Cubic.F, Cubic.start());
    BiConsumer<double[], double[]> square = (x, y) -> Arrays.setAll(y, i -> x[i] * x[i]);
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                DerivativeCheck.verify(
                    NonlinearOperator.of(
                        2, 2, square, x -> LinearOperators.diagonal(vector(2 * x[0], x[1]))),
                    vector(1, 2)))
        .withMessageContainingAll("derivative", "datum 1");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                GaussNewton.of(NonlinearOperator.of(2, 2, square, x -> identity(3)))
                    .solve(vector(1, 2)))
        .withMessageContaining("3 x 3");
  }

  @Test
  void finiteDifferencesSuitUnknownsOfAnySize() {
    NonlinearOperator f =
        NonlinearOperator.of(
            1, 3, (x, y) -> y[0] = Math.exp(1e6 * x[0]) + Math.sin(x[1]) + Math.log(x[2]));
    double[] slopes = f.derivative(vector(1e-6, 1e-17, 1e6)).applyAdjoint(vector(1));
    assertClose(
        tabulate(3, j -> slopes[j] / vector(1e6 * Math.E, 1, 1e-6)[j]), vector(1, 1, 1), 1e-6);
  }

  /** The counts and tolerances are those in the tables of Rieder, and of Lechleiter and Rieder. */
  @Test
  void theRuleForReginnsTolerances() {
    Tolerances rule = new Tolerances(0.1, 0.9, 0.999);
    int[] counts = {40, 75, 99, 105, 176, 242};
    double[] excess = {177.3, 43.68, 4.925, 2.538, 1.605, 1.051};
    double[] expected = {0.0999, 0.0999, 0.519427, 0.635293, 0.655478, 0.950523};
    for (int k = 0; k < counts.length; k++) {
      assertThat(rule.next(1 / excess[k])).isCloseTo(expected[k], within(1e-6));
      rule.took(counts[k]);
    }
    rule = new Tolerances(0.8, 0.97, 0.999);
    counts = new int[] {2, 4, 3, 6, 2, 6, 1, 6, 1, 2, 1, 5, 1, 5, 1};
    expected =
        vector(
            0.799, 0.799, 0.899, 0.871, 0.935, 0.906, 0.968, 0.938, 0.989, 0.958, 0.978, 0.948,
            0.989, 0.958, 0.991);
    for (int k = 0; k < counts.length; k++) {
      assertThat(rule.next(0)).isCloseTo(expected[k], within(1e-3));
      rule.took(counts[k]);
    }
  }

  @Test
  void reginnReportsAToleranceOutOfReachAndHeedsADeadlineWithin() {
    TestProblem problem = Problems.shaw(32);
    double[] b = problem.noisyData(0.01);
    NonlinearOperator f = NonlinearOperator.of(problem.operator());
    Solution tooLow = Reginn.of(f, Lsqr::of).discrepancy(Noise.relative(1e-4)).solve(b);
    assertThat(tooLow.reason()).isEqualTo(StopReason.NOISE_LEVEL_OUT_OF_REACH);
    assertThat(problem.relativeError(tooLow.x())).isLessThan(0.5);

    Reginn endless = Reginn.of(f, Landweber::of).tolerances(k -> 1e-9);
    assertThat(endless.solve(b).reason()).isEqualTo(StopReason.BREAKDOWN);
    Solution late =
        endless.innerLimit(Integer.MAX_VALUE).solve(b, Stop.after(Duration.ofMillis(200)));
    assertThat(late.reason()).isEqualTo(StopReason.DEADLINE);
    assertThat(late.steps()).isLessThanOrEqualTo(1);
  }

  @Test
  void anOffsetInTheDataDoesNotMoveAHeuristicPick() {
    TestProblem problem = Problems.heat(32);
    double[] b = problem.noisyData(0.01);
    double[] offset = tabulate(32, i -> 10);
    NonlinearOperator shifted =
        NonlinearOperator.of(
            32,
            32,
            (x, y) -> {
              problem.operator().apply(x, y);
              Arrays.setAll(y, i -> y[i] + 10);
            },
            x -> problem.operator());
    for (StoppingRule rule : List.of(Stop.hankeRaus(), Stop.quasiOptimality())) {
      assertThat(GaussNewton.of(shifted).solve(plus(b, 1, offset), rule).index())
          .isEqualTo(
              GaussNewton.of(NonlinearOperator.of(problem.operator())).solve(b, rule).index());
    }
  }

  @Test
  void aFitFromARateOfZeroAndALargeAmplitude() {
    NonlinearOperator decay =
        NonlinearOperator.of(
            21, 2, (x, y) -> Arrays.setAll(y, i -> x[0] * Math.exp(-x[1] * 5 * i)));
    Solution fit =
        LevenbergMarquardt.fitting(decay)
            .start(vector(1e5, 0))
            .solve(decay.apply(vector(2e5, 0.03)));
    assertThat(fit.reason()).isEqualTo(StopReason.CONVERGED);
    assertClose(fit.x()[1], 0.03, 1e-9);
  }

  @ParameterizedTest
  @MethodSource("methods")
  void aFlatStartIsRefused(Function<NonlinearOperator, NonlinearSolver<?>> method) {
    NonlinearOperator square = NonlinearOperator.of(1, 1, (x, y) -> y[0] = x[0] * x[0]);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> method.apply(square).solve(vector(4)))
        .withMessageContaining("zero at the start");
  }

  @Test
  void aSteepStartDoesNotFakeConvergence() {
    NonlinearOperator growth =
        NonlinearOperator.of(10, 1, (x, y) -> Arrays.setAll(y, i -> Math.exp(x[0] * (i + 1))));
    Solution fit =
        Reginn.of(growth, Lsqr::of)
            .start(vector(4))
            .solve(growth.apply(vector(0.3)), Stop.convergence());
    assertClose(fit.x(), vector(0.3), 1e-9);
  }

  @Test
  void solvingTheLinearisedProblemIsNoConvergence() {
    Solution solution =
        OneStep.of(NonlinearOperator.of(1, 1, (x, y) -> y[0] = Math.exp(x[0]))).solve(vector(3));
    assertClose(solution.x(), vector(2), 1e-6);
    assertThat(solution.reason()).isEqualTo(StopReason.UNCONFIRMED);
  }

  @Test
  void aDerivativeMayLeaveItsDomainToo() {
    NonlinearOperator f =
        NonlinearOperator.of(
            1,
            1,
            (x, y) -> y[0] = x[0],
            x -> {
              if (x[0] > 0) {
                throw new OutOfDomainException("singular");
              }
              return identity(1);
            });
    Solution solution = LevenbergMarquardt.of(f).solve(vector(2));
    assertThat(solution.reason()).isEqualTo(StopReason.LEFT_DOMAIN);
    assertClose(solution.x(), vector(1), 1e-12);
  }

  @Test
  void noisePerSampleNeedsTheEuclideanNorm() {
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                BanachLandweber.of(identity(2))
                    .dataNorm(1)
                    .solve(vector(1, 2), Stop.discrepancy(Noise.perSample(0.1))))
        .withMessageContaining("Euclidean");
  }

  /** With tau = 2 and a quarter of the data as noise, half the residual is not to be fitted. */
  @Test
  void reginnReportsTheToleranceThatItUsed() {
    Reginn plain = Reginn.of(NonlinearOperator.of(identity(1)), Lsqr::of);
    assertClose(
        plain
            .discrepancy(Noise.relative(0.25), 2)
            .solve(vector(1))
            .iterate()
            .get(Quantity.INNER_TOLERANCE),
        0.999 * 0.5,
        1e-14);
    assertClose(plain.solve(vector(1)).iterate().get(Quantity.INNER_TOLERANCE), 0.999 * 0.8, 1e-14);
  }
}
