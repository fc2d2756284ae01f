package io.wellposed.spectral;

import static io.wellposed.testing.Fixtures.assertClose;
import static io.wellposed.testing.Fixtures.identity;
import static io.wellposed.testing.Fixtures.norm;
import static io.wellposed.testing.Fixtures.plus;
import static io.wellposed.testing.Fixtures.tabulate;
import static io.wellposed.testing.Fixtures.times;
import static io.wellposed.testing.Fixtures.vector;
import static io.wellposed.testing.Fixtures.withSineNoise;
import static io.wellposed.testing.Signals.sines;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.wellposed.Noise;
import io.wellposed.Quantity;
import io.wellposed.Solution;
import io.wellposed.Solver;
import io.wellposed.StopReason;
import io.wellposed.iterative.Lsqr;
import io.wellposed.operator.DenseMatrix;
import io.wellposed.operator.LinearOperator;
import io.wellposed.operator.LinearOperators;
import io.wellposed.operator.Matrix;
import io.wellposed.problems.Problems;
import io.wellposed.problems.TestProblem;
import io.wellposed.stop.Stop;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StabilizedTest {
  private static TestProblem problem(String name) {
    return switch (name) {
      case "shaw" -> Problems.shaw(64);
      case "phillips" -> Problems.phillips(64);
      case "heat" -> Problems.heat(64);
      default ->
          TestProblem.of(
              Problems.shaw(64).operator(),
              tabulate(
                  64,
                  i -> {
                    double t = Math.PI * ((i + 0.5) / 64 - 0.5);
                    return Math.exp(-4 * Math.pow(t - 0.5, 2))
                        + Math.exp(-4 * Math.pow(t + 0.5, 2));
                  }));
    };
  }

  private static LinearOperator penalty(int order) {
    return order == 0 ? LinearOperators.identity(64) : LinearOperators.difference(64, order);
  }

  @ParameterizedTest
  @CsvSource({
    "shaw, 2, 1e-3, 0.11524041, 0.01777048, 0.16366308",
    "shaw, 2, 1, 0.21180844, 0.056074539, 0.079792577",
    "shaw, 2, 1e5, 0.66955855, 0.17893962, 0.010301958",
    "shaw, 2, 1e300, 0.66957733, 0.17894452, 0.010301793",
    "phillips, 1, 1, 0.022156452, 0.025535878, 0.33629371",
    "phillips, 1, 1e5, 0.027044818, 0.044941563, 0.33415898",
    "heat, 2, 1e5, 0.70784228, 0.049904008, 0.0046530315",
    "shaw, 0, 1e-3, 0.093201722, 0.027226158, 7.8967342",
    "shaw, 0, 1e5, 0.38512724, 2.3359935, 6.5186411"
  })
  void exactChecksByEveryRoute(
      String name, int order, double gamma, double error, double residual, double roughness) {
    TestProblem problem = problem(name);
    Stabilized plain = Stabilized.of(problem.operator()).alpha(gamma);
    Stabilized general = plain.penalty(penalty(order));
    for (Solver solver : List.of(general, order == 0 ? plain : general.iteratively(Lsqr::of))) {
      Solution solution = solver.solve(withSineNoise(problem.data(), 1e-3));
      assertThat(solution.reason()).isEqualTo(StopReason.CONVERGED);
      assertClose(problem.relativeError(solution.x()), error, 1e-6);
      assertClose(solution.residualNorm(), residual, 1e-6);
      assertClose(norm(penalty(order).apply(solution.x())), roughness, 1e-6);
    }
  }

  @ParameterizedTest
  @CsvSource({"0.1, 0.594203", "10, 0.123403", "100, 0.12685"})
  void theLimitDependsOnTheUnits(double factor, double error) {
    TestProblem shaw = problem("shaw");
    Solver limit =
        Stabilized.of(LinearOperators.scaled(factor, shaw.operator())).penalty(penalty(2)).limit();
    assertClose(
        shaw.relativeError(limit.solve(times(factor, withSineNoise(shaw.data(), 1e-3))).x()),
        error,
        1e-5);
  }

  @ParameterizedTest
  @CsvSource({"shaw2, 2, 0.2774694, 0.27967692", "phillips, 1, 0.032829775, 0.029398201"})
  void aPerturbedMatrix(String name, int order, double smoothed, double filtered) {
    TestProblem problem = problem(name);
    Matrix a = problem.operator();
    double[] b = problem.data();
    ToDoubleBiFunction<DenseMatrix.EntryFunction, double[]> error =
        (entries, data) ->
            problem.relativeError(
                Stabilized.of(DenseMatrix.of(64, 64, entries))
                    .penalty(penalty(order))
                    .alpha(1e5)
                    .solve(data)
                    .x());
    assertClose(
        error.applyAsDouble(
            (i, j) ->
                a.get(i, j)
                    + (i % 63 == 0 || j % 63 == 0
                        ? 0
                        : 0.01
                            * (a.get(i - 1, j)
                                + a.get(i + 1, j)
                                + a.get(i, j - 1)
                                + a.get(i, j + 1))),
            tabulate(64, i -> b[i] + (i % 63 == 0 ? 0 : 0.01 * (b[i - 1] + b[i + 1])))),
        smoothed,
        1e-6);
    double[] e = times(1e-3, sines(64));
    IntStream.range(1, 64).forEach(i -> e[i] += 0.5 * e[i - 1]);
    assertClose(error.applyAsDouble((i, j) -> a.get(i, j) + e[i], plus(b, 1, e)), filtered, 1e-6);
  }

  @Test
  void anExactPriorGivesTheAnswerAway() {
    TestProblem shaw = problem("shaw2");
    Stabilized solver = Stabilized.of(shaw.operator()).penalty(penalty(2));
    double[] prior = plus(shaw.solution(), 1, tabulate(64, i -> 3 - 0.1 * i));
    for (double gamma : vector(1e-5, 1, 1e5)) {
      assertThat(shaw.relativeError(solver.prior(prior).alpha(gamma).solve(shaw.data()).x()))
          .isLessThan(1e-8);
    }
    assertClose(shaw.relativeError(solver.alpha(1).solve(shaw.data()).x()), 0.12734449, 1e-6);
    assertClose(Stabilized.of(identity(1)).alpha(1).solve(vector(1)).x(), vector(2.0 / 3), 1e-15);
  }

  @Test
  void theDiscrepancyPrincipleFindsItsRootOrElseTheLimit() {
    TestProblem shaw = problem("shaw");
    double[] b = withSineNoise(shaw.data(), 1e-3);
    for (Stabilized path :
        List.of(
            Stabilized.of(shaw.operator()), Stabilized.of(shaw.operator()).penalty(penalty(2)))) {
      assertClose(path.solve(b, Stop.discrepancy(Noise.norm(0.05), 1)).residualNorm(), 0.05, 1e-7);
    }
    Stabilized large = Stabilized.of(LinearOperators.scaled(1e4, shaw.operator()));
    for (Stabilized path : List.of(large, large.penalty(penalty(2)))) {
      Solution pick = path.solve(times(1e4, b), Stop.discrepancy(Noise.relative(0.002)));
      assertThat(pick.reason()).isEqualTo(StopReason.ON_BOUNDARY);
      assertThat(pick.iterate().get(Quantity.ALPHA)).isGreaterThanOrEqualTo(100);
    }
  }

  @Test
  void aSharedNullVectorIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Stabilized.of(penalty(1)).penalty(penalty(2)).solve(new double[63]))
        .withMessageContaining("null vector");
  }
}
