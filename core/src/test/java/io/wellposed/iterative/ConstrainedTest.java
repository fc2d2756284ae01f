package io.wellposed.iterative;

import static io.wellposed.testing.Fixtures.assertClose;
import static io.wellposed.testing.Fixtures.iterates;
import static io.wellposed.testing.Fixtures.matrix;
import static io.wellposed.testing.Fixtures.norm;
import static io.wellposed.testing.Fixtures.times;
import static io.wellposed.testing.Fixtures.vector;
import static io.wellposed.testing.Fixtures.withSineNoise;
import static org.assertj.core.api.Assertions.assertThat;

import io.wellposed.Bounds;
import io.wellposed.Iterate;
import io.wellposed.Noise;
import io.wellposed.Projection;
import io.wellposed.Quantity;
import io.wellposed.Solution;
import io.wellposed.Solver;
import io.wellposed.StopReason;
import io.wellposed.operator.Matrix;
import io.wellposed.operator.SparseMatrix;
import io.wellposed.penalized.Modulus;
import io.wellposed.penalized.Published;
import io.wellposed.problems.Problems;
import io.wellposed.problems.TestProblem;
import io.wellposed.spectral.Tikhonov;
import io.wellposed.spectral.TruncatedSvd;
import io.wellposed.stop.Stop;
import io.wellposed.testing.Fixtures;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The projected and modulus iterations, against an independent NumPy computation. */
class ConstrainedTest {
  private static final TestProblem PHILLIPS = Problems.phillips(64);
  private static final Matrix A = PHILLIPS.operator();
  private static final double[] B = withSineNoise(PHILLIPS.data(), 0.01);
  private static final Noise NOISE = Noise.norm(0.01 * norm(PHILLIPS.data()));
  private static final double ALPHA = 0.26017715 * 0.26017715;

  private static List<Iterate> assertErrors(
      Solver solver, double first, double fifth, double thirtieth) {
    List<Iterate> path = iterates(solver, B, 30);
    assertClose(PHILLIPS.relativeError(path.get(1).x()), first, 1e-6);
    assertClose(PHILLIPS.relativeError(path.get(5).x()), fifth, 1e-6);
    assertClose(PHILLIPS.relativeError(path.get(30).x()), thirtieth, 1e-6);
    return path;
  }

  @ParameterizedTest
  @CsvSource({
    "CONSTANT, 0.58599143, 0.076241947, 0.030307672, 0.15009005, 15",
    "LEAST_ERROR, 0.35541731, 0.058600227, 0.02542161, 0.27606419, 12",
    "DIMINISHING, 0.37140528, 0.11679174, 0.064151468, 0.41244028, 300",
    "DIMINISHING_LONG, 0.37140528, 0.095977025, 0.040743882, 0.24194481, 300",
    "LINE_SEARCH, 0.36027235, 0.088676765, 0.021631245, 0.15095218, 20"
  })
  void stepRules(
      StepRule rule, double first, double fifth, double thirtieth, double residual, int stop) {
    Solver solver = Landweber.componentAveraging(A).within(Bounds.nonnegative()).stepRule(rule);
    assertClose(solver.model().operatorNorm(), 0.82468381, 1e-7);
    assertClose(
        assertErrors(solver, first, fifth, thirtieth).get(30).residualNorm(), residual, 1e-6);
    assertThat(solver.solve(B, Stop.discrepancy(NOISE).or(Stop.maxSteps(300))).steps())
        .isEqualTo(stop);
  }

  @Test
  void otherWeights() {
    assertFifth(Landweber.componentAveraging(A), 0.11741561);
    assertFifth(Landweber.of(A).within(Bounds.nonnegative()), 0.069382874);
    assertFifth(Landweber.cimmino(A).within(Bounds.nonnegative()), 0.073072024);
    double[] cimmino = Fixtures.tabulate(64, i -> 1 / (64 * Math.pow(norm(A.toArray()[i]), 2)));
    assertFifth(Landweber.simultaneous(A, cimmino).within(Bounds.nonnegative()), 0.073072024);
  }

  private static void assertFifth(Landweber solver, double error) {
    double[] x = solver.stepRule(StepRule.LINE_SEARCH).solve(B, Stop.maxSteps(5)).x();
    assertClose(PHILLIPS.relativeError(x), error, 1e-6);
  }

  @ParameterizedTest
  @CsvSource({
    "2, 0.3333333333",
    "3, 0.5582575695",
    "4, 0.6719065379",
    "10, 0.8719058933",
    "30, 0.9578395071",
    "1000, 0.9987433147"
  })
  void theRootsOfTheDiminishingRules(int k, double root) {
    assertClose(Landweber.diminishingRoot(k), root, 2e-10);
  }

  @Test
  void storedZerosAndEmptyRowsDoNotCount() {
    Matrix a = SparseMatrix.builder(3, 2).add(0, 0, 2).add(0, 1, 0).add(2, 1, 4).build();
    Solution solution =
        Landweber.componentAveraging(a).stepSize(1).solve(vector(2, 7, 8), Stop.maxSteps(1));
    assertClose(solution.x(), vector(1, 2), 1e-15);
    assertClose(solution.residualNorm(), 7, 1e-15);
  }

  @Test
  void aConstantStepConvergesWhereTheLineSearchCycles() {
    Landweber solver =
        Landweber.of(matrix(vector(10, 0), vector(0, 1))).within(Bounds.nonnegative());
    List<Iterate> cycle = iterates(solver.stepRule(StepRule.LINE_SEARCH), vector(1, -20), 4);
    assertClose(cycle.get(3).x(), vector(0.48076923, 0), 1e-8);
    assertThat(cycle.get(4).x()).containsExactly(0, 0);
    Solution solution = solver.solve(vector(1, -20), Stop.tolerance(1e-12));
    assertThat(solution.reason()).isEqualTo(StopReason.CONVERGED);
    assertClose(solution.x(), vector(0.1, 0), 1e-12);
  }

  @Test
  void anyConvexSet() {
    Projection disc = x -> System.arraycopy(times(1 / Math.max(1, norm(x)), x), 0, x, 0, 2);
    Solution solution = Landweber.of(Fixtures.identity(2)).within(disc).solve(vector(3, 4));
    assertThat(solution.reason()).isEqualTo(StopReason.CONVERGED);
    assertClose(solution.x(), vector(0.6, 0.8), 1e-12);
  }

  @Test
  void modulusIterations() {
    Modulus solver = Modulus.of(A, NOISE, 1.01);
    List<Iterate> path = assertErrors(solver.reduced(10), 0.0085778204, 0.020054077, 0.021133488);
    assertClose(path.get(1).get(Quantity.ALPHA), ALPHA, 1e-6);
    assertErrors(Published.reduced(solver, 10), 0.82514966, 0.43373713, 0.029882164);
    assertErrors(Modulus.of(A, ALPHA), 0.85780193, 0.45435469, 0.024404371);
    assertThat(Modulus.of(A, Noise.norm(1e-9), 1).reduced(10).solve(B).reason())
        .isEqualTo(StopReason.NOISE_LEVEL_OUT_OF_REACH);
  }

  @Test
  void threeMethodsReachTheSameMinimiser() {
    for (Solver solver :
        List.of(
            Modulus.of(A, ALPHA),
            BoundedLeastSquares.of(A, Bounds.nonnegative()).alpha(ALPHA),
            Landweber.of(A).within(Bounds.nonnegative()).alpha(ALPHA))) {
      assertClose(PHILLIPS.relativeError(solver.solve(B).x()), 0.012626718, 1e-6);
    }
  }

  @Test
  void theDirectBaselines() {
    for (Solver path : List.of(Tikhonov.of(A), AlphaPath.of(Lsqr.of(A)))) {
      Solution solution = path.solve(B, Stop.discrepancy(NOISE, 1));
      assertClose(Math.sqrt(solution.iterate().get(Quantity.ALPHA)), 0.24858991, 1e-6);
      assertClose(PHILLIPS.relativeError(solution.x()), 0.027018981, 1e-6);
    }
    Solution truncated = TruncatedSvd.of(A).solve(B, Stop.discrepancy(NOISE));
    assertThat(truncated.index()).isEqualTo(7);
    assertClose(PHILLIPS.relativeError(truncated.x()), 0.025983258, 1e-6);
    assertClose(TruncatedSvd.of(A).rank(7).solve(B).x(), truncated.x(), 1e-14);
  }
}
