package io.wellposed.stop;

import static io.wellposed.testing.Fixtures.assertClose;
import static io.wellposed.testing.Fixtures.tabulate;
import static io.wellposed.testing.Fixtures.withSineNoise;
import static org.assertj.core.api.Assertions.assertThat;

import io.wellposed.Noise;
import io.wellposed.Quantity;
import io.wellposed.Solution;
import io.wellposed.Solver;
import io.wellposed.StopReason;
import io.wellposed.iterative.Cgls;
import io.wellposed.iterative.Lsqr;
import io.wellposed.operator.DenseMatrix;
import io.wellposed.operator.LinearOperator;
import io.wellposed.operator.LinearOperators;
import io.wellposed.problems.Problems;
import io.wellposed.problems.TestProblem;
import io.wellposed.spectral.Tikhonov;
import io.wellposed.testing.Data;
import io.wellposed.testing.EveryMethod;
import io.wellposed.testing.Method;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Figures from a NumPy implementation of the rule. */
class AutomaticTest {
  private static void check(
      Solution solution, int pick, int steps, double noise, double tolerance) {
    assertThat(solution.reason()).isEqualTo(StopReason.RULE_MET);
    assertThat(List.of(solution.index(), solution.steps())).containsExactly(pick, steps);
    assertClose(solution.noiseEstimate().orElseThrow(), noise, tolerance);
  }

  @Test
  void exactChecks() {
    DenseMatrix box =
        DenseMatrix.of(64, 64, (i, j) -> Math.exp(-Math.pow((i - j) / 64.0, 2) / 0.0018) / 64);
    double[] x =
        tabulate(
            64,
            j ->
                (j >= 13 && j <= 28 ? 1 : 0)
                    + Math.exp(-Math.pow(((j + 0.5) / 64 - 0.7) / 0.05, 2)));
    for (Solver solver : List.of(Lsqr.of(box), Cgls.of(box))) {
      check(solver.solve(withSineNoise(box.apply(x), 0.05)), 5, 22, 0.0177215, 1e-4);
    }
    DenseMatrix sums = DenseMatrix.of(64, 64, (i, j) -> (i > j ? 1 : i == j ? 0.5 : 0) / 64);
    x =
        tabulate(
            64,
            j ->
                Math.cos(Math.PI * (j + 0.5) / 128)
                    + 0.3 * Math.cos(3.5 * Math.PI * (j + 0.5) / 64));
    check(Lsqr.of(sums).solve(withSineNoise(sums.apply(x), 0.01)), 3, 7, 0.0363387, 1e-3);
    LinearOperator diagonal = LinearOperators.diagonal(tabulate(12, i -> Math.pow(0.6, i)));
    Solution path =
        Tikhonov.of(diagonal)
            .solve(withSineNoise(diagonal.apply(tabulate(12, i -> 1.0 / (i + 1))), 0.01));
    assertClose(path.iterate().get(Quantity.ALPHA), Math.pow(10, -21 / 8.0), 1e-12);
    assertClose(path.noiseEstimate().orElseThrow(), 0.0155259, 1e-4);
  }

  @ParameterizedTest
  @CsvSource({
    "TOOTH, 13, 13, 0.69",
    "NMR, 3, 5, 4.2",
    "DEER, 7, 10, 0.55",
    "IMPEDANCE, 33, 57, 0.0034"
  })
  void measuredData(Data set, int from, int to, double noise) {
    Solution solution = set.typicalAnswer();
    assertThat(solution.index()).isBetween(from, to);
    assertClose(solution.noiseEstimate().orElseThrow(), noise, 0.3);
  }

  @EveryMethod
  void everyMethodTakesANoiseLevel(Method method) {
    TestProblem problem =
        method.traits().contains(Method.Trait.MONOTONE)
            ? Problems.gravity(64)
            : method.suitedProblem();
    Solution solution =
        method.on(problem.operator()).solve(problem.noisyData(0.01), Noise.relative(0.012));
    assertThat(solution.reason().isSuccess()).as("%s", solution).isTrue();
    assertThat(problem.relativeError(solution.x())).isLessThan(0.3);
  }
}
