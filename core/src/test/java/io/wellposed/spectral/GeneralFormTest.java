package io.wellposed.spectral;

import static io.wellposed.testing.Fixtures.assertClose;
import static io.wellposed.testing.Fixtures.iterates;
import static io.wellposed.testing.Fixtures.matrix;
import static io.wellposed.testing.Fixtures.tabulate;
import static io.wellposed.testing.Fixtures.vector;
import static io.wellposed.testing.Fixtures.withSineNoise;
import static java.util.Comparator.comparingDouble;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.wellposed.Iterate;
import io.wellposed.Noise;
import io.wellposed.Quantity;
import io.wellposed.Solver;
import io.wellposed.iterative.Lsqr;
import io.wellposed.operator.DenseMatrix;
import io.wellposed.operator.LinearOperator;
import io.wellposed.operator.LinearOperators;
import io.wellposed.problems.Problems;
import io.wellposed.problems.TestProblem;
import io.wellposed.stop.Stop;
import io.wellposed.testing.Fixtures;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Penalties with a null space, against an independent NumPy computation. */
class GeneralFormTest {
  /** Case 1 has first differences and case 2 second ones, or just their null spaces as trends. */
  private record Case(TestProblem problem, double level, Solver solver) {
    static Case of(int number, boolean smooths) {
      TestProblem gravity = Problems.gravity(40);
      TestProblem problem =
          number == 1
              ? Problems.deriv2(40, 2)
              : TestProblem.of(
                  DenseMatrix.of(20, 40, (i, j) -> gravity.operator().get(2 * i, j)),
                  gravity.solution());
      double[][] trends = DenseMatrix.of(number, 40, (i, j) -> Math.pow(j, i)).toArray();
      LinearOperator penalty =
          smooths ? LinearOperators.difference(40, number) : LinearOperators.detrend(trends);
      return new Case(
          problem, number == 1 ? 1e-2 : 1e-3, TruncatedSvd.of(problem.operator()).penalty(penalty));
    }

    double[] b() {
      return withSineNoise(problem.data(), level);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "1, true, 0, 0.27559438, 0.0096058049, 0",
    "1, false, 0, 0.27559438, 0.0096058049, 0",
    "1, true, 2, 0.062521304, 0.0015642561, 0.034976722",
    "1, true, 5, 0.033633984, 0.0015203944, 0.037899956",
    "1, false, 2, 0.17481301, 0.001945375, 0.37487579",
    "1, false, 5, 0.12020203, 0.001567105, 0.42285559",
    "2, true, 0, 0.49132237, 3.5195432, 0",
    "2, false, 0, 0.49132237, 3.5195432, 0",
    "2, true, 4, 0.0068653499, 0.01885684, 0.060682512",
    "2, false, 4, 0.070503855, 0.045428805, 2.3640212"
  })
  void singleIterates(int number, boolean smooths, int k, double error, double rho, double eta) {
    Case run = Case.of(number, smooths);
    Iterate iterate = iterates(run.solver, run.b(), k).get(k);
    assertClose(run.problem.relativeError(iterate.x()), error, 1e-6);
    assertClose(iterate.residualNorm(), rho, 1e-6);
    assertClose(iterate.trueResidualNorm(), rho, 1e-6);
    assertClose(iterate.get(Quantity.PENALTY_NORM), eta, 1e-6);
  }

  @ParameterizedTest
  @CsvSource({
    "1, true, 0.28009388, 0.067838817, 39, 4, 2, 3",
    "1, false, 0.025278277, 0.011810028, 39, 5, 4, 6",
    "2, true, 118.86721, 25.16005, 18, 6, 6, 4",
    "2, false, 1.7554854, 1.0102755, 18, 7, 9, 6"
  })
  void wholePaths(
      int number,
      boolean smooths,
      double s1,
      double s2,
      int rank,
      int best,
      int corner,
      int discrepancy) {
    Case run = Case.of(number, smooths);
    List<Iterate> path = iterates(run.solver, run.b(), 100);
    assertThat(path).hasSize(rank + 1);
    assertClose(1 / Math.sqrt(path.get(1).get(Quantity.GAIN)), s1, 1e-6);
    assertClose(1 / Math.sqrt(path.get(2).get(Quantity.GAIN)), s2, 1e-6);
    assertThat(
            Collections.min(path, comparingDouble(it -> run.problem.relativeError(it.x()))).index())
        .isEqualTo(best);
    assertClose(run.solver.solve(run.b(), Stop.lCurve()).x(), path.get(corner).x(), 1e-14);
    Noise noise = Noise.norm(run.level * Fixtures.norm(run.problem.data()));
    assertThat(run.solver.solve(run.b(), Stop.discrepancy(noise)).index()).isEqualTo(discrepancy);
  }

  @Test
  void byHand() {
    TruncatedSvd solver = TruncatedSvd.of(matrix(vector(1, 2, 0, 0), vector(0, 0, 1, 0)));
    double[] b = vector(1, 2);
    assertClose(
        solver.penalty(LinearOperators.difference(4, 1)).solve(b).x(), vector(0, 0.5, 2, 2), 1e-14);
    assertClose(
        solver.penalty(LinearOperators.detrend(vector(1, 1, 1, 1))).solve(b).x(),
        vector(4.0 / 7, 3.0 / 14, 2, 13.0 / 14),
        1e-14);
  }

  @ParameterizedTest
  @CsvSource({"1e-3, 0.11524041", "1, 0.21189863", "1e5, 0.52476413"})
  void tikhonovWithSecondDifferences(double alpha, double error) {
    TestProblem shaw = Problems.shaw(64);
    Solver solver =
        Tikhonov.of(shaw.operator()).penalty(LinearOperators.difference(64, 2)).alpha(alpha);
    assertClose(
        shaw.relativeError(solver.solve(withSineNoise(shaw.data(), 1e-3)).x()), error, 1e-6);
  }

  @Test
  void aPenaltyWithMoreRowsThanColumns() {
    TestProblem blur = Problems.blur(12);
    LinearOperator gradient = LinearOperators.gradient(12, 12);
    assertClose(
        Tikhonov.of(blur.operator()).penalty(gradient).alpha(0.1).solve(blur.data()).x(),
        Lsqr.of(blur.operator()).penalty(gradient).alpha(0.1).solve(blur.data()).x(),
        1e-11);
  }

  @Test
  void nullSpacesThatMeetAreRefused() {
    LinearOperator differences = LinearOperators.difference(5, 1);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Tikhonov.of(differences).penalty(differences).solve(tabulate(4, i -> i)))
        .withMessageContaining("null vector");
  }
}
