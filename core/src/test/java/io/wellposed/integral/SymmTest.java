package io.wellposed.integral;

import static io.wellposed.testing.Fixtures.assertClose;
import static io.wellposed.testing.Fixtures.norm;
import static io.wellposed.testing.Fixtures.tabulate;
import static io.wellposed.testing.Fixtures.vector;
import static io.wellposed.testing.Signals.sines;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.wellposed.Noise;
import io.wellposed.Quantity;
import io.wellposed.Solution;
import io.wellposed.internal.linalg.Fourier;
import io.wellposed.stop.APriori;
import io.wellposed.stop.Stop;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * An ellipse, for which the operator is known, and a density with the coefficients (1 - i sign k) /
 * (2 k^2).
 */
class SymmTest {
  private static final int TOP = 4096;
  static final ClosedCurve ELLIPSE = ellipse(0.5, 0.25);

  static ClosedCurve ellipse(double a, double b) {
    return ClosedCurve.of(t -> a * Math.cos(2 * Math.PI * t), t -> b * Math.sin(2 * Math.PI * t));
  }

  /** Samples in slots from t = 0, with sine noise that counts from t = 1/n. */
  static double[] withNoise(double[] samples, double rms) {
    int n = samples.length;
    double[] e = sines(n);
    return tabulate(n, j -> samples[j] + rms * Math.sqrt(n) / norm(e) * e[(j + n - 1) % n]);
  }

  private static double[] data(int n, double delta) {
    double[] z = new double[2 * n];
    z[0] = Math.log(0.375);
    for (int k = 1; k <= TOP; k++) {
      z[2 * (k % n)] -= (1 + Math.pow(3, -k)) / 2 / Math.pow(k, 3);
      z[2 * (k % n) + 1] += (1 - Math.pow(3, -k)) / 2 / Math.pow(k, 3);
    }
    new Fourier(1, n).backward(z);
    return withNoise(tabulate(n, j -> z[2 * j]), delta);
  }

  private static ClosedCurve measured(int m, double eps) {
    double[] angles = tabulate(m, p -> 2 * Math.PI * p / m);
    double[] turns = tabulate(m, p -> p == 0 ? (double) m * m : (double) p * p);
    return ClosedCurve.through(
        tabulate(m, p -> 0.5 * Math.cos(angles[p]) + eps * Math.cos(turns[p])),
        tabulate(m, p -> 0.25 * Math.sin(angles[p]) + eps * Math.sin(turns[p])),
        tabulate(m, p -> -Math.PI * Math.sin(angles[p]) + m * eps * Math.cos(turns[p])),
        tabulate(m, p -> 0.5 * Math.PI * Math.cos(angles[p]) + m * eps * Math.sin(turns[p])));
  }

  /** The Sobolev distance of complex coefficients from the exact ones. */
  private static double distance(double[] z, double order) {
    double sum = 0;
    for (int k = -TOP; k <= TOP; k++) {
      int at = 2 * (k - Waves.lowest(z.length / 2));
      boolean has = at >= 0 && at < z.length;
      double size = k == 0 ? 1 : 0.5 / k / k;
      sum +=
          Math.pow(Math.max(1, Math.abs(k)), 2 * order)
              * (Math.pow((has ? z[at] : 0) - size, 2)
                  + Math.pow((has ? z[at + 1] : 0) + Integer.signum(k) * size, 2));
    }
    return Math.sqrt(sum);
  }

  private static double distanceOfX(double[] x, double order) {
    return distance(Waves.embedding(x.length).apply(x), order);
  }

  /** These rows show the predicted rates in n, m, delta and eps. */
  @ParameterizedTest
  @CsvSource({
    "33, 21, 0, 0, 1.033914e-2, 4.798089e-2",
    "129, 21, 0, 0, 1.340228e-3, 1.229055e-2",
    "1025, 5, 0, 0, 8.644503e-3,",
    "1025, 9, 0, 0, 2.866788e-4,",
    "39, 21, 1e-4, 0, 8.671962e-3, 4.267485e-2",
    "101, 21, 1e-5, 0, 2.099816e-3, 1.656772e-2",
    "631, 21, 1e-7, 0, 1.298129e-4, 2.580165e-3",
    "631, 21, 1e-4, 0, 3.766189e-2,",
    "1025, 33, 0, 1e-4, 2.918718e-3,",
    "1025, 41, 0, 1e-5, 3.439996e-4,",
    "39, 39, 0, 1e-4, 8.462754e-3,",
    "101, 101, 0, 1e-5, 2.044499e-3,",
    "513, 513, 0, 1e-4, 4.717890e-2,",
    "65, 15, 1e-4, 1e-4, 6.001796e-3, 3.362698e-2"
  })
  void exactChecks(int n, int m, double delta, double eps, double error, Double halfOrder) {
    SymmEquation equation = SymmEquation.of(eps == 0 ? ELLIPSE : measured(m, eps), n).shapeModes(m);
    double[] x = equation.solve(data(n, delta), Stop.convergence()).x();
    assertClose(distanceOfX(x, 0), error, 1e-5);
    if (halfOrder != null) {
      assertClose(distanceOfX(x, 0.5), halfOrder, 1e-5);
    }
    if (n == 65) {
      assertClose(equation.function(x).cosine(1), 2 * 0.5000845, 1e-6);
      assertClose(equation.function(x).sine(1), 2 * 0.5001404, 1e-6);
    }
  }

  @Test
  void evenSizes() {
    double[] z =
        new SymmSystem(8, measured(8, 1e-4).logKernel(8), 64)
            .solve(Waves.coefficients(64).apply(data(64, 1e-4)));
    assertClose(distance(z, 0), 6.065114e-3, 1e-5);
    for (int m : new int[] {15, 64}) {
      assertThat(
              SymmEquation.of(ELLIPSE, 64)
                  .shapeModes(m)
                  .solve(data(64, 1e-4), Stop.convergence())
                  .residualNorm())
          .isLessThan(1e-14);
    }
  }

  @Test
  void theAPrioriSizesGiveThePredictedRate() {
    assertThat(APriori.shapeModes(1e-4, Math.log(3) / 4)).isEqualTo(33);
    for (double delta : vector(1e-4, 1e-5, 1e-6, 1e-7)) {
      int n = APriori.level(delta, 2.5);
      double[] x = SymmEquation.of(ELLIPSE, n).solve(data(n, delta), Stop.convergence()).x();
      assertThat(distanceOfX(x, 0) / Math.pow(delta, 0.6)).isBetween(2.0, 2.2);
      assertThat(distanceOfX(x, 0.5) / Math.pow(delta, 0.4)).isBetween(1.6, 1.75);
    }
  }

  @Test
  void theStreamOverLevels() {
    assertClose(data(7, 0)[0], -1.75627162, 1e-8);
    SymmEquation equation = SymmEquation.of(ELLIPSE, 1025).shapeModes(15);
    Solution pick = equation.solve(data(1025, 1e-4), Stop.discrepancy(Noise.perSample(1e-4), 1.1));
    assertThat(pick.iterate().get(Quantity.LEVEL)).isEqualTo(57);
    assertClose(pick.residualNorm(), 1.082030e-4, 1e-5);
    assertClose(distanceOfX(pick.x(), 0), 3.929235e-3, 1e-5);
  }

  /** On a circle of radius r, the density 1 / (2 pi r) has the potential log r. */
  @Test
  void aCircleAndItsCapacity() {
    SymmEquation equation = SymmEquation.of(ellipse(3, 3), 16);
    assertClose(
        equation.density(equation.solve(t -> Math.log(3)).x()).applyAsDouble(0.3),
        1 / (6 * Math.PI),
        1e-10);
    assertClose(ELLIPSE.capacity(), 0.375, 1e-10);
    for (ClosedCurve curve :
        List.of(
            ellipse(1, 1),
            ellipse(1.5, 0.5),
            ellipse(1.9, 0.1),
            ClosedCurve.through(
                tabulate(16, p -> 1.9 * Math.cos(Math.PI * p / 8)),
                tabulate(16, p -> 0.1 * Math.sin(Math.PI * p / 8))))) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> SymmEquation.of(curve, 5))
          .withMessageContainingAll("capacity 1.0", "rescale");
    }
  }

  @ParameterizedTest
  @CsvSource({"256, 8", "16, 6", "3, 1"})
  void theDefaultRuleKeepsAllOfExactData(int n, int k) {
    Solution solution =
        SymmEquation.of(ellipse(0.3, 0.3), n).solve(t -> 0.5 + Math.cos(2 * Math.PI * k * t));
    assertThat(solution.reason().isSuccess()).isTrue();
    assertClose(FourierSeries.of(solution.x()).cosine(k), -2 * k, 1e-10);
  }

  @Test
  void tooFewModesAreSaid() {
    assertThat(SymmEquation.of(ELLIPSE, 99).warning()).isEmpty();
    assertThat(SymmEquation.of(ELLIPSE, 99).shapeModes(5).warning().orElseThrow())
        .contains("5 modes");
  }

  @Test
  void aSeriesKnowsItsValuesAndNorms() {
    FourierSeries series =
        FourierSeries.through(
            tabulate(8, j -> 1 + 2 * Math.sin(Math.PI * j / 2) + Math.cos(Math.PI * j)));
    assertClose(
        series.applyAsDouble(1.1),
        1 + 2 * Math.sin(0.4 * Math.PI) + Math.cos(0.8 * Math.PI),
        1e-14);
    assertClose(series.values(), vector(2, 2, 2, -2, 2, 2, 2, -2), 1e-15);
    assertClose(series.norm(1), Math.sqrt(1 + 2 * 4 + 16), 1e-15);
  }

  @Test
  void aDegenerateCurveIsRefusedWithThePlace() {
    DoubleUnaryOperator cos = t -> Math.cos(2 * Math.PI * t);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ClosedCurve.of(t -> cos.applyAsDouble(t + 0.016), t -> 0))
        .withMessageContaining("stands still at t = 0.484");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ClosedCurve.of(cos, t -> 0))
        .withMessageContaining("stands still at t = 0.0");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                ClosedCurve.of(
                    cos, t -> 0.1 * cos.applyAsDouble(t) + Math.sin(4 * Math.PI * t + 0.1)))
        .withMessageContaining("meets itself near t = 0.2");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ClosedCurve.of(Math::cos, Math::sin))
        .withMessageContaining("period must be 1");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ClosedCurve.of(cos, t -> t == 0.5 ? Double.NaN : 0))
        .withMessageContaining("y at 0.5");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ClosedCurve.through(vector(0, 1, 1, 0, 0), vector(0, 0, 1, 1, 0)))
        .withMessageContaining("meets itself");
  }
}
