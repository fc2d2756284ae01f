package io.wellposed.integral;

import static io.wellposed.testing.Fixtures.assertClose;
import static io.wellposed.testing.Fixtures.matrix;
import static io.wellposed.testing.Fixtures.plus;
import static io.wellposed.testing.Fixtures.tabulate;
import static io.wellposed.testing.Fixtures.times;
import static io.wellposed.testing.Fixtures.vector;
import static io.wellposed.testing.Fixtures.withSineNoise;
import static io.wellposed.testing.Signals.error;
import static io.wellposed.testing.Signals.sines;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.wellposed.Noise;
import io.wellposed.Quantity;
import io.wellposed.Solution;
import io.wellposed.Solver;
import io.wellposed.StopReason;
import io.wellposed.internal.kernel.Norms;
import io.wellposed.internal.kernel.Vectors;
import io.wellposed.operator.DenseMatrix;
import io.wellposed.stop.Stop;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The checks on Hamarik and Kangro's problems. */
class SelfRegularizationTest {
  private static final DenseMatrix A =
      DenseMatrix.of(
          128, 128, (i, j) -> (Math.min(i, j) + 0.5) * (127.5 - Math.max(i, j)) / (1 << 21));
  private static final double[] X =
      tabulate(128, i -> (i + 0.5) * (127.5 - i) / (1 << 14) * Math.exp((i + 0.5) / 64));
  private static final double[] B = withSineNoise(A.apply(X), 1e-3);

  private static SelfRegularization method(String name) {
    return switch (name) {
      case "residual" -> SelfRegularization.leastResidual(A, Spaces.boxes());
      case "galerkin" -> SelfRegularization.projection(A, Spaces.boxes(), Spaces.boxes());
      case "collocation" -> SelfRegularization.projection(A, Spaces.boxes(), Spaces.points());
      case "error" -> SelfRegularization.leastError(A, Spaces.boxes());
      default -> SelfRegularization.leastError(A, Spaces.points());
    };
  }

  @ParameterizedTest
  @CsvSource({
    "residual, 16, 1, 5.837589e-4, 0.08058877",
    "galerkin, 8, 1.142704, 6.927591e-4, 0.1382185",
    "collocation, 4, 5.649300, 3.140974e-3, 0.2619985",
    "error, 4, 1.220904, 6.131704e-4, 0.01169110",
    "error at points, 2, 7.885210, 3.569778e-3, 0.1024877"
  })
  void theGeneralMethods(String name, int level, double tau, double residual, double error) {
    Noise noise = Noise.norm(6.110441e-4);
    Solution pick =
        method(name)
            .levels(1, 2, 4, 8, 16, 32, 64)
            .solve(
                B,
                name.equals("residual") ? Stop.discrepancy(noise) : Stop.levelDiscrepancy(noise));
    assertThat(pick.iterate().get(Quantity.LEVEL)).isEqualTo(level);
    assertClose(pick.iterate().get(Quantity.STABILITY), tau, 1e-5);
    assertClose(pick.residualNorm(), residual, 1e-5);
    assertClose(error(pick.x(), X), error, 1e-5);
  }

  private static Solution atEight(String name, double p) {
    return method(name).levels(8).norm(p).solve(B, Stop.convergence());
  }

  @Test
  void otherNormsAndTheConstants() {
    assertClose(atEight("residual", 1.5).residualNorm(), 1.410516e-3, 1e-5);
    assertClose(atEight("residual", 4).residualNorm(), 2.583212e-4, 1e-5);
    assertClose(atEight("residual", Double.POSITIVE_INFINITY).residualNorm(), 1.433711e-4, 1e-5);
    assertClose(Norms.of(atEight("error", 1.5).x(), 1.5), 13.68514, 1e-5);
    assertClose(Norms.of(atEight("error", 2).x(), 2), 6.448409, 1e-5);
    assertClose(Norms.of(atEight("error", 3).x(), 3), 3.096134, 1e-5);
    assertClose(Math.sqrt(atEight("residual", 2).iterate().get(Quantity.GAIN)), 697.6654, 1e-5);
    Solution collocated = method("collocation").levels(8).solve(B, Stop.convergence());
    assertThat(collocated.reason()).isEqualTo(StopReason.UNCONFIRMED);
    assertClose(Math.sqrt(collocated.iterate().get(Quantity.GAIN)), 2051.473, 1e-5);
    assertClose(collocated.iterate().get(Quantity.STABILITY), 4.000237, 1e-5);
  }

  @Test
  void aSingularLevelIsSkipped() {
    Solver solver =
        SelfRegularization.projection(
            matrix(vector(0, 1), vector(1, 0)), Spaces.leading(), Spaces.leading());
    Solution solution = solver.solve(vector(1, 2));
    assertThat(solution.steps()).isOne();
    assertClose(solution.x(), vector(2, 1), 1e-15);
  }

  /** Fresh noise on each level's own points. */
  private static double[] noisy(
      VolterraCollocation solver, int[] levels, DoubleUnaryOperator data, double delta) {
    double[] noise =
        Arrays.stream(levels)
            .mapToObj(n -> sines(solver.levels(n).points().length))
            .flatMapToDouble(e -> Arrays.stream(times(delta / Vectors.largest(e), e)))
            .toArray();
    return plus(solver.levels(levels).sample(data), 1, noise);
  }

  private static double largestError(
      DoubleUnaryOperator found, DoubleUnaryOperator exact, double end) {
    return Vectors.largest(
        tabulate(
            2001, i -> found.applyAsDouble(end * i / 2000) - exact.applyAsDouble(end * i / 2000)));
  }

  @ParameterizedTest
  @CsvSource({
    "10, 1e-4, 20, 6.206007e-3, 3.203687e-4",
    "10, 1e-6, 30, 3.151966e-4, 2.492290e-6",
    "10, 1e-8, 40, 1.015155e-5, 2.448788e-8",
    "10, 1e-10, 50, 1.026704e-7, 3.569357e-10",
    "10, 0, 20, 1.219373e-3, 1.388400e-4",
    "2, 1e-4, 30, 1.376996e-2, 2.681091e-4",
    "2, 1e-5, 60, 2.424359e-2, 3.106166e-5",
    "2, 1e-6, 110, 4.688983e-3, 4.452338e-6",
    "2, 1e-7, 220, 4.655980e-3, 5.354813e-7",
    "2, 0, 40, 9.659015e-4, 7.021070e-5"
  })
  void cordialEquations(double end, double delta, int level, double error, double residual) {
    DoubleUnaryOperator f =
        t -> end == 10 ? 1 / (1 + t * t) : Math.pow(t, 1.5) * Math.pow(2 - t, 2.5);
    DoubleUnaryOperator u =
        t ->
            end == 10
                ? (1 - 3 * t * t) / 2 / Math.pow(1 + t * t, 2)
                : Math.pow(t * (2 - t), 1.5) * (4 - 4.5 * t);
    int[] levels =
        delta == 0
            ? new int[] {level}
            : IntStream.iterate(
                    10, n -> n <= (end == 10 ? 110 : 300), n -> n + (end == 10 ? 5 : 10))
                .toArray();
    VolterraCollocation solver = VolterraCollocation.cordial(-0.5, end).levels(levels);
    Solution pick =
        solver.solve(noisy(solver, levels, f, delta), Stop.levelDiscrepancy(Noise.norm(delta)));
    assertThat(pick.iterate().get(Quantity.LEVEL)).isEqualTo(level);
    assertClose(
        largestError(solver.function(pick.x()), u, end), error, delta == 1e-10 ? 1e-3 : 1e-5);
    assertClose(pick.iterate().residualNorm(), residual, delta == 1e-10 ? 1e-3 : 1e-5);
  }

  @ParameterizedTest
  @CsvSource({
    "1.5, 1e-3, 5, 9.055906e-3, 2.110412e-3",
    "1.5, 1e-5, 108, 1.814043e-3, 2.108231e-5",
    "1.5, 1e-7, 2048, 3.516228e-4, 2.226096e-7",
    "2.5, 1e-4, 6, 1.602127e-3, 2.144238e-4",
    "2.5, 1e-6, 38, 7.090094e-5, 2.141137e-6",
    "1.5, 0, 8, 2.014301e-3, 5.087061e-4",
    "2.5, 0, 8, 6.855048e-4, 5.418214e-5"
  })
  void differentiation(double q, double delta, int level, double error, double residual) {
    int[] levels = delta == 0 ? new int[] {level} : Checked.defaultLevels(4096);
    VolterraCollocation solver = VolterraCollocation.derivative(1).levels(levels);
    Solution pick =
        solver.solve(
            noisy(solver, levels, t -> Math.pow(t, q) / q, delta),
            Stop.levelDiscrepancy(Noise.norm(delta), 2.26 / 2.25));
    assertThat(pick.x()).hasSize(2 * level);
    DoubleUnaryOperator found = solver.function(pick.x());
    double[] points = tabulate(64 * level, i -> (i + 0.5) / 64 / level);
    assertClose(
        Arrays.stream(points)
            .map(t -> Math.abs(found.applyAsDouble(t) - Math.pow(t, q - 1)))
            .average()
            .orElseThrow(),
        error,
        1e-5);
    assertClose(pick.iterate().residualNorm(), residual, 1e-5);
  }

  @Test
  void withoutTheRightBoundTheAnswerIsStillRegularised() {
    VolterraCollocation slope = VolterraCollocation.derivative(1);
    Solution pick =
        slope.solve(
            t -> Math.sin(t) + 1e-5 * Math.sin(1e7 * t * t),
            Stop.levelDiscrepancy(Noise.norm(1e-6)));
    assertThat(pick.reason()).isEqualTo(StopReason.NOISE_LEVEL_OUT_OF_REACH);
    assertThat(largestError(slope.function(pick.x()), Math::cos, 1)).isLessThan(0.01);
    assertThat(slope.solve(Math::sin).reason().isSuccess()).isTrue();
    assertThat(
            VolterraCollocation.cordial(-0.5, 10)
                .solve(t -> 1 / (1 + t * t) + 1e-2 * Math.sin(1e6 * t))
                .residualNorm())
        .isLessThan(0.05);
  }

  @Test
  void generalKernels() {
    // The integral of exp(s - t) t from 0 to s is exp(s) - 1 - s.
    VolterraCollocation lines = VolterraCollocation.splines((s, t) -> Math.exp(s - t), 2).levels(8);
    Solution exact = lines.solve(s -> Math.expm1(s) - s, Stop.convergence());
    assertThat(largestError(lines.function(exact.x()), t -> t, 2)).isLessThan(1e-9);
    assertThat(exact.residualNorm()).isLessThan(1e-10);
    for (double exponent : vector(-0.5, -0.3, 1)) {
      VolterraCollocation powers =
          VolterraCollocation.cordial((s, t) -> 1 + t, exponent, 2).levels(3);
      Solution found =
          powers.solve(s -> s / (exponent + 2) + s * s / (exponent + 3), Stop.convergence());
      assertThat(largestError(powers.function(found.x()), t -> t, 2)).isLessThan(1e-10);
    }
    // The formula is a tight bound on Lebesgue's constant.
    for (VolterraCollocation solver :
        List.of(
            VolterraCollocation.cordial(-0.5, 1),
            VolterraCollocation.cordial((s, t) -> 1, -0.5, 1))) {
      assertThat(1.001 * (1 + solver.levels(10).solve(Math::exp).iterate().get(Quantity.STABILITY)))
          .isBetween(3.45, 3.531);
    }
    assertThatIllegalArgumentException()
        .isThrownBy(() -> VolterraCollocation.splines((s, t) -> 0, 1).levels(2).solve(s -> s))
        .withMessageContaining("singular");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> lines.levels(4, 4))
        .withMessageContaining("level 1 must be above 4");
  }
}
