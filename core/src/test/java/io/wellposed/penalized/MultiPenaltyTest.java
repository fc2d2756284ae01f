package io.wellposed.penalized;

import static io.wellposed.testing.Fixtures.assertClose;
import static io.wellposed.testing.Fixtures.iterates;
import static io.wellposed.testing.Fixtures.norm;
import static io.wellposed.testing.Fixtures.plus;
import static io.wellposed.testing.Fixtures.tabulate;
import static io.wellposed.testing.Fixtures.vector;
import static io.wellposed.testing.Fixtures.withSineNoise;
import static org.assertj.core.api.Assertions.assertThat;

import io.wellposed.Iterate;
import io.wellposed.Noise;
import io.wellposed.Quantity;
import io.wellposed.Solution;
import io.wellposed.Solver;
import io.wellposed.StopReason;
import io.wellposed.operator.Boundary;
import io.wellposed.operator.DenseMatrix;
import io.wellposed.operator.LinearOperator;
import io.wellposed.operator.LinearOperators;
import io.wellposed.problems.Problems;
import io.wellposed.problems.TestProblem;
import io.wellposed.spectral.Tikhonov;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class MultiPenaltyTest {
  private static final TestProblem SHAW = Problems.shaw(100).consistent();
  private static final LinearOperator D1 = LinearOperators.difference(100, 1);

  private static MultiPenalty solver(TestProblem problem, LinearOperator penalty, double level) {
    return MultiPenalty.of(problem.operator(), penalty, Noise.norm(level * norm(problem.data())))
        .grid(1e-4, 1.3, 40, 1);
  }

  private static void check(
      TestProblem problem, Solution pick, double error, double alpha, double beta) {
    // One pick lies at the end of its sweep.
    assertThat(pick.reason()).isEqualTo(alpha > 3.6 ? StopReason.ON_BOUNDARY : StopReason.RULE_MET);
    assertClose(pick.iterate().get(Quantity.ALPHA), alpha, 1e-6);
    assertClose(pick.iterate().get(MultiPenalty.BETA), beta, 1e-6);
    assertClose(problem.relativeError(pick.x()), error, 1e-5);
  }

  @ParameterizedTest
  @CsvSource({"1, 0.007632386, 1.175494, 0.002273737", "-1, 0.01144707, 0.004440892, 1.175494"})
  void theRuleFindsTheBetterPenalty(int evenPower, double error, double alpha, double beta) {
    TestProblem problem =
        TestProblem.of(
            DenseMatrix.of(50, 50, (i, j) -> i == j ? Math.pow(i + 1, -3) : 0),
            tabulate(50, i -> Math.pow(i + 1, -24) * 10 / Math.sqrt(50)));
    LinearOperator penalty =
        LinearOperators.diagonal(tabulate(50, i -> Math.pow(i + 1, i % 2 == 0 ? 1 : evenPower)));
    Solver solver = solver(problem, penalty, 0.01).grid(1e-4, 1.25, 60, 1).strict();
    check(problem, solver.solve(withSineNoise(problem.data(), 0.01)), error, alpha, beta);
  }

  @ParameterizedTest
  @CsvSource({
    "ilaplace, 0.001, false, 0.02887958, 1.264622, 0.008650416",
    "shaw, 0.001, false, 0.04361684, 1.264622, 0.001792160",
    "shaw, 0.001, true, 0.04685816, 1.264622, 0.002329809",
    "shaw, 0.01, true, 0.5224600, 3.611886, 1.264622"
  })
  void theGridRule(
      String name, double level, boolean strict, double error, double alpha, double beta) {
    TestProblem problem = name.equals("shaw") ? SHAW : Problems.inverseLaplace(100).consistent();
    MultiPenalty solver = solver(problem, D1, level);
    Solution pick = (strict ? solver.strict() : solver).solve(withSineNoise(problem.data(), level));
    assertThat(pick.steps()).isEqualTo(2 * 5 * 41);
    check(problem, pick, error, alpha, beta);
  }

  @Test
  void onePair() {
    double[] b = withSineNoise(SHAW.data(), 0.01);
    double[][] parts = solver(SHAW, D1, 0.01).parts(b, 2, 0.01);
    double[] x = plus(parts[0], 1, parts[1]);
    assertClose(norm(plus(b, -1, SHAW.operator().apply(x))), 0.2276372, 1e-5);
    assertClose(SHAW.relativeError(x), 0.1684023, 1e-5);
    assertClose(Math.pow(norm(parts[0]), 2), 1.036446e-7, 1e-5);
    assertClose(Math.pow(norm(D1.apply(parts[1])), 2), 0.2074528, 1e-5);
    assertClose(
        new TwoPenalties(SHAW.operator(), D1).new Point(b, 2, 0.01).twist(), 1.814775e-5, 1e-5);
  }

  /** With B = I the two penalties are one, of weight alpha beta / (alpha + beta). */
  @Test
  void tinyParametersKeepTheirAccuracy() {
    double[] b = withSineNoise(SHAW.data(), 1e-7);
    double[][] parts = solver(SHAW, LinearOperators.identity(100), 1e-7).parts(b, 3e-14, 6e-14);
    assertClose(
        plus(parts[0], 1, parts[1]), Tikhonov.of(SHAW.operator()).alpha(2e-14).solve(b).x(), 1e-7);
  }

  @Test
  void threePenalties() {
    double[][] parts =
        MultiPenalty.of(SHAW.operator(), D1, LinearOperators.difference(100, 2), Noise.norm(1))
            .parts(withSineNoise(SHAW.data(), 0.01), 2, 0.01, 1.5);
    assertClose(norm(plus(parts[0], 1, parts[1])), 9.924352, 1e-5);
    assertClose(SHAW.relativeError(plus(parts[0], 1, parts[1])), 0.1476618, 1e-5);

    LinearOperator square = LinearOperators.convolution(vector(1, -2, 1), 100, Boundary.ZERO);
    Solution pick =
        MultiPenalty.of(SHAW.operator(), D1, square, Noise.norm(0.001 * norm(SHAW.data())))
            .grid(1e-4, 1.7, 19, 1)
            .solve(withSineNoise(SHAW.data(), 0.001));
    check(SHAW, pick, 0.08153955, 2.390724, 2.390724);
    assertClose(pick.iterate().get(MultiPenalty.GAMMA), 0.05826222, 1e-6);
  }

  @Test
  void theEdgeByModelFunctionAndByBracketing() {
    double[] b = withSineNoise(SHAW.data(), 0.001);
    MultiPenalty solver = solver(SHAW, D1, 0.001);
    List<Iterate> all = iterates(solver.search(MultiPenalty.Search.MODEL_FUNCTION), b, 1000);
    double[] betas =
        all.stream()
            .filter(it -> it.get(Quantity.ALPHA) == 2)
            .mapToDouble(it -> it.get(MultiPenalty.BETA))
            .toArray();
    double[] alphas =
        all.stream()
            .filter(it -> it.get(MultiPenalty.BETA) == 2)
            .mapToDouble(it -> it.get(Quantity.ALPHA))
            .toArray();
    assertClose(Arrays.copyOf(betas, 4), vector(0.5, 0.3141972, 0.2017470, 0.1370601), 1e-6);
    assertClose(Arrays.copyOf(alphas, 4), vector(0.5, 0.07911157, 0.03252622, 0.01758171), 1e-6);
    assertThat(betas).hasSize(1 + 62);
    assertThat(alphas).hasSize(1 + 82);
    assertClose(betas[62], 0.01147852, 1e-5);
    assertClose(alphas[82], 1.776093e-4, 1e-5);

    Solver bracketing = solver.search(MultiPenalty.Search.BRACKETING);
    List<Iterate> roots = iterates(bracketing, b, 9);
    assertClose(roots.get(1).get(MultiPenalty.BETA), 0.01144763, 1e-5);
    assertClose(roots.get(2).get(Quantity.ALPHA), 1.771051e-4, 1e-5);
    assertThat(bracketing.solve(b).reason()).isEqualTo(StopReason.RULE_MET);
  }

  @ParameterizedTest
  @EnumSource(MultiPenalty.Search.class)
  void withoutAnAdmissiblePairTheAnswerSaysSo(MultiPenalty.Search search) {
    TestProblem small = Problems.shaw(20);
    Solution pick =
        solver(small, LinearOperators.difference(20, 1), 0.001)
            .search(search)
            .solve(withSineNoise(small.data(), 0.01));
    assertThat(pick.reason()).isEqualTo(StopReason.NOISE_LEVEL_OUT_OF_REACH);
    assertThat(pick.iterate().solutionNorm()).isLessThan(3 * norm(small.solution()));
    Solver wide =
        MultiPenalty.of(small.operator(), LinearOperators.difference(20, 1), Noise.norm(0))
            .search(search);
    assertThat(small.relativeError(wide.solve(withSineNoise(small.data(), 0.01)).x()))
        .isLessThan(1);
  }

  @Test
  void tauBoundsTheResidualsOfTheCandidates() {
    double delta = 0.01 * norm(SHAW.data());
    double[] b = withSineNoise(SHAW.data(), 0.01);
    assertThat(iterates(solver(SHAW, D1, 0.01).tau(1.1), b, 41))
        .filteredOn(it -> it.index() > 1)
        .anyMatch(it -> it.residualNorm() <= 1.1 * delta)
        .anyMatch(it -> it.residualNorm() > 1.1 * delta)
        .allMatch(
            it ->
                (it.get(MultiPenalty.SCORE) < Double.MAX_VALUE)
                    == (it.residualNorm() <= 1.1 * delta));
  }
}
