package io.wellposed.spectral;

import static io.wellposed.testing.Fixtures.assertClose;
import static io.wellposed.testing.Fixtures.gaussian;
import static io.wellposed.testing.Fixtures.norm;
import static io.wellposed.testing.Fixtures.plus;
import static io.wellposed.testing.Fixtures.tabulate;
import static io.wellposed.testing.Fixtures.vector;
import static io.wellposed.testing.Fixtures.withSineNoise;
import static io.wellposed.testing.Signals.error;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.wellposed.Noise;
import io.wellposed.Solution;
import io.wellposed.Solver;
import io.wellposed.StopReason;
import io.wellposed.iterative.KrylovReduction;
import io.wellposed.iterative.Landweber;
import io.wellposed.iterative.Lsqr;
import io.wellposed.operator.Boundary;
import io.wellposed.operator.DenseMatrix;
import io.wellposed.operator.LinearOperator;
import io.wellposed.operator.LinearOperators;
import io.wellposed.operator.Wavelet;
import io.wellposed.stop.APriori;
import io.wellposed.stop.Stop;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The checks on Klann and Ramlau's problems, and what any filter gets from the shared path. */
class FilterTest {
  private static final DenseMatrix A =
      DenseMatrix.of(128, 128, (i, j) -> j < i ? 1 / 128.0 : j == i ? 1 / 256.0 : 0);
  private static final double[] X = tabulate(128, i -> i < 64 ? -1 : 1);
  private static final double[] B = withSineNoise(A.apply(X), 0.05);
  private static final double DELTA = 0.05 * norm(A.apply(X));
  private static final Shrinkage SHRINKAGE =
      Shrinkage.of(Wavelet.DAUBECHIES_2, Noise.norm(DELTA)).unit(1);
  private static final Filtered FILTERED = Filtered.of(A, Filter.fractional(1));

  @ParameterizedTest
  @CsvSource({
    "1, 0.2289194, 0.1715984, 0.2391173",
    "0.6, 0.3223619, 0.1508254, 0.2271445",
    "0.3, 1.854599, 0.1194747, 0.2999179"
  })
  void fractionalTikhonov(double gamma, double error, double residual, double smoothed) {
    Solver solver = FILTERED.filter(Filter.fractional(gamma)).alpha(1e-3);
    assertClose(error(solver.solve(B).x(), X), error, 1e-6);
    assertClose(solver.solve(B).residualNorm(), residual, 1e-6);
    assertClose(error(SHRINKAGE.before(solver).solve(B).x(), X), smoothed, 1e-6);
  }

  @ParameterizedTest
  @CsvSource({
    "1, 0.2426308, 159, 0.2571733",
    "0.6, 0.2550564, 82, 0.2666280",
    "0.3, 1.412844, 32, 0.8387883"
  })
  void fractionalLandweber(double gamma, double after200, int steps, double error) {
    Solver solver = FractionalLandweber.of(A, gamma).stepSize(2);
    assertClose(error(solver.solve(B, Stop.maxSteps(200)).x(), X), after200, 1e-6);
    Solution fit = solver.solve(B, Stop.discrepancy(Noise.norm(DELTA), 1.1));
    assertThat(fit.index()).isEqualTo(steps);
    assertClose(error(fit.x(), X), error, 1e-6);
  }

  @Test
  void aLongStepAgreesWithLandwebersRecurrence() {
    for (int steps : new int[] {6, 7}) {
      assertClose(
          FractionalLandweber.of(A, 1).stepSize(4.5).solve(B, Stop.maxSteps(steps)).x(),
          Landweber.of(A).stepSize(4.5).solve(B, Stop.maxSteps(steps)).x(),
          1e-12);
    }
    assertThatIllegalArgumentException()
        .isThrownBy(() -> FractionalLandweber.of(A, 1).stepSize(5).solve(B))
        .withMessageContaining("between 0.0 and 4.93");
  }

  @Test
  void shrinkage() {
    ToDoubleFunction<Shrinkage> left = it -> norm(plus(it.apply(B), -1, A.apply(X))) / DELTA;
    assertClose(left.applyAsDouble(SHRINKAGE), 0.4025332, 1e-6);
    assertClose(left.applyAsDouble(SHRINKAGE.soft()), 0.7010282, 1e-6);
    assertClose(left.applyAsDouble(SHRINKAGE.threshold(0.074519709).soft()), 0.7010282, 1e-6);
    assertClose(left.applyAsDouble(SHRINKAGE.threshold(0).keeping(32)), 0.4643120, 1e-6);
  }

  @ParameterizedTest
  @CsvSource({"20, 46.672895", "100, 50.849859", "400, 50.882715"})
  void theBinomialSeries(int terms, double norm) {
    LinearOperator shifted =
        LinearOperators.sum(
            LinearOperators.product(LinearOperators.transpose(A), A),
            LinearOperators.scaled(0.01, LinearOperators.identity(128)));
    LinearOperator power =
        LinearOperators.power(shifted, -0.6, 0.01 + Math.pow(0.63661178, 2) / 2, terms);
    assertClose(norm(power.apply(tabulate(128, i -> 1))), norm, 1e-6);
  }

  @ParameterizedTest
  @CsvSource({"10, 0.04", "20, 0.019", "40, 0.008"})
  void theKrylovReductionApproachesTheFilter(int steps, double distance) {
    Function<LinearOperator, Solver> method =
        a -> Filtered.of(a, Filter.fractional(0.6)).alpha(0.01);
    double[] reduced = KrylovReduction.of(A, steps, method).solve(B).x();
    assertClose(error(reduced, method.apply(A).solve(B).x()), distance, 0.13);
  }

  @Test
  void aPrioriRules() {
    assertThat(APriori.landweberSteps(1e-3, 2, 1)).isEqualTo(81);
    assertClose(APriori.alpha(1e-3, 2), 0.01, 1e-12);
    assertClose(APriori.alphaAfterShrinkage(Math.exp(-4), 0.5, 1, 0.5), 2 * Math.exp(-4), 1e-12);
    assertClose(APriori.alphaAfterShrinkage(Math.exp(-4), 0.5, 1, 1), 4 * Math.exp(-8), 1e-12);
    assertThat(APriori.waveletCoefficients(Math.exp(-4), 0.5)).isEqualTo(32);
  }

  @ParameterizedTest
  @CsvSource({
    "1, false, 26, 0.3609082",
    "0.4, false, 21, 0.6518147",
    "1, true, 29, 0.3642825",
    "0.4, true, 24, 0.3806566",
    "0.3, true, 22, 0.3975681"
  })
  void periodicConvolution(double gamma, boolean smooths, int k, double error) {
    int n = 256;
    double[] kernel =
        tabulate(
            n,
            i ->
                IntStream.rangeClosed(1 - n / 2, n / 2)
                    .mapToDouble(
                        j ->
                            Math.cos(2 * Math.PI * j * (i - n / 2.0) / n)
                                / (1 + Math.pow(Math.PI * j / 8, 2))
                                / n)
                    .sum());
    LinearOperator a = LinearOperators.convolution(kernel, n, Boundary.PERIODIC);
    double[] x = tabulate(n, i -> Math.abs((i + 0.5) / 16 - 8) < 0.5 ? 1 : 0);
    double[] b = withSineNoise(a.apply(x), 0.05);
    Noise noise = Noise.norm(0.097119092);
    Solver path = Filtered.of(a, Filter.fractional(gamma)).range(1, 1e-9, 0.8);
    Solver solver = smooths ? Shrinkage.of(Wavelet.SYMLET_4, noise).unit(1).before(path) : path;
    Solution pick = smooths ? solver.solve(b) : solver.solve(b, Stop.discrepancy(noise, 1.1));
    assertThat(pick.index()).isEqualTo(k + 1);
    assertClose(error(solver.solve(b, Stop.maxSteps(k + 1)).x(), x), error, 1e-6);
    if (smooths) {
      assertClose(pick.iterate().get(Shrinkage.DISTANCE) / 0.097119092, 1.088379, 1e-6);
    }
  }

  @Test
  void structuredOperatorsAreDecomposedLikeTheirEntries() {
    LinearOperator periodic =
        LinearOperators.convolution(gaussian(3, 4, 1).toArray(), 6, 9, Boundary.PERIODIC);
    for (LinearOperator a :
        List.of(
            periodic,
            LinearOperators.convolution(vector(1, 1), 8, Boundary.PERIODIC),
            LinearOperators.kronecker(gaussian(5, 3, 2), gaussian(4, 6, 3)),
            LinearOperators.kronecker(LinearOperators.identity(2), periodic))) {
      double[] b = gaussian(a.rows(), 4);
      for (double alpha : vector(0, 0.3)) {
        Solution dense = Tikhonov.of(DenseMatrix.copyOf(a)).alpha(alpha).solve(b);
        Solution structured = Tikhonov.of(a).alpha(alpha).solve(b);
        assertClose(structured.x(), dense.x(), 1e-11);
        assertThat(structured.residualNorm()).isCloseTo(dense.residualNorm(), within(1e-11));
      }
    }
  }

  /** On a diagonal matrix, x is the factor times b / s. */
  @Test
  void aFilterOfTheUsersOwn() {
    LinearOperator a = LinearOperators.diagonal(vector(2, 0.5));
    Filtered showalter = Filtered.of(a, (s, alpha) -> -Math.expm1(-s * s / alpha));
    assertClose(
        showalter.alpha(1).solve(vector(2, 1)).x(),
        vector(1 - Math.exp(-4), 2 - 2 * Math.exp(-0.25)),
        1e-14);
    assertClose(
        showalter.solve(vector(2, 1), Stop.discrepancy(Noise.norm(0.5), 1)).residualNorm(),
        0.5,
        1e-7);
    assertThatThrownBy(
            () -> showalter.filter((s, alpha) -> Double.NaN).alpha(1).solve(vector(2, 1)))
        .hasMessageContainingAll("filter gives NaN", "2.0");
  }

  @Test
  void parametersAreRefusedWithTheirRange() {
    for (double bad : vector(0, 1.5, Double.NaN)) {
      for (Runnable call :
          List.<Runnable>of(
              () -> Filter.fractional(bad),
              () -> Filter.weighted(bad),
              () -> FractionalLandweber.of(A, bad))) {
        assertThatIllegalArgumentException()
            .isThrownBy(call::run)
            .withMessageContaining("above 0.0 and at most 1.0, but is " + bad);
      }
    }
  }

  @Test
  void tooSmallAKrylovSpaceIsNoConvergence() {
    LinearOperator a = LinearOperators.diagonal(tabulate(30, i -> i + 1));
    assertThat(KrylovReduction.of(a, 3, Tikhonov::of).solve(tabulate(30, i -> 1)).reason())
        .isEqualTo(StopReason.LIMIT);
  }

  @Test
  void shrinkageKeepsAFixedAlphaAndRefusesWeights() {
    assertClose(error(SHRINKAGE.before(Lsqr.of(A).alpha(1e-3)).solve(B).x(), X), 0.2391173, 1e-6);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> SHRINKAGE.before(FILTERED.weights(tabulate(128, i -> 2))))
        .withMessageContaining("weights");
  }
}
