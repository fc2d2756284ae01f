package io.wellposed.integral;

import static io.wellposed.testing.Fixtures.assertClose;
import static io.wellposed.testing.Fixtures.times;
import static io.wellposed.testing.Fixtures.vector;
import static io.wellposed.testing.Signals.withSines;
import static org.assertj.core.api.Assertions.assertThat;

import io.wellposed.Noise;
import io.wellposed.Quantity;
import io.wellposed.Solution;
import io.wellposed.Solver;
import io.wellposed.StopReason;
import io.wellposed.diagnostics.Picard;
import io.wellposed.iterative.KrylovReduction;
import io.wellposed.iterative.Landweber;
import io.wellposed.operator.DenseMatrix;
import io.wellposed.operator.LinearOperator;
import io.wellposed.operator.LinearOperators;
import io.wellposed.operator.SparseMatrix;
import io.wellposed.operator.Wavelet;
import io.wellposed.spectral.Tikhonov;
import io.wellposed.stop.Stop;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HaarTest {
  private static final IntegralEquation THIRD =
      IntegralEquation.of((s, t) -> s * t * t, 0, 1).plusMultiple(t -> 2 * t - 1);

  private static double x(double t) {
    return (36 - 156 * t + 178 * t * t) / 36;
  }

  private static double y(double t) {
    return (-180 + t * (1183 + t * (-2450 + t * 1780))) / 180;
  }

  private static double primitive(double s, double t) {
    return Math.pow(Math.min(s, t), 2) * (Math.max(s, t) / 2 - Math.min(s, t) / 6);
  }

  private static final IntegralEquation FIRST = IntegralEquation.of(Math::min, 0, 1);

  private static double distance(
      Discretization solver, Solution solution, DoubleUnaryOperator exact) {
    int n = solver.points().length;
    Quadrature cell = Quadrature.gauss(8, 0, 1.0 / n);
    DoubleUnaryOperator found = solver.function(solution.x());
    return Math.sqrt(
        IntStream.range(0, n)
            .mapToDouble(
                i ->
                    cell.integrate(
                        u ->
                            Math.pow(
                                found.applyAsDouble((i + 0.5) / n)
                                    - exact.applyAsDouble((double) i / n + u),
                                2)))
            .sum());
  }

  @Test
  void theTransformAndTheCross() {
    assertClose(
        times(0.5, Wavelet.HAAR.transform(4, 1).apply(vector(1, 2, 4, 8))),
        vector(3.75, -2.25, -0.3535534, -1.4142136),
        1e-7);
    double[][] k =
        DenseMatrix.copyOf(IntegralEquation.of((s, t) -> s * t * t, 0, 1).haar(2).operator())
            .toArray();
    assertClose(k[0], vector(0.1666667, -0.125, -0.02209709, -0.06629126), 1e-6);
    assertClose(k[1], vector(-0.08333333, 0.0625, 0, 0), 1e-6);
    assertClose(k[2], vector(-0.02946278, 0, 0, 0), 1e-6);
    assertClose(k[3], k[2], 1e-14);
  }

  @ParameterizedTest
  @CsvSource({"4, 48, 6, 1.327150e-2", "6, 256, 12, 3.620154e-3", "8, 1280, 24, 9.460559e-4"})
  void theCrossIsNearTheGalerkinMatrix(int level, int entries, int rank, double distance) {
    int n = 1 << level;
    SparseMatrix cross = (SparseMatrix) FIRST.haar(level, HaarTest::primitive).operator();
    LinearOperator haar = Wavelet.HAAR.transform(n, 1);
    DenseMatrix steps =
        DenseMatrix.of(n, n, (i, j) -> (Math.min(i, j) + (i == j ? 1.0 / 3 : 0.5)) / n / n);
    LinearOperator galerkin = LinearOperators.product(haar, steps, LinearOperators.transpose(haar));
    assertThat(cross.entryCount()).isEqualTo(entries);
    assertThat(Picard.of(cross, new double[n]).singularValues()).hasSize(rank);
    assertClose(
        LinearOperators.sum(galerkin, LinearOperators.scaled(-1, cross)).norm(), distance, 1e-5);
  }

  /**
   * The error stays below the predicted multiple of the accuracy, unless the cap cuts the run
   * short.
   */
  @ParameterizedTest
  @CsvSource({
    "6, 10, 3, 1.019839e-1, 1.383946e-1", "8, 10, 7, 2.976044e-2, 5.574315e-2",
        "10, 10, 14, 1.000377e-2, 2.514107e-2",
    "12, 10, 28, 3.180306e-3, 1.098015e-2", "16, 10, 119, 2.668881e-4, 1.855275e-3",
        "12, 0.25, 13, 1.127616e-2, 2.741018e-2"
  })
  void landweberForTheThirdKind(int level, double cap, int steps, double residual, double error) {
    Discretization solver = THIRD.haar(level).method(a -> Landweber.of(a).stepSize(0.5));
    Solution pick = solver.solve(HaarTest::y, IntegralEquation.haarRule(level, 0, 2, cap));
    assertThat(pick.reason()).isEqualTo(StopReason.RULE_MET);
    assertThat(pick.index()).isEqualTo(steps);
    assertClose(pick.residualNorm(), residual, 1e-5);
    assertClose(distance(solver, pick, HaarTest::x), error, 1e-5);
    assertThat(
            distance(solver, pick, HaarTest::x)
                < 0.7 * Math.pow(Math.scalb(1.0 * level, -level), 2.0 / 3))
        .isEqualTo(cap == 10);
  }

  @Test
  void fiftyStepsOnNoisyData() {
    Discretization solver = THIRD.haar(6).method(a -> Landweber.of(a).stepSize(0.5));
    Solution last = solver.solve(withSines(solver.sample(HaarTest::y), 8e-2), Stop.maxSteps(50));
    assertClose(last.residualNorm(), 3.481829e-3, 1e-5);
    assertClose(distance(solver, last, HaarTest::x), 2.524595e-2, 1e-5);
  }

  @ParameterizedTest
  @CsvSource({
    "6, 1e-2, 3.615579e-2, 1.281902e-1, 1.428493e-1, 2.994752e-2",
    "9, 1e-3, 7.080210e-3, 2.923789e-2, 3.457195e-2, 2.919609e-3",
    "12, 1e-4, 1.494821e-3, 6.378677e-3, 7.648679e-3, 3.039473e-4"
  })
  void theGeneralisedRule(
      int level, double delta, double alpha, double arcangeli, double squared, double morozov) {
    Discretization solver = FIRST.haar(level, HaarTest::primitive);
    DoubleUnaryOperator x = t -> Math.sin(Math.PI * t / 2);
    double[] b =
        withSines(times(4 / Math.PI / Math.PI, solver.sample(x)), delta * Math.sqrt(1 << level));
    Noise noise = Noise.perSample(delta);
    Solution pick = solver.solve(b, Stop.generalizedDiscrepancy(noise, 1, 0.5, 1));
    assertClose(pick.iterate().get(Quantity.ALPHA), alpha, 1e-5);
    assertClose(distance(solver, pick, x), arcangeli, 1e-5);
    assertThat(distance(solver, pick, x) / Math.pow(delta, 2.0 / 3)).isBetween(2.7, 3.0);
    assertClose(
        distance(solver, solver.solve(b, Stop.generalizedDiscrepancy(noise, 2, 2, 1)), x),
        squared,
        1e-5);
    assertClose(distance(solver, solver.solve(b, Stop.discrepancy(noise, 1.5)), x), morozov, 1e-5);
    if (level == 9) {
      Solver halving =
          solver.method(
              a -> KrylovReduction.of(a, 32, small -> Tikhonov.of(small).range(1, 1e-9, 0.5)));
      assertThat(halving.solve(b, Stop.generalizedDiscrepancy(noise, 1, 0.5, 1)).index())
          .isEqualTo(8 + 1);
      assertClose(distance(solver, halving.solve(b, Stop.maxSteps(9)), x), 1.644993e-2, 1e-5);
    }
  }
}
