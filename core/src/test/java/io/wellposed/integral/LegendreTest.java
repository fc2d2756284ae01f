package io.wellposed.integral;

import static io.wellposed.testing.Fixtures.assertClose;
import static io.wellposed.testing.Fixtures.norm;
import static io.wellposed.testing.Fixtures.plus;
import static io.wellposed.testing.Fixtures.tabulate;
import static io.wellposed.testing.Fixtures.vector;
import static io.wellposed.testing.Signals.sines;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.wellposed.Bounds;
import io.wellposed.Iterate;
import io.wellposed.Noise;
import io.wellposed.Quantity;
import io.wellposed.Solution;
import io.wellposed.StopReason;
import io.wellposed.iterative.BoundedLeastSquares;
import io.wellposed.operator.LinearOperators;
import io.wellposed.spectral.Tikhonov;
import io.wellposed.stop.Stop;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LegendreTest {
  private record Case(
      IntegralEquation equation, double end, DoubleUnaryOperator f, DoubleUnaryOperator g) {
    double[] trapezoid() {
      return tabulate(101, i -> end * i / 100);
    }

    Quadrature rule(Discretization solver) {
      int count = solver.points().length;
      return count == 101
          ? Quadrature.ofSamples(trapezoid(), new Interval(0, end))
          : Quadrature.gauss(count, 0, end);
    }

    double distance(Discretization solver, Solution solution) {
      DoubleUnaryOperator found = solver.function(solution.x());
      return Math.sqrt(
          rule(solver).integrate(t -> Math.pow(found.applyAsDouble(t) - f.applyAsDouble(t), 2)));
    }

    double[] noisy(Discretization solver, double delta) {
      double[] e = sines(solver.points().length);
      return plus(
          solver.sample(g),
          delta / norm(LinearOperators.diagonal(rule(solver).rootWeights()).apply(e)),
          e);
    }
  }

  private static final List<Case> CASES =
      List.of(
          new Case(
              IntegralEquation.of((s, t) -> Math.exp(s * s * t), 0, 1),
              1,
              Math::exp,
              s -> Math.expm1(s * s + 1) / (s * s + 1)),
          new Case(
              IntegralEquation.of((s, t) -> Math.cos(s * s + 3 * t + 1), 0, Math.PI / 2),
              Math.PI / 2,
              t -> Math.sin(3 * t + 1),
              s -> Math.cos(s * s + 2) / 6 - Math.PI / 4 * Math.sin(s * s)));

  private static Discretization discretize(Case problem, int method, int size) {
    return method == 1
        ? problem.equation.collocation(size)
        : problem.equation.moments(size, problem.trapezoid());
  }

  @Test
  void gaussIsExactUpToItsDegree() {
    for (int count : new int[] {1, 2, 7, 64, 301}) {
      assertClose(
          Quadrature.gauss(count, 0, 1).integrate(t -> Math.pow(t, 2 * count - 1)),
          0.5 / count,
          1e-12);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "2, 0, 2, 1e-10, 1.500611e-2",
    "2, 0, 3, 1e-10, 6.905567e-4",
    "2, 0, 5, 1e-10, 8.833913e-4",
    "2, 0, 10, 1e-10, 8.910291e-4",
    "2, 1, 3, 1e-8, 1.279853e-4",
    "1, 0, 10, 1e-6, 8.556167e-4",
    "1, 0, 100, 1e-6, 8.556167e-4",
    "1, 0, 30, 1e-9, 4.161375e-5",
    "1, 1, 30, 1e-8, 1.856241e-8"
  })
  void exactData(int method, int index, int size, double alpha, double error) {
    Case problem = CASES.get(index);
    Discretization solver =
        discretize(problem, method, size).method(a -> Tikhonov.of(a).alpha(alpha));
    assertClose(problem.distance(solver, solver.solve(problem.g)), error, 1e-4);
  }

  @Test
  void gaussNodesLiftThePlateauOfTheMoments() {
    Case problem = CASES.get(0);
    Discretization solver = problem.equation.moments(10).method(a -> Tikhonov.of(a).alpha(1e-10));
    assertClose(problem.distance(solver, solver.solve(problem.g)), 6.988337e-6, 1e-4);
  }

  @ParameterizedTest
  @CsvSource({
    "2, 0, 3, 1, 3.128594e-7, 5.035244e-2", "2, 0, 3, 1.5, 4.529535e-5, 1.847804e-2",
        "2, 0, 3, 2, 2.995444e-4, 1.437405e-2", "2, 0, 3, Infinity, 3.566732e-4, 1.474827e-2",
    "2, 1, 3, 1, 1.050664e-6, 1.800027e-4", "2, 1, 3, 1.5, 1.021052e-4, 3.296587e-4",
        "2, 1, 3, 2, 6.076081e-4, 1.266215e-3", "2, 1, 3, Infinity, 7.542226e-4, 1.543593e-3",
    "1, 0, 30, 1, 2.133747e-8, 5.530522e-1", "1, 0, 30, 1.5, 7.000507e-6, 2.101499e-2",
        "1, 0, 30, 2, 7.191366e-5, 1.381450e-2", "1, 0, 30, Infinity, 8.505071e-5, 1.353436e-2"
  })
  void theDampedRule(int method, int index, int size, double eta, double alpha, double error) {
    Case problem = CASES.get(index);
    Discretization solver = discretize(problem, method, size);
    Solution pick =
        solver.solve(problem.noisy(solver, 1e-3), Stop.dampedDiscrepancy(Noise.norm(1e-3), eta));
    assertThat(pick.reason()).isEqualTo(StopReason.RULE_MET);
    assertClose(pick.iterate().get(Quantity.ALPHA), alpha, 1e-5);
    assertClose(problem.distance(solver, pick), error, 1e-5);
  }

  @Test
  void theDampedFunctionAndItsDerivatives() {
    Discretization solver = discretize(CASES.get(0), 2, 3);
    Iterate any = solver.solve(CASES.get(0).noisy(solver, 1e-3), Stop.maxSteps(1)).iterate();
    DoubleUnaryOperator phi =
        alpha ->
            Math.pow(any.at(alpha).residualNorm(), 2)
                + Math.pow(alpha, 1.5) * Math.pow(any.at(alpha).solutionNorm(), 2)
                - 1e-6;
    double[] near = tabulate(3, i -> phi.applyAsDouble(1e-4 + (i - 1) * 1e-7));
    assertClose(near[1], 2.284947e-6, 1e-5);
    assertClose((near[2] - near[0]) / 2e-7, 4.949058e-2, 1e-5);
    assertClose((near[2] - 2 * near[1] + near[0]) / 1e-14, 254.2878, 1e-5);
  }

  /** The norm of sin s on [0, 2] is the root of 1 - sin(4) / 4. */
  @Test
  void normsMeanTheSameAtEveryResolution() {
    IntegralEquation equation = IntegralEquation.of((s, t) -> Math.exp(-s * t), 0, 1).dataOn(0, 2);
    double[] scattered = new Random(1).doubles(2000, 0, 2).toArray();
    for (Discretization solver :
        List.of(
            equation.collocation(12),
            equation.collocation(40),
            equation.samples(scattered, 8),
            equation.haar(8))) {
      Iterate start = solver.solve(Math::sin, Stop.maxSteps(0)).iterate();
      assertClose(start.residualNorm(), Math.sqrt(1 - Math.sin(4) / 4), 1e-3);
      assertClose(start.noiseNorm(Noise.perSample(0.1)), 0.1 * Math.sqrt(2), 1e-3);
      Solution fit = solver.solve(s -> -Math.expm1(-s) / s, Stop.discrepancy(Noise.norm(3e-3)));
      assertClose(fit.iterate().solutionNorm(), 1, 0.01);
      assertClose(solver.function(fit.x()).applyAsDouble(0.5), 1, 0.03);
    }
  }

  @Test
  void kinksAndAbelsSingularityAreIntegratedExactly() {
    Discretization green = IntegralEquation.of(Math::min, 0, 1).collocation(16);
    double[] x =
        green.solve(s -> Math.sin(Math.PI * s / 2) * 4 / Math.PI / Math.PI, Stop.convergence()).x();
    assertClose(green.function(x).applyAsDouble(0.3), Math.sin(0.15 * Math.PI), 1e-9);
    Discretization abel =
        IntegralEquation.volterra((s, t) -> 1 / Math.sqrt(s - t), 0, 2)
            .samples(vector(2, 0, 1, 0.5, 1, 1.5), 3);
    assertClose(
        abel.function(abel.solve(s -> 4.0 / 3 * Math.pow(s, 1.5), Stop.convergence()).x())
            .applyAsDouble(1.7),
        1.7,
        1e-9);
    Discretization second =
        IntegralEquation.of((s, t) -> s * t, 0, 1).plusMultiple(s -> 1).collocation(5);
    assertClose(second.function(second.solve(s -> 4 * s / 3).x()).applyAsDouble(0.7), 0.7, 1e-12);
  }

  @Test
  void theSecondKindOnFewSamplesAndMomentsOnMany() {
    Discretization second =
        IntegralEquation.of((s, t) -> s * t, 0, 1)
            .plusMultiple(s -> 1)
            .samples(tabulate(11, i -> i / 10.0));
    assertClose(second.function(second.solve(s -> 4 * s / 3).x()).applyAsDouble(0.55), 0.55, 1e-10);
    Discretization many =
        CASES.get(0).equation.moments(3, tabulate(20_000, i -> (i + 0.5) / 20_000));
    assertThat(many.operator().columns()).isLessThan(200);
    assertClose(
        many.function(many.solve(CASES.get(0).g, Stop.convergence()).x()).applyAsDouble(0.5),
        Math.exp(0.5),
        1e-3);
  }

  @Test
  void badInputNamesThePoint() {
    IntegralEquation holed = IntegralEquation.of((s, t) -> s == 0.25 ? Double.NaN : 1, 0, 1);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> holed.samples(vector(0.25)))
        .withMessageContainingAll("kernel at (0.25, ", "NaN");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> holed.samples(vector(0.5)).solve(s -> 1 / (s - 0.5)))
        .withMessageContaining("data at 0.5");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> holed.samples(vector(0.5, 1.5)))
        .withMessageContaining("1.5 lies outside [0.0, 1.0]");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> holed.collocation(2).function(new double[2]).applyAsDouble(-1))
        .withMessageContaining("outside");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> holed.dataOn(1, 1))
        .withMessageContaining("[1.0, 1.0]");
  }

  @Test
  void cellsIntegrateAbelsKernelExactly() {
    double[] points = {0.1, 0.25, 0.2501, 0.6, 1};
    Discretization cells =
        IntegralEquation.volterra((s, t) -> 1 / Math.sqrt(s - t), 0, 1).cells(points, 4);
    double[] step = {0, 0.5, 0.5, 0.5};
    double[] residual = new double[points.length];
    cells.model().residual(step, cells.sample(s -> 2 * Math.sqrt(Math.max(0, s - 0.25))), residual);
    assertThat(residual).containsExactly(new double[points.length], within(1e-9));
    assertThat(cells.function(step).applyAsDouble(0.2)).isZero();
    assertThat(cells.function(step).applyAsDouble(1)).isEqualTo(1);
  }

  @Test
  void boundsOnCellsHoldForTheFunction() {
    double[] points = IntStream.rangeClosed(0, 40).mapToDouble(i -> i / 40.0).toArray();
    Discretization cells =
        IntegralEquation.of((s, t) -> Math.exp(-Math.abs(s - t)), 0, 1)
            .cells(points, 10)
            .method(a -> BoundedLeastSquares.of(a, Bounds.nonnegative()).alpha(0));
    // The data of an f that is 1 up to 0.5, and 0 from there.
    DoubleUnaryOperator g =
        s -> s < 0.5 ? 2 - Math.exp(-s) - Math.exp(s - 0.5) : Math.exp(0.5 - s) - Math.exp(-s);
    DoubleUnaryOperator f =
        cells.function(cells.solve(s -> g.applyAsDouble(s) + 1e-6 * Math.sin(1e4 * s)).x());
    for (double t = 0.05; t < 1; t += 0.1) {
      assertThat(f.applyAsDouble(t)).isNotNegative().isCloseTo(t < 0.5 ? 1 : 0, within(1e-2));
    }
  }
}
