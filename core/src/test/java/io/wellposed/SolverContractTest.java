package io.wellposed;

import static io.wellposed.testing.Fixtures.P;
import static io.wellposed.testing.Fixtures.assertClose;
import static io.wellposed.testing.Fixtures.gaussian;
import static io.wellposed.testing.Fixtures.identity;
import static io.wellposed.testing.Fixtures.iterates;
import static io.wellposed.testing.Fixtures.matrix;
import static io.wellposed.testing.Fixtures.norm;
import static io.wellposed.testing.Fixtures.pData;
import static io.wellposed.testing.Fixtures.pSolution;
import static io.wellposed.testing.Fixtures.plus;
import static io.wellposed.testing.Fixtures.tabulate;
import static io.wellposed.testing.Fixtures.times;
import static io.wellposed.testing.Fixtures.vector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.wellposed.iterative.AlphaPath;
import io.wellposed.iterative.BoundedLeastSquares;
import io.wellposed.iterative.Gmres;
import io.wellposed.iterative.IterativeSolver;
import io.wellposed.iterative.KrylovSolver;
import io.wellposed.iterative.Lsqr;
import io.wellposed.operator.DenseMatrix;
import io.wellposed.operator.LinearOperator;
import io.wellposed.operator.LinearOperators;
import io.wellposed.penalized.Modulus;
import io.wellposed.problems.Problems;
import io.wellposed.problems.TestProblem;
import io.wellposed.spectral.Tikhonov;
import io.wellposed.stop.Stop;
import io.wellposed.testing.Data;
import io.wellposed.testing.EveryMethod;
import io.wellposed.testing.Jvm;
import io.wellposed.testing.Method;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What every solver promises. The promises about streams are in the reactive module. */
class SolverContractTest {
  private static final String PENALTY = "io.wellposed.testing.Method#withPenalty";
  private static final String LEAST_SQUARES = "io.wellposed.testing.Method#leastSquares";
  private static final String SOLVING = "io.wellposed.testing.Method#solving";
  private static final String FAST = "io.wellposed.testing.Method#fast";
  private static final TestProblem PHILLIPS = Problems.phillips(64);
  private static final double[] NOISY = PHILLIPS.noisyData(0.01);

  @EveryMethod
  void zeroDataGiveZerosWithoutAStep(Method method) {
    Solution solution = method.onEasy().solve(new double[method.easyData().length]);
    assertThat(solution.x()).containsExactly(0, 0);
    assertThat(solution.steps()).isZero();
    assertThat(solution.reason().isSuccess()).isTrue();
  }

  @ParameterizedTest
  @MethodSource(PENALTY)
  void aStartAtTheSolutionTakesNoStep(Method method) {
    Solution solution = method.withOptions(P).start(pSolution()).solve(pData());
    assertThat(solution.x()).containsExactly(pSolution());
    assertThat(solution.steps()).isZero();
    assertThat(solution.reason()).isEqualTo(StopReason.CONVERGED);
  }

  @ParameterizedTest
  @MethodSource(SOLVING)
  void neverStepsPastConvergence(Method method) {
    double[] ones = tabulate(5, i -> 1);
    Solution solution = method.on(identity(5)).solve(ones);
    assertClose(solution.x(), ones, method.accuracy());
    assertThat(solution.reason()).isEqualTo(StopReason.CONVERGED);
    assertThat(iterates(method.on(identity(5)), ones, 50))
        .allSatisfy(iterate -> assertThat(iterate.solutionNorm()).isFinite());
  }

  @ParameterizedTest
  @MethodSource(LEAST_SQUARES)
  void dataOutsideTheRangeGiveZeroAsTheLeastSquaresSolution(Method method) {
    for (double entry : vector(1, 0)) {
      Solution solution = method.on(matrix(vector(entry), vector(0))).solve(vector(0, 1));
      assertThat(solution.x()).containsExactly(0);
      assertThat(solution.residualNorm()).isEqualTo(1);
      assertThat(solution.reason()).isEqualTo(StopReason.CONVERGED);
    }
  }

  @ParameterizedTest
  @MethodSource(SOLVING)
  void aZeroOperatorGivesZero(Method method) {
    Solution solution = method.on(matrix(vector(0, 0), vector(0, 0))).solve(vector(3, 4));
    assertThat(solution.x()).containsExactly(0, 0);
    assertThat(solution.residualNorm()).isEqualTo(5);
    assertThat(solution.reason()).isEqualTo(StopReason.CONVERGED);
  }

  @ParameterizedTest
  @MethodSource(SOLVING)
  void aWellConditionedProblemIsNotRegularised(Method method) {
    Solution solution = method.onEasy().solve(method.easyData());
    assertClose(solution.x(), pSolution(), method.accuracy());
    assertThat(solution.reason()).isEqualTo(StopReason.CONVERGED);
  }

  /** On the identity, Tikhonov's solution is b / (1 + alpha), whose residual gives alpha away. */
  @Test
  void theModulusIterationRegularisesEvenThenByExactlyItsLevel() {
    Solution solution = Modulus.of(identity(2), Noise.relative(0.01), 1.05).solve(vector(3, 4));
    assertThat(solution.reason()).isEqualTo(StopReason.CONVERGED);
    assertClose(solution.x(), times(1 - 0.0105, vector(3, 4)), 1e-9);
    assertClose(solution.iterate().get(Quantity.ALPHA), 0.0105 / (1 - 0.0105), 1e-8);
    Solution blind = Modulus.of(matrix(vector(0, 0), vector(0, 0)), 1).solve(vector(3, 4));
    assertThat(blind.x()).containsExactly(0, 0);
    assertThat(blind.reason()).isEqualTo(StopReason.CONVERGED);
  }

  /** Products in single precision leave every recurrence free to claim more digits than x has. */
  @ParameterizedTest
  @MethodSource(SOLVING)
  void aToleranceIsMetTrulyOrRefused(Method method) {
    DenseMatrix a = method.easyMatrix();
    double[] b = times(Math.PI, method.easyData());
    double[] x = times(Math.PI, pSolution());
    if (!method.onEasy().traits().quantities().contains(Quantity.OPTIMALITY)) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> method.onEasy().solve(b, Stop.tolerance(1e-6)))
          .withMessageContaining("optimality");
      return;
    }
    Solution met = method.onEasy().solve(b, Stop.tolerance(1e-6));
    assertThat(met.reason()).isEqualTo(StopReason.CONVERGED);
    assertClose(met.x(), x, 1e-5);
    LinearOperator rough =
        LinearOperator.of(
            a.rows(),
            2,
            (in, out) -> Arrays.setAll(out, i -> (float) a.apply(in)[i]),
            (in, out) -> Arrays.setAll(out, j -> (float) a.applyAdjoint(in)[j]));
    Solution strict = method.on(rough).solve(b, Stop.tolerance(1e-13).or(Stop.maxSteps(300)));
    double[] residual = plus(b, -1, rough.apply(strict.x()));
    boolean isTrue =
        norm(plus(strict.x(), -1, x)) <= 1e-10 || norm(rough.applyAdjoint(residual)) <= 1e-10;
    assertThat(isTrue || !strict.reason().isSuccess()).as("%s", strict).isTrue();
  }

  @ParameterizedTest
  @MethodSource(LEAST_SQUARES)
  void noisyWellConditionedDataGetTheirLeastSquaresFit(Method method) {
    assertClose(method.on(P).solve(pData()).residualNorm(), 2.0 / 3, method.accuracy());
    DenseMatrix tall = gaussian(300, 40, 1);
    double[] b = plus(tall.apply(tabulate(40, j -> 1 + j % 3)), 0.5, gaussian(300, 3));
    Solution fit = method.on(tall).solve(b);
    assertThat(norm(tall.applyAdjoint(fit.iterate().residual())))
        .isLessThan(1e3 * method.accuracy());
    assertThat(fit.reason()).isEqualTo(StopReason.CONVERGED);
  }

  @ParameterizedTest
  @MethodSource(PENALTY)
  void aStartDoesNotMoveThePenaltyButAPriorDoes(Method method) {
    double[] b = vector(2, 2);
    Solution started = method.withOptions(identity(2)).alpha(1).start(vector(4, 0)).solve(b);
    assertClose(started.x(), vector(1, 1), method.accuracy());
    assertClose(started.residualNorm(), Math.sqrt(2), method.accuracy());
    assertThat(started.iterate().get(Quantity.ALPHA)).isEqualTo(1);
    assertThat(started.reason()).isEqualTo(StopReason.CONVERGED);
    // Alpha is not squared: (b + 3 prior) / 4.
    Solution centred = method.withOptions(identity(2)).alpha(3).prior(vector(4, 0)).solve(b);
    assertClose(centred.x(), vector(3.5, 0.5), method.accuracy());
  }

  /** With W = diag(1, 2) and L = (-1, 1), the normal equations are (2, -1; -1, 5) x = (1, 13). */
  @ParameterizedTest
  @MethodSource(PENALTY)
  void weightsAndAGeneralPenalty(Method method) {
    IterativeSolver<?> solver =
        method
            .withOptions(identity(2))
            .weights(vector(1, 2))
            .penalty(LinearOperators.difference(2, 1));
    Solution solution = solver.prior(vector(1, 2)).alpha(1).solve(vector(2, 3));
    assertClose(solution.x(), vector(2, 3), method.accuracy());
    solution = solver.alpha(1).solve(vector(1, 3.25));
    assertClose(solution.x(), vector(2, 3), method.accuracy());
    assertClose(solution.residualNorm(), Math.hypot(1, 0.5), 10 * method.accuracy());
    assertThatIllegalArgumentException()
        .isThrownBy(() -> solver.solve(vector(2, 3)))
        .withMessageContaining("alpha");
  }

  @EveryMethod
  void theSolutionScalesWithTheProblem(Method method) {
    double[] unscaled = method.onEasy().solve(method.easyData()).x();
    assertClose(unscaled, pSolution(), method.accuracy());
    for (double[] scales :
        List.of(vector(1e-30, 1e-30), vector(1, 1e-170), vector(1, 1e170), vector(1e30, 1))) {
      LinearOperator a = DenseMatrix.copyOf(LinearOperators.scaled(scales[0], method.easyMatrix()));
      Solution solution = method.on(a).solve(times(scales[1], method.easyData()));
      assertClose(solution.x(), times(scales[1] / scales[0], pSolution()), method.accuracy());
      assertClose(solution.x(), times(scales[1] / scales[0], unscaled), 1e-8);
      if (method.traits().contains(Method.Trait.LEAST_SQUARES)) {
        assertClose(solution.residualNorm(), scales[1] * 2 / 3, method.accuracy());
      }
    }
  }

  @EveryMethod
  void thePickDoesNotDependOnTheScale(Method method) {
    Solver solver = method.on(PHILLIPS.operator());
    Solution plain = solver.solve(NOISY);
    for (double scale : vector(0x1p-560, 0x1p560)) {
      assertThat(solver.solve(times(scale, NOISY)).index()).isEqualTo(plain.index());
    }
  }

  @ParameterizedTest
  @MethodSource(LEAST_SQUARES)
  void aScaleBeyondTheRangeOfDoublesIsRefusedNotMistakenForConvergence(Method method) {
    DenseMatrix a = DenseMatrix.copyOf(LinearOperators.scaled(1e-170, P));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> method.on(a).solve(pData()))
        .withMessageContaining("rescale");
  }

  @EveryMethod
  void anEntryThatIsNotFiniteIsNamed(Method method) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> method.on(identity(3)).solve(vector(1, Double.NaN, 3)))
        .withMessageContainingAll("b[1]", "NaN");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> method.on(matrix(vector(1, 2), vector(Double.POSITIVE_INFINITY, 0))))
        .withMessageContainingAll("A[1][0]", "Infinity");
  }

  @EveryMethod
  void anOperatorThatReturnsNanFailsWithTheStep(Method method) {
    for (boolean inAdjoint : List.of(false, true)) {
      AtomicInteger calls = new AtomicInteger();
      LinearOperator faulty =
          LinearOperator.of(
              64,
              64,
              (x, y) -> {
                PHILLIPS.operator().apply(x, y);
                y[5] = !inAdjoint && calls.incrementAndGet() == 3 ? Double.NaN : y[5];
              },
              (y, x) -> {
                PHILLIPS.operator().applyAdjoint(y, x);
                x[5] = inAdjoint && calls.incrementAndGet() == 3 ? Double.NaN : x[5];
              });
      Throwable error = catchThrowable(() -> method.on(faulty).solve(NOISY, Stop.maxSteps(10)));
      if (inAdjoint && calls.get() < 3) {
        assertThat(error).as("a method that does without the adjoint").isNull();
      } else {
        // A method that reads the operator's entries names the entry instead.
        assertThat(error)
            .hasMessageContaining("NaN")
            .hasMessageMatching(".*(step [0-3]\\b|A\\[5]\\[[0-2]]).*");
      }
    }
  }

  @EveryMethod
  void badSizesAndValuesAreGivenInTheError(Method method) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> method.on(identity(3)).solve(vector(1, 2)))
        .withMessageContainingAll("2 entries", "3 rows");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> method.on(matrix()))
        .withMessageContaining("0 x 0");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> method.onEasy().solve(method.easyData(), Stop.discrepancy(Noise.norm(-0.5))))
        .withMessageContaining("-0.5");
  }

  @ParameterizedTest
  @MethodSource(PENALTY)
  void badOptionsAreGivenInTheError(Method method) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> method.withOptions(P).alpha(-2))
        .withMessageContainingAll("alpha", "-2");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> method.withOptions(P).start(new double[5]))
        .withMessageContainingAll("start", "5 entries", "2 columns");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> method.withOptions(P).prior(vector(0, Double.NaN)))
        .withMessageContaining("prior[1]");
  }

  @EveryMethod
  void theTrueResidualIsReportedAndConfirmsATolerance(Method method) {
    DenseMatrix hilbert = DenseMatrix.of(8, 8, (i, j) -> 1.0 / (i + j + 1));
    double[] b = tabulate(8, i -> i == 7 ? 1 : 0);
    Solver solver = method.on(hilbert);
    Solution solution = solver.solve(b, Stop.maxSteps(150));
    assertClose(solution.residualNorm(), norm(plus(b, -1, hilbert.apply(solution.x()))), 1e-9);
    // Rounding error leaves a residual of about 1e-8, whatever a recurrence may claim. Only by luck
    // does a product cancel to less, and then the claim is true of that product.
    if (solver.traits().steps() != Traits.Steps.CONVERGE) {
      Solution fitted = solver.solve(b, Stop.discrepancy(Noise.norm(1e-12)));
      assertThat(fitted.reason().isSuccess())
          .isEqualTo(norm(plus(b, -1, hilbert.apply(fitted.x()))) <= 1.01e-12);
    }
    if (solver instanceof KrylovSolver || solver instanceof Gmres) {
      assertThat(solver.solve(b, Stop.tolerance(1e-13)).reason().isSuccess()).isFalse();
    }
  }

  @ParameterizedTest
  @MethodSource(PENALTY)
  void aLimitIsNeverCalledConvergence(Method method) {
    Solver solver = method.on(Data.ILLC1033.a());
    if (solver instanceof BoundedLeastSquares) {
      // With nonnegativity the problem is another, and easy.
      solver = BoundedLeastSquares.of(Data.ILLC1033.a(), Bounds.between(-1e9, 1e9));
    }
    Solution solution =
        solver.solve(Data.ILLC1033.b(), Stop.tolerance(1e-10).or(Stop.maxSteps(640)));
    assertThat(solution.reason()).isEqualTo(StopReason.LIMIT);
    assertThat(solution.index()).isEqualTo(640);
  }

  @ParameterizedTest
  @MethodSource(FAST)
  void anUnreachableNoiseLevelAnswersWithARegularisedIterate(Method method) {
    StoppingRule rule = Stop.discrepancy(Noise.norm(3.70));
    for (StoppingRule limited : List.of(rule, rule.or(Stop.maxSteps(100)))) {
      Solution solution = method.on(Data.NMR.a()).solve(Data.NMR.b(), limited);
      assertThat(solution.reason()).isEqualTo(StopReason.NOISE_LEVEL_OUT_OF_REACH);
      assertThat(norm(solution.x())).isBetween(2.5, 4.0);
      assertThat(solution.remark()).contains("3.737");
    }
  }

  @EveryMethod
  void aLimitOfZeroGivesTheStart(Method method) {
    Solution solution = method.onEasy().solve(method.easyData(), Stop.maxSteps(0));
    assertThat(solution.x()).containsExactly(0, 0);
    assertThat(solution.reason()).isEqualTo(StopReason.LIMIT);
    assertThat(method.onEasy().solve(method.easyData(), Stop.after(Duration.ZERO)).reason())
        .isEqualTo(StopReason.DEADLINE);
  }

  @EveryMethod
  void collectedIteratesAreDistinctAndTruthful(Method method) {
    List<Iterate> all = iterates(method.on(PHILLIPS.operator()), NOISY, 5);
    assertThat(all).extracting(Iterate::index).containsExactly(0, 1, 2, 3, 4, 5);
    assertThat(all).extracting(Iterate::solutionNorm).doesNotHaveDuplicates();
    for (Iterate iterate : all) {
      iterate.x()[0] = Double.NaN;
      double[] residual = plus(NOISY, -1, PHILLIPS.operator().apply(iterate.x()));
      assertClose(iterate.residual(), residual, 1e-12);
      assertClose(iterate.residualNorm(), norm(residual), 1e-10);
      assertClose(iterate.solutionNorm(), norm(iterate.x()), 1e-12);
    }
  }

  @EveryMethod
  void laterChangesByTheCallerHaveNoEffect(Method method) {
    double[][] rows = method.easyMatrix().toArray();
    double[] b = method.easyData();
    Solver solver = method.on(DenseMatrix.of(rows));
    rows[0][0] = 99;
    Run run = solver.run(b, solver.defaultRule());
    b[0] = 99;
    Solution solution = run.finish();
    assertThat(solution.x()).containsExactly(method.onEasy().solve(method.easyData()).x());
    assertClose(
        plus(solution.iterate().residual(), 1, method.easyMatrix().apply(solution.x())),
        method.easyData(),
        1e-12);
  }

  @EveryMethod
  void aRestartedIterationRepeatsAFreshOne(Method method) {
    Solver solver = method.on(PHILLIPS.operator());
    Iteration iteration = solver.newIteration();
    iteration.restart(gaussian(64, 1));
    iteration.advance();
    Iterate earlier = iteration.snapshot();
    double[] earlierResidual = earlier.residual();
    iteration.restart(NOISY);
    for (int i = 0; i < 4; i++) {
      iteration.advance();
    }
    assertClose(iteration.x(), solver.solve(NOISY, Stop.maxSteps(4)).x(), 0);
    assertClose(earlier.residual(), earlierResidual, 1e-13);
  }

  @EveryMethod
  void aSessionRepeatsSingleSolvesUnderEveryRule(Method method) {
    Solver solver = method.on(PHILLIPS.operator());
    List<StoppingRule> rules = new ArrayList<>(List.of(solver.defaultRule()));
    if (solver.traits().steps() != Traits.Steps.CONVERGE) {
      rules.add(Stop.guardedDiscrepancy(Noise.relative(0.01)));
      if (!method.traits().contains(Method.Trait.COSTLY)) {
        rules.addAll(List.of(Stop.hankeRaus().and(Stop.ncp()), Stop.gcv(2)));
      }
    }
    for (StoppingRule rule : rules) {
      Session session = new Session(solver, rule.or(Stop.maxSteps(200)));
      for (double[] b :
          List.of(PHILLIPS.noisyData(0.05), new double[64], PHILLIPS.noisyData(0.001), NOISY)) {
        session.solve(b);
        assertThat(session.solution())
            .hasToString(solver.solve(b, rule.or(Stop.maxSteps(200))).toString());
      }
    }
  }

  @EveryMethod
  void concurrentSolvesShareOneSolver(Method method) {
    Solver solver = method.on(PHILLIPS.operator());
    List<double[]> results =
        IntStream.range(0, 32)
            .parallel()
            .mapToObj(i -> solver.solve(PHILLIPS.noisyData(0.01, i), Stop.maxSteps(5)).x())
            .toList();
    for (int i = 0; i < results.size(); i++) {
      double[] alone = solver.solve(PHILLIPS.noisyData(0.01, i), Stop.maxSteps(5)).x();
      assertClose(results.get(i), alone, 1e-12);
    }
  }

  @EveryMethod
  void aCancelOrAnInterruptAnswersWithTheBestSoFar(Method method) {
    Solver solver = method.on(PHILLIPS.operator());
    Run run = solver.run(NOISY, Stop.convergence());
    run.next();
    Iterate first = run.next();
    run.cancel();
    assertThat(run.finish().reason()).isEqualTo(StopReason.CANCELLED);
    assertThat(run.finish().x()).containsExactly(first.x());

    Run other = solver.run(NOISY, Stop.convergence());
    Thread.currentThread().interrupt();
    StopReason reason = other.finish().reason();
    assertThat(Thread.interrupted()).isTrue();
    assertThat(reason).isEqualTo(StopReason.CANCELLED);
  }

  /** Solving these problems exactly gives an error above 100. */
  private static void assertRegularised(Method method, Function<Solver, StoppingRule> rule) {
    TestProblem problem = method.suitedProblem();
    Solver solver = method.on(problem.operator());
    Solution solution = solver.solve(problem.noisyData(0.01), rule.apply(solver));
    assertThat(solution.reason().isSuccess()).as("%s", solution).isTrue();
    assertThat(problem.relativeError(solution.x())).as("%s", solution).isLessThan(0.1);
  }

  @EveryMethod
  void theDefaultRuleRegularises(Method method) {
    if (!method.traits().contains(Method.Trait.MONOTONE)) {
      assertRegularised(method, Solver::defaultRule);
      return;
    }
    // Phillips' matrix is indefinite. Lavrentiev's error is at best of the order of the root of the
    // noise.
    TestProblem monotone = Problems.gravity(64);
    Solution solution = method.on(monotone.operator()).solve(monotone.noisyData(0.01));
    assertThat(solution.reason()).isEqualTo(StopReason.RULE_MET);
    assertThat(monotone.relativeError(solution.x())).isLessThan(3 * Math.sqrt(0.01));
  }

  @ParameterizedTest
  @MethodSource("io.wellposed.testing.Method#regularizing")
  void theDiscrepancyPrincipleRegularises(Method method) {
    assertRegularised(method, solver -> Stop.discrepancy(Noise.relative(0.01), 1.2));
  }

  @Test
  void aRangeThatExcludesTheOptimumIsFlagged() {
    LinearOperator a = PHILLIPS.operator();
    for (double[] range : List.of(vector(1000, 10), vector(1e-5, 1e-12))) {
      for (Solver path :
          List.of(
              Tikhonov.of(a).range(range[0], range[1]),
              AlphaPath.of(Lsqr.of(a)).range(range[0], range[1]))) {
        for (StoppingRule rule :
            List.of(Stop.discrepancy(Noise.relative(0.01)), Stop.hankeRaus(), Stop.gcv(2))) {
          Solution solution = path.solve(NOISY, rule);
          assertThat(solution.reason())
              .as("%s, %s: %s", path, rule, solution)
              .isEqualTo(StopReason.ON_BOUNDARY);
        }
      }
    }
  }

  @Test
  void theJvmExitsWhenMainReturnsAndTheLibraryPrintsNothing() throws Exception {
    String output = Jvm.run(SolveAndReturn.class, "--add-modules=jdk.incubator.vector");
    assertThat(output.lines().filter(line -> !line.contains("incubator"))).containsExactly("done");
  }

  /** Large enough for threaded products and a threaded FFT. */
  static final class SolveAndReturn {
    public static void main(String[] args) {
      DenseMatrix a = DenseMatrix.of(1 << 15, 32, (i, j) -> Math.exp(-1e-5 * i * j));
      double[] b = a.apply(tabulate(32, j -> 1));
      Method.leastSquares().forEach(method -> method.on(a).solve(b, Stop.maxSteps(2)));
      Lsqr.of(a).solve(b, Stop.ncp().or(Stop.maxSteps(2)));
      System.out.println("done");
    }
  }
}
