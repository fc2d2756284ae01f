package io.wellposed.stop;

import static io.wellposed.testing.Fixtures.assertClose;
import static io.wellposed.testing.Fixtures.gaussian;
import static io.wellposed.testing.Fixtures.iterates;
import static io.wellposed.testing.Fixtures.norm;
import static io.wellposed.testing.Fixtures.plus;
import static io.wellposed.testing.Fixtures.tabulate;
import static io.wellposed.testing.Fixtures.vector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.wellposed.Bounds;
import io.wellposed.Iterate;
import io.wellposed.Solution;
import io.wellposed.Solver;
import io.wellposed.StopReason;
import io.wellposed.iterative.AlphaPath;
import io.wellposed.iterative.BoundedLeastSquares;
import io.wellposed.iterative.Lsqr;
import io.wellposed.operator.Boundary;
import io.wellposed.operator.DenseMatrix;
import io.wellposed.operator.LinearOperator;
import io.wellposed.operator.LinearOperators;
import io.wellposed.operator.Matrix;
import io.wellposed.operator.Tomography;
import io.wellposed.spectral.Tikhonov;
import io.wellposed.spectral.TruncatedSvd;
import io.wellposed.testing.Data;
import io.wellposed.testing.Nist;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Problems on which a default rule is easily wrong, each with the answer that it must give. */
class DefaultAnswersTest {
  private static double[] noisy(double[] b, double size) {
    return plus(b, size, tabulate(b.length, k -> Math.sin((k + 1.0) * (k + 1.0))));
  }

  private static double[] answer(Solver solver, double[] b) {
    Solution solution = solver.solve(b);
    assertThat(solution.reason().isSuccess()).as("%s", solution).isTrue();
    return solution.x();
  }

  private static int peak(double[] x) {
    return IntStream.range(0, x.length).reduce((i, j) -> x[j] > x[i] ? j : i).orElseThrow();
  }

  private static Solver nonnegative(Matrix a) {
    return AlphaPath.of(BoundedLeastSquares.of(a, Bounds.nonnegative()));
  }

  private static Solver smoothAndNonnegative(Matrix a) {
    return AlphaPath.of(
        BoundedLeastSquares.of(a, Bounds.nonnegative())
            .penalty(LinearOperators.difference(a.columns(), 2)));
  }

  /** The true peak is 2, and cross-validation gives 1.96. */
  @Test
  void aSmoothingPenaltyKeepsABumpOnALevel() {
    Matrix g =
        DenseMatrix.of(
            40, 40, (i, j) -> Math.exp(-(i - j) * (i - j) / 8.0) / Math.sqrt(8 * Math.PI));
    double[] b = noisy(g.apply(tabulate(40, i -> 1 + Math.exp(-(i - 20) * (i - 20) / 8.0))), 0.014);
    LinearOperator d1 = LinearOperators.difference(40, 1);
    for (Solver solver :
        List.of(Tikhonov.of(g).penalty(d1), AlphaPath.of(Lsqr.of(g).penalty(d1)))) {
      assertClose(answer(solver, b)[20], 1.96, 0.03);
    }
  }

  /** Column j stands for 2 + 0.05 j nm. No nonnegative x has a residual norm below 1.475. */
  @Test
  void distancesInAProtein() {
    Solution solution = smoothAndNonnegative(Data.DEER.a()).solve(Data.DEER.b());
    assertThat(solution.reason()).isEqualTo(StopReason.RULE_MET);
    assertThat(solution.residualNorm()).isBetween(1.475, 1.55);
    assertThat(2 + 0.05 * peak(solution.x())).isCloseTo(3.95, within(0.051));
  }

  @Test
  void relaxationTimesOfARock() {
    Solution solution = smoothAndNonnegative(Data.NMR.a()).solve(Data.NMR.b());
    assertThat(solution.reason()).isEqualTo(StopReason.RULE_MET);
    assertThat(solution.residualNorm()).isBetween(3.98, 4.3);
  }

  /**
   * Column 81 is the series resistance, which is 0.0152 by nonnegative least squares. Without the
   * bound, the shortest relaxation times share in it.
   */
  @Test
  void theSeriesResistanceOfABattery() {
    Matrix a = Data.IMPEDANCE.a();
    double[] b = Data.IMPEDANCE.b();
    Map.of(Data.IMPEDANCE.typicalAnswer().x(), 0.2, answer(nonnegative(a), b), 0.01)
        .forEach(
            (x, tolerance) -> {
              assertClose(x[81], 0.0152, tolerance);
              assertThat(norm(plus(b, -1, a.apply(x)))).isLessThan(0.0015);
            });
  }

  @Test
  void threeRingsUnderAbelsTransform() {
    DoubleBinaryOperator half = (r, y) -> Math.sqrt(Math.max(0, r * r - y * y));
    Matrix a =
        DenseMatrix.of(
            64,
            64,
            (i, j) -> 2 * (half.applyAsDouble(j + 1, i + 0.5) - half.applyAsDouble(j, i + 0.5)));
    double[] b = noisy(a.apply(tabulate(64, j -> j == 30 || j == 40 || j == 50 ? 1 : 0)), 0.42);
    for (Solver solver : List.of(Lsqr.of(a), Tikhonov.of(a))) {
      double[] x = answer(solver, b);
      for (int ring : new int[] {30, 40, 50}) {
        assertClose(x[ring], 1, 0.2);
      }
    }
  }

  @Test
  void exactPolynomialsAreFitted() {
    Matrix line = DenseMatrix.of(10, 2, (i, j) -> j == 0 ? 1 : 100 * (i + 1));
    Matrix quintic = DenseMatrix.of(21, 6, Math::pow);
    for (Function<Matrix, Solver> method :
        List.<Function<Matrix, Solver>>of(Lsqr::of, Tikhonov::of, TruncatedSvd::of)) {
      assertClose(answer(method.apply(line), line.apply(vector(5, 0.02))), vector(5, 0.02), 1e-9);
      for (double ratio : vector(1, 0.1)) {
        double[] x = tabulate(6, j -> Math.pow(ratio, j));
        assertClose(answer(method.apply(quintic), quintic.apply(x)), x, 1e-6);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"longley, 6", "pontius, 6"})
  void aRegressionIsSolved(String name, int digits) throws IOException {
    Nist regression = Nist.read(name);
    for (Solver solver : List.of(Lsqr.of(regression.a()), Tikhonov.of(regression.a()))) {
      regression.check(answer(solver, regression.b()), digits);
    }
  }

  @Test
  void aSlightBlurIsNotMadeWorse() {
    LinearOperator blur = LinearOperators.gaussianBlur(0.6, 32, 32, Boundary.REFLECTIVE);
    double[] x = tabulate(1024, k -> 0.2 + (Math.hypot(k / 32 - 14, k % 32 - 17) < 9 ? 0.6 : 0));
    double[] b = plus(blur.apply(x), 0.02, gaussian(1024, 1));
    double least =
        iterates(Lsqr.of(blur), b, 40).stream()
            .mapToDouble(it -> norm(plus(it.x(), -1, x)))
            .min()
            .orElseThrow();
    assertThat(norm(plus(answer(Lsqr.of(blur), b), -1, x)))
        .isLessThan(norm(plus(b, -1, x)))
        .isLessThan(1.2 * least);
  }

  /** In NumPy, the rule's worst ratio on blurred images is 2. */
  @Test
  void veryLittleNoise() {
    double[] x = tabulate(576, k -> Math.hypot(k / 24 - 10, k % 24 - 13) < 7 ? 1 : 0);
    for (LinearOperator a :
        List.of(
            LinearOperators.gaussianBlur(1, 24, 24, Boundary.ZERO),
            Tomography.parallelBeam(24, tabulate(30, k -> 6.0 * k), 36, 1))) {
      double[] exact = a.apply(x);
      double[] b = plus(exact, 1e-4 * norm(exact) / Math.sqrt(a.rows()), gaussian(a.rows(), 2));
      assertThat(excess(a, x, b, 1200)).isLessThan(2);
    }
  }

  /**
   * The spikes make a level stretch in the plot, which alone misleads the rule in most of these
   * cases.
   */
  @Test
  void smallSpikesOnASmoothSignalAreSeldomTakenForNoise() {
    int misses = 0;
    Matrix a = DenseMatrix.of(160, 160, (i, j) -> i >= j ? Math.exp((j - i) / 24.0) : 0);
    for (int seed = 0; seed < 12; seed++) {
      double[] x = tabulate(160, j -> Math.exp(-Math.pow((j - 72) / 32.0, 2)));
      new Random(seed).ints(4, 0, 160).forEach(j -> x[j] += 0.2);
      double[] exact = a.apply(x);
      double[] b = plus(exact, 1e-4 * norm(exact) / Math.sqrt(160), gaussian(160, seed));
      misses += excess(a, x, b, 300) > 1.5 ? 1 : 0;
    }
    assertThat(misses).isLessThanOrEqualTo(2);
  }

  /** The error of LSQR's default answer over the least of so many steps. */
  private static double excess(LinearOperator a, double[] x, double[] b, int steps) {
    ToDoubleFunction<double[]> error = it -> norm(plus(it, -1, x));
    return error.applyAsDouble(answer(Lsqr.of(a), b))
        / iterates(Lsqr.of(a), b, steps).stream()
            .map(Iterate::x)
            .mapToDouble(error)
            .min()
            .orElseThrow();
  }

  @ParameterizedTest
  @CsvSource({"KTC_1, 0.35", "KTC_2, 0.217"})
  void bothTanksAreFittedDownToTheirModelError(Data set, double residualNorm) {
    assertClose(Lsqr.of(set.a()).solve(set.b()).residualNorm(), residualNorm, 0.15);
  }
}
