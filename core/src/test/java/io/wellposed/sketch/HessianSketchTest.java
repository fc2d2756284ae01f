package io.wellposed.sketch;

import static io.wellposed.testing.Fixtures.assertClose;
import static io.wellposed.testing.Fixtures.gaussian;
import static io.wellposed.testing.Fixtures.iterates;
import static io.wellposed.testing.Fixtures.norm;
import static io.wellposed.testing.Fixtures.pData;
import static io.wellposed.testing.Fixtures.pSolution;
import static io.wellposed.testing.Fixtures.plus;
import static io.wellposed.testing.Fixtures.tabulate;
import static io.wellposed.testing.Fixtures.times;
import static io.wellposed.testing.Fixtures.vector;
import static io.wellposed.testing.Fixtures.withSineNoise;
import static io.wellposed.testing.Signals.error;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.wellposed.Iterate;
import io.wellposed.Noise;
import io.wellposed.Quantity;
import io.wellposed.Solution;
import io.wellposed.Solver;
import io.wellposed.StopReason;
import io.wellposed.operator.DenseMatrix;
import io.wellposed.operator.LinearOperator;
import io.wellposed.operator.LinearOperators;
import io.wellposed.operator.Matrix;
import io.wellposed.operator.SparseMatrix;
import io.wellposed.operator.Wavelet;
import io.wellposed.problems.TestProblem;
import io.wellposed.spectral.Tikhonov;
import io.wellposed.stop.Stop;
import io.wellposed.testing.Fixtures;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class HessianSketchTest {
  private static final double ALPHA = 1e-4;

  private static TestProblem decay(int n, int d) {
    return TestProblem.of(
        DenseMatrix.of(n, d, (i, j) -> Math.exp(-10 * Math.abs((i + 0.5) / n - (j + 0.5) / d)) / d),
        tabulate(
            d,
            j ->
                Math.sin(Math.PI * (j + 0.5) / d) + (Math.abs((j + 0.5) / d - 0.4) < 0.1 ? 1 : 0)));
  }

  private static double[] noisy(TestProblem problem) {
    return withSineNoise(problem.data(), 0.01);
  }

  private static final TestProblem TALL = decay(600, 200);
  private static final TestProblem WIDE = decay(200, 600);
  private static final double[] TALL_LIMIT =
      Tikhonov.of(TALL.operator()).alpha(ALPHA).solve(noisy(TALL)).x();
  private static final double[] WIDE_LIMIT =
      Tikhonov.of(WIDE.operator()).alpha(ALPHA).solve(noisy(WIDE)).x();

  private static Solver form(String name, HessianSketch solver) {
    return switch (name) {
      case "inexact" -> solver.inexact(0.1);
      case "25 inner" -> solver.primalDual(80, 160, 25);
      case "10 inner" -> solver.primalDual(80, 160, 10);
      case "lsqr" -> solver.lsqr();
      default -> solver;
    };
  }

  @ParameterizedTest
  @CsvSource({
    "exact, SIGN, 4.933010, 0.6339061, 2.058515e-5, 4.891348e-3",
        "25 inner, SIGN, 4.933010, 0.6339061, 2.058515e-5, 4.891348e-3",
    "exact, COUNT, 6.331047, 0.2822460, 1.635814e-5, 5.703658e-3",
        "exact, COSINE, 5.216640, 0.4757056, 2.431624e-5, 5.475131e-3",
    "exact, OSNAP, 5.350465, 0.6079708, 1.625787e-5, 4.390074e-3",
        "inexact, SIGN, 0.5820290, 0.2359850, 4.034646e-5, 5.535466e-3",
    "10 inner, SIGN, 4.930772, 0.6371013, 2.138000e-5, 4.888343e-3",
        "lsqr, SIGN, 6.015593, 0.1960446, 2.79e-9,"
  })
  void exactChecks(
      String name, Sketch kind, double first, double fifth, double twentieth, Double dual) {
    double tolerance = name.equals("inexact") ? 1e-3 : 1e-5;
    List<Iterate> steps =
        iterates(
            form(
                name,
                Portable.on(TALL.operator(), kind, 80)
                    .alpha(ALPHA)
                    .statisticalDimension(20.9058527)),
            noisy(TALL),
            20);
    assertClose(error(steps.get(1).x(), TALL_LIMIT), first, tolerance);
    assertClose(error(steps.get(5).x(), TALL_LIMIT), fifth, tolerance);
    assertClose(error(steps.get(20).x(), TALL_LIMIT), twentieth, dual == null ? 0.01 : tolerance);
    if (dual != null) {
      Solver wide =
          form(
              name,
              Portable.on(WIDE.operator(), kind, 80).alpha(ALPHA).statisticalDimension(11.7550393));
      assertClose(
          error(wide.solve(noisy(WIDE), Stop.maxSteps(5)).x(), WIDE_LIMIT), dual, tolerance);
    }
  }

  @Test
  void theRoughSolveAndTheEstimateOfTheDimension() {
    Sketched sketch = Portable.on(TALL.operator(), Sketch.SIGN, 80).ofRows.ofSize(80);
    double[] g = TALL.operator().applyAdjoint(noisy(TALL));
    assertClose(norm(sketch.solveRoughly(ALPHA, g, 2, () -> false)), 13.4497326, 1e-7);
    assertClose(norm(sketch.solveRoughly(ALPHA, g, 0.1, () -> false)), 19.6798928, 1e-7);
    AtomicInteger seen = new AtomicInteger();
    assertClose(
        norm(sketch.solveRoughly(ALPHA, g, 0, () -> seen.getAndIncrement() == 4)),
        25.4691691,
        1e-7);
    assertClose(sketch.dimension(ALPHA), 19.297362, 1e-7);
    Portable stream = new Portable(12347);
    double[][] probes = {stream.signs(200), stream.signs(200)};
    assertClose(sketch.estimateDimension(ALPHA, probes, 1e-10), 14.4097, 1e-5);
    assertClose(sketch.estimateDimension(ALPHA, probes, 0.5), 17.14, 0.01);
  }

  @ParameterizedTest
  @CsvSource({
    "1000, 100, 300, 30, 3.457457e-2, 5.988764e-4, 4.660234e-5, 0.3387009, 0.1115547, 0.1094119",
    "100, 1000, 300, 30, 1.373029e-6, 2.586103e-6, 2.549972e-6, 0.3055685, 0.1191667, 0.1220307",
    "400, 400, 100, 15, 2.735505e-6, 1.203000e-5, 1.427202e-5, 0.5577562, 0.1947039, 0.1016351"
  })
  void theHybridForms(
      int n,
      int d,
      int size,
      int last,
      double a1,
      double a3,
      double a,
      double e1,
      double e3,
      double e) {
    TestProblem problem = decay(n, d);
    HessianSketch solver = Portable.on(problem.operator(), Sketch.SIGN, size);
    List<Iterate> steps =
        iterates(n == d ? solver.primalDual(100, 250, 25) : solver, noisy(problem), last);
    int[] at = {1, 3, steps.size() - 1};
    for (int k = 0; k < 3; k++) {
      assertClose(steps.get(at[k]).get(Quantity.ALPHA), vector(a1, a3, a)[k], 1e-3);
      assertClose(problem.relativeError(steps.get(at[k]).x()), vector(e1, e3, e)[k], 1e-4);
    }
    if (n > d) {
      assertClose(
          Steering.Hybrid.floor(solver.ofRows.ofSize(size), noisy(problem)), 1.729816e-5, 1e-3);
    }
    HessianSketch untuned = HessianSketch.of(problem.operator());
    Solution found = (n == d ? untuned.primalDual(100, 250, 25) : untuned).solve(noisy(problem));
    assertThat(found.reason()).isEqualTo(StopReason.CONVERGED);
    assertThat(found.steps()).isLessThanOrEqualTo(30);
    assertThat(problem.relativeError(found.x())).isLessThan(1.5 * e);
  }

  @ParameterizedTest
  @EnumSource(Sketch.class)
  void everyKindSolvesEveryShapeUntuned(Sketch kind) {
    for (TestProblem problem : List.of(decay(400, 30), decay(30, 400), decay(40, 40))) {
      Matrix a = problem.operator();
      LinearOperator free = LinearOperator.of(a.rows(), a.columns(), a::apply, a::applyAdjoint);
      double[] prior = gaussian(a.columns(), 1);
      double[] weights = tabulate(a.rows(), i -> 1 + i % 3);
      for (double alpha : vector(0, 1e-6)) {
        double[] plain = Tikhonov.of(a).alpha(alpha).solve(noisy(problem)).x();
        double[] general =
            Tikhonov.of(a).alpha(alpha).prior(prior).weights(weights).solve(noisy(problem)).x();
        HessianSketch stored = HessianSketch.of(a).sketch(kind).alpha(alpha);
        HessianSketch other =
            HessianSketch.of(free).sketch(kind).alpha(alpha).prior(prior).weights(weights);
        for (Solver solver :
            a.rows() < a.columns()
                ? List.of(stored, other)
                : List.of(stored, stored.lsqr(), other, other.lsqr())) {
          Solution solution = solver.solve(noisy(problem));
          assertThat(solution.reason()).isEqualTo(StopReason.CONVERGED);
          assertThat(solution.steps()).isLessThan(80);
          assertClose(
              solution.x(),
              solver.equals(stored)
                      || (solver instanceof SketchedLsqr it && it.origin().equals(stored))
                  ? plain
                  : general,
              1e-9);
        }
      }
    }
  }

  /**
   * Each of the first rows is alone in its column, so a collision in a CountSketch loses a
   * direction.
   */
  @Test
  void aBadSketchIsDetectedAndEnlarged() {
    DenseMatrix a = DenseMatrix.of(600, 30, (i, j) -> i == j ? 1 + j : 0);
    double[] b = gaussian(600, 1);
    HessianSketch count = HessianSketch.of(a).sketch(Sketch.COUNT);
    for (Solver solver :
        List.of(
            count.alpha(0),
            count.alpha(1e-12),
            count.alpha(0).lsqr(),
            count.sketchSize(2).alpha(0))) {
      Solution solution = solver.solve(b);
      assertThat(solution.reason()).isEqualTo(StopReason.CONVERGED);
      assertClose(solution.x(), tabulate(30, j -> b[j] / (1 + j)), 1e-9);
      assertThat(solution.iterate().get(HessianSketch.SKETCH_SIZE)).isGreaterThan(4 * 30 + 16);
    }
  }

  @Test
  void aLostDirectionIsFoundHoweverSmallAndUnderAnyRule() {
    DenseMatrix a = DenseMatrix.of(600, 30, (i, j) -> i != j ? 0 : i == 0 ? 1 : 1e-7);
    double[] x = tabulate(30, j -> 1 + j);
    assertClose(
        HessianSketch.of(a)
            .sketch(Sketch.COUNT)
            .alpha(0)
            .solve(a.apply(x), Stop.tolerance(1e-10))
            .x(),
        x,
        1e-8);
  }

  @Test
  void aTinyAlphaOnASingularMatrixAndAStartAtATinyScale() {
    assertClose(
        HessianSketch.of(DenseMatrix.of(2, 3, (i, j) -> 1)).alpha(1e-20).solve(vector(1, 0)).x(),
        tabulate(3, j -> 1.0 / 6),
        1e-12);
    Solver solver =
        HessianSketch.of(LinearOperators.scaled(1e-30, Fixtures.P))
            .alpha(0)
            .prior(vector(1, 1))
            .lsqr();
    assertClose(solver.solve(times(1e-30, pData())).x(), pSolution(), 1e-12);
  }

  @Test
  void tooLowADimensionDivergesAndIsMended() {
    Solution solution =
        HessianSketch.of(TALL.operator())
            .alpha(ALPHA)
            .sketchSize(40)
            .statisticalDimension(1)
            .solve(noisy(TALL));
    assertThat(solution.iterate().get(HessianSketch.SKETCH_SIZE)).isGreaterThan(40);
    assertClose(solution.x(), TALL_LIMIT, 1e-9);
  }

  /** The singular values fall evenly over eight decades. */
  @Test
  void theStepsDoNotDependOnTheCondition() {
    DenseMatrix a =
        DenseMatrix.copyOf(
            LinearOperators.product(
                gaussian(2000, 40, 1),
                LinearOperators.diagonal(tabulate(40, j -> Math.pow(1e-8, j / 39.0))),
                Wavelet.HAAR.transform(40, 1)));
    double[] x = gaussian(40, 2);
    HessianSketch solver = HessianSketch.of(a).alpha(0);
    for (Solver each : List.of(solver, solver.lsqr())) {
      Solution solution = each.solve(a.apply(x));
      assertThat(solution.reason()).isEqualTo(StopReason.CONVERGED);
      assertThat(solution.steps()).isLessThan(100);
      assertClose(solution.x(), x, 1e-6);
    }
  }

  @Test
  void oneSketchServesAllDataAndAlphas() {
    Matrix a = decay(400, 30).operator();
    AtomicInteger products = new AtomicInteger();
    HessianSketch solver =
        HessianSketch.of(
            LinearOperator.of(
                400,
                30,
                (x, y) -> {
                  products.incrementAndGet();
                  a.apply(x, y);
                },
                a::applyAdjoint));
    solver.solve(gaussian(400, 1), Stop.maxSteps(0));
    assertThat(products.getAndSet(0)).isGreaterThan(30);
    solver.alpha(0.1).solve(gaussian(400, 2), Stop.maxSteps(5));
    assertThat(products.get()).isEqualTo(1 + 5 + 1);
  }

  @Test
  void blocksOfRowsAddUpToTheSketch() {
    for (Sketch kind : List.of(Sketch.GAUSSIAN, Sketch.SIGN, Sketch.COUNT, Sketch.OSNAP)) {
      RowSketch sketch = new RowSketch(kind, 400, 3);
      DenseMatrix a = gaussian(900, 1, 1);
      SparseMatrix.Builder lower = SparseMatrix.builder(600, 1);
      IntStream.range(0, 600).forEach(i -> lower.add(i, 0, a.get(300 + i, 0)));
      double[] first =
          DenseMatrix.of(sketch.apply(DenseMatrix.of(300, 1, a::get), 0)).apply(vector(1));
      double[] sum =
          plus(first, 1, DenseMatrix.of(sketch.apply(lower.build(), 300)).apply(vector(1)));
      assertClose(sum, sketch.columns(0, 900).apply(a.apply(vector(1))), 1e-13);
      // The norm is kept, within four standard deviations.
      assertClose(norm(sum), a.norm(), 4 / Math.sqrt(800));
    }
  }

  @Test
  void whatMakesNoSenseIsRefused() {
    HessianSketch solver = HessianSketch.of(TALL.operator());
    assertThatIllegalArgumentException()
        .isThrownBy(() -> solver.solve(noisy(TALL), Stop.discrepancy(Noise.relative(0.01))))
        .withMessageContainingAll("does not suit m-ihs", "tolerance");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> solver.inexact(0.1).solve(noisy(TALL)))
        .withMessageContaining("positive alpha");
    assertThatIllegalArgumentException()
        .isThrownBy(solver::lsqr)
        .withMessageContaining("fixed alpha");
  }
}
