package io.wellposed.iterative;

import static io.wellposed.testing.Fixtures.assertClose;
import static io.wellposed.testing.Fixtures.gaussian;
import static io.wellposed.testing.Fixtures.iterates;
import static io.wellposed.testing.Fixtures.norm;
import static io.wellposed.testing.Fixtures.plus;
import static io.wellposed.testing.Fixtures.tabulate;
import static io.wellposed.testing.Fixtures.withSineNoise;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.wellposed.Bounds;
import io.wellposed.Iterate;
import io.wellposed.Noise;
import io.wellposed.Quantity;
import io.wellposed.Run;
import io.wellposed.Solution;
import io.wellposed.Solver;
import io.wellposed.StopReason;
import io.wellposed.StoppingRule;
import io.wellposed.operator.DenseMatrix;
import io.wellposed.operator.LinearOperator;
import io.wellposed.operator.LinearOperators;
import io.wellposed.problems.Problems;
import io.wellposed.problems.TestProblem;
import io.wellposed.spectral.Tikhonov;
import io.wellposed.stop.Stop;
import io.wellposed.testing.Data;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BoundedLeastSquaresTest {
  private static BoundedLeastSquares nonnegative(Data set) {
    return BoundedLeastSquares.of(set.a(), Bounds.nonnegative());
  }

  private static Solution leastSquares(Data set, double residualNorm) {
    Solution solution = nonnegative(set).alpha(0).solve(set.b());

    assertThat(solution.reason()).isEqualTo(StopReason.CONVERGED);
    assertClose(solution.residualNorm(), residualNorm, 5e-8);
    assertThat(Arrays.stream(solution.x()).min().orElseThrow()).isZero();
    return solution;
  }

  /** The conditions of Karush, Kuhn and Tucker, which only the minimiser meets. */
  private static void assertOptimal(
      LinearOperator a, Solution solution, Bounds bounds, double tolerance) {
    double[] x = solution.x();
    double alpha = solution.iterate().get(Quantity.ALPHA);
    double[] downhill = plus(a.applyAdjoint(solution.iterate().residual()), -alpha, x);
    double slack = tolerance * a.norm() * solution.iterate().dataNorm();
    for (int i = 0; i < x.length; i++) {
      assertThat(x[i]).isBetween(bounds.lower(i), bounds.upper(i));
      assertThat(x[i] == bounds.upper(i) || downhill[i] <= slack).isTrue();
      assertThat(x[i] == bounds.lower(i) || downhill[i] >= -slack).isTrue();
    }
  }

  /** The figures are those of SciPy's nnls. */
  @Test
  void nonnegativeLeastSquaresOnMeasuredData() {
    assertClose(Arrays.stream(leastSquares(Data.NMR, 3.9871757).x()).sum(), 16.986, 3e-5);
    assertClose(leastSquares(Data.IMPEDANCE, 0.00091510211).x()[81], 0.01517, 4e-4);
    double[] distances = leastSquares(Data.DEER, 1.4750367).x();
    assertThat(distances[40]).isEqualTo(Arrays.stream(distances).max().orElseThrow());
  }

  @Test
  void theRelaxationSpectrumWithAlphaFixedOrChosen() {
    for (double alpha : List.of(1.0, 1e-3, 1e-6)) {
      Solution fixed = nonnegative(Data.NMR).alpha(alpha).solve(Data.NMR.b());
      assertThat(fixed.reason()).isEqualTo(StopReason.CONVERGED);
      assertOptimal(Data.NMR.a(), fixed, Bounds.nonnegative(), 1e-13);
    }
    Solver path = AlphaPath.of(nonnegative(Data.NMR));
    Solution known = path.solve(Data.NMR.b(), Stop.discrepancy(Noise.norm(4), 1.01));
    assertClose(known.residualNorm(), 4.04, 1e-7);
    for (Solution chosen :
        List.of(known, path.solve(Data.NMR.b()), path.solve(Data.NMR.b(), Stop.gcv()))) {
      assertThat(chosen.reason()).isEqualTo(StopReason.RULE_MET);
      assertThat(chosen.residualNorm()).isBetween(3.987, 4.4);
      assertOptimal(Data.NMR.a(), chosen, Bounds.nonnegative(), 1e-9);
    }
  }

  @Property(seed = "1")
  void anyBoxOnAnyShape(
      @ForAll @IntRange(min = 1, max = 30) int m,
      @ForAll @IntRange(min = 1, max = 30) int n,
      @ForAll @IntRange(max = 4) int decades) {
    DenseMatrix plain = gaussian(m, n, m + n);
    DenseMatrix a =
        DenseMatrix.of(m, n, (i, j) -> plain.get(i, j) * Math.pow(10, -decades * (i + 0.0) / m));
    double[] lower = tabulate(n, j -> j % 5 == 4 ? Double.NEGATIVE_INFINITY : 0.1 * (j % 3 - 1));
    Bounds bounds =
        Bounds.between(lower, tabulate(n, j -> j % 7 == 6 ? 0.1 : j % 2 == 0 ? 0.3 : 50));
    Solution solution = BoundedLeastSquares.of(a, bounds).alpha(0).solve(gaussian(m, 1));
    assertThat(solution.reason()).isEqualTo(StopReason.CONVERGED);
    assertOptimal(a, solution, bounds, 1e-9);
  }

  /** Decays at 300 times, with 40 rates. */
  private static final DenseMatrix DECAYS =
      DenseMatrix.of(300, 40, (i, j) -> Math.exp(-0.01 * (i + 1) * Math.pow(10, 2 - j / 13.0)));

  private static double[] decayData() {
    return withSineNoise(DECAYS.apply(tabulate(40, j -> Math.exp(-Math.pow(j - 20, 2) / 9))), 0.01);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 1e-3, 1e-6, 1e-9})
  void aStoredMatrixTakesOnlyAFewSteps(double alpha) {
    Bounds box = Bounds.between(0, 0.8);
    Solution solution = BoundedLeastSquares.of(DECAYS, box).alpha(alpha).solve(decayData());
    assertThat(solution.reason()).isEqualTo(StopReason.CONVERGED);
    assertThat(solution.index()).isLessThan(5);
    assertOptimal(DECAYS, solution, box, 1e-15);
  }

  @Property(seed = "1", tries = 60)
  void leapsEndWhereConjugateGradientsDo(
      @ForAll @IntRange(min = 2, max = 300) int m,
      @ForAll @IntRange(min = 2, max = 30) int n,
      @ForAll boolean hasPenalty) {
    DenseMatrix a = gaussian(m, n, m + n);
    Bounds bounds =
        Bounds.between(
            tabulate(n, j -> j % 5 == 4 ? Double.NEGATIVE_INFINITY : 0.1 * (j % 3 - 1)),
            tabulate(n, j -> j % 7 == 6 ? 0.1 : j % 2 == 0 ? 0.3 : 50));
    Function<LinearOperator, Solution> solve =
        operator -> {
          BoundedLeastSquares plain = BoundedLeastSquares.of(operator, bounds).alpha(0.01);
          plain.solve(gaussian(m, 2)); // What it keeps must not reach other weights.
          return (hasPenalty ? plain.penalty(LinearOperators.difference(n, 1)) : plain)
              .weights(tabulate(m, i -> (i + 1) % 4))
              .prior(gaussian(n, 3))
              .solve(gaussian(m, 1));
        };
    Solution leapt = solve.apply(a);
    assertThat(leapt.reason()).isEqualTo(StopReason.CONVERGED);
    assertThat(leapt.index()).isLessThan(5);
    assertClose(
        leapt.x(), solve.apply(LinearOperator.of(m, n, a::apply, a::applyAdjoint)).x(), 1e-9);
  }

  /** The stored second derivative can hardly see alpha, which alone makes the twins share. */
  @Test
  void twinColumnsShareEquallyUnderATinyAlpha() {
    DenseMatrix g = gaussian(30, 4, 1);
    DenseMatrix a = DenseMatrix.of(30, 8, (i, j) -> g.get(i, j / 2));
    double[] b = withSineNoise(g.apply(tabulate(4, j -> 2)), 1);
    for (double alpha : List.of(1e-9, 1e-10, 1e-12, 1e-15, 1e-20)) {
      Solution solution = BoundedLeastSquares.of(a, Bounds.nonnegative()).alpha(alpha).solve(b);
      assertThat(solution.reason()).isEqualTo(StopReason.CONVERGED);
      double[] whole = Lsqr.of(g).alpha(alpha / 2).solve(b).x();
      assertClose(solution.x(), tabulate(8, j -> whole[j / 2] / 2), 1e-8);
    }
  }

  @Test
  void aRuleThatStopsEarlyStillGetsGradualSteps() {
    Solver solver = BoundedLeastSquares.of(DECAYS, Bounds.nonnegative()).alpha(1e-9);
    StoppingRule early = Stop.discrepancy(Noise.norm(0.5));
    Solution solution = solver.solve(decayData(), early.or(Stop.tolerance(1e-12)));
    LinearOperator hidden = LinearOperator.of(300, 40, DECAYS::apply, DECAYS::applyAdjoint);
    Solver gradual = BoundedLeastSquares.of(hidden, Bounds.nonnegative()).alpha(1e-9);
    assertThat(solution.index()).isGreaterThan(3);
    assertClose(solution.x(), gradual.solve(decayData(), early).x(), 1e-9);
  }

  @Test
  void iteratesAreFeasibleAndImprove() {
    TestProblem blur = Problems.blur(24, 5, 1.5);
    List<Iterate> path =
        iterates(
            BoundedLeastSquares.of(blur.operator(), Bounds.between(0, 3)),
            blur.noisyData(0.01),
            100);
    assertThat(path)
        .hasSize(101)
        .isSortedAccordingTo(Comparator.comparingDouble(it -> -it.residualNorm()));
    assertThat(path.stream().flatMapToDouble(it -> Arrays.stream(it.x())))
        .allMatch(x -> x >= 0 && x <= 3);
  }

  @Test
  void badBoundsAreNamed() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Bounds.between(2, 1))
        .withMessageContaining("2.0 and 1.0");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                BoundedLeastSquares.of(
                    gaussian(2, 2, 1), Bounds.between(new double[3], new double[3])))
        .withMessageContainingAll("3 entries", "2 columns");
  }

  @Test
  void theMatrixFreePathEqualsTheFactorisedOne() {
    TestProblem problem = Problems.deriv2(40, 2);
    double[] b = problem.noisyData(0.01);
    double[] weights = tabulate(40, i -> 1 + i / 40.0);
    double[] prior = tabulate(40, i -> 0.01 * Math.sin(i / 5.0));
    LinearOperator l = LinearOperators.difference(40, 1);
    Solver free =
        AlphaPath.of(Lsqr.of(problem.operator()).penalty(l).weights(weights).prior(prior));
    Solver factored = Tikhonov.of(problem.operator()).penalty(l).weights(weights).prior(prior);
    Solution one = free.solve(b, Stop.discrepancy(Noise.relative(0.011)));
    Solution other = factored.solve(b, Stop.discrepancy(Noise.relative(0.011)));
    assertClose(one.x(), other.x(), 1e-6);
    assertClose(one.iterate().get(Quantity.ALPHA), other.iterate().get(Quantity.ALPHA), 1e-5);
    assertClose(
        other.iterate().get(Quantity.PENALTY_NORM),
        norm(l.apply(plus(other.x(), -1, prior))),
        1e-9);
  }

  @Test
  void aCancelReachesIntoTheInnerSolve() {
    DenseMatrix matrix = gaussian(200, 200, 1);
    AtomicInteger products = new AtomicInteger();
    AtomicReference<Run> run = new AtomicReference<>();
    LinearOperator a =
        LinearOperator.of(
            200,
            200,
            (x, y) -> {
              if (run.get() != null && products.incrementAndGet() == 10) {
                run.get().cancel();
              }
              matrix.apply(x, y);
            },
            matrix::applyAdjoint);
    Solver path = AlphaPath.of(Lsqr.of(a)).range(1e-3, 1e-6);
    run.set(path.run(gaussian(200, 2), Stop.convergence()));
    assertThat(run.get().finish().reason()).isEqualTo(StopReason.CANCELLED);
    assertThat(products).hasValueBetween(10, 12);
  }
}
