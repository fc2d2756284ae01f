package io.wellposed.diagnostics;

import static io.wellposed.testing.Fixtures.assertClose;
import static io.wellposed.testing.Fixtures.gaussian;
import static io.wellposed.testing.Fixtures.identity;
import static io.wellposed.testing.Fixtures.matrix;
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
import io.wellposed.internal.kernel.Vectors;
import io.wellposed.operator.DenseMatrix;
import io.wellposed.operator.LinearOperator;
import io.wellposed.operator.LinearOperators;
import io.wellposed.problems.Problems;
import io.wellposed.problems.TestProblem;
import io.wellposed.spectral.Tikhonov;
import io.wellposed.stop.Stop;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The checks on Diao, Wei and Qiao's problems. Their lambda is the root of alpha. */
class ConditioningTest {
  private static final double H = 1e-3;

  private static Structure structure(String name) {
    return switch (name) {
      case "T1" -> Structure.symmetricToeplitz(5, 5, vector(0, 0, 1 + H, -1, 1));
      case "T2" -> Structure.hankel(6, 6, vector(H, 1, 1, -1, 0, 0, 0, -1, 1, 1, 0));
      case "T3" -> Structure.vandermonde(25, tabulate(10, j -> (j + 1) / 10.0));
      case "T4" -> Structure.cauchy(tabulate(10, i -> i + 1), tabulate(8, j -> -j));
      default -> Structure.symmetricToeplitz(100, 50, tabulate(100, i -> Math.pow(0.99999, i)));
    };
  }

  private static double[] data(String name) {
    return switch (name) {
      case "T1" -> vector(0, H, 2 + 2 * H, H, 0);
      case "T2" -> vector(H, 2, 0, 0, 2, 0);
      case "T3" -> tabulate(25, i -> i % 2 == 0 ? -1 : 1);
      case "T4" -> tabulate(10, i -> i % 2 == 0 ? 1 : -1);
      default -> tabulate(100, i -> 1);
    };
  }

  private static Conditioning of(String name, double lambda) {
    return Conditioning.of(structure(name), data(name), lambda * lambda);
  }

  private static void check(
      ConditionNumbers numbers,
      double normwise,
      double mixed,
      double componentwise,
      double tolerance) {
    assertClose(numbers.normwise(), normwise, tolerance);
    assertClose(numbers.mixed(), mixed, tolerance);
    assertClose(numbers.componentwise(), componentwise, tolerance);
  }

  private static ConditionNumbers sampleBySines(Conditioning conditioning, int count) {
    Jacobian j = (Jacobian) conditioning.jacobian();
    return Estimators.sample(
        j, DenseMatrix.of(count, j.columns(), sines(count * j.columns())).toArray());
  }

  @ParameterizedTest
  @CsvSource({
    "T1, 6.3937e-4, 1004.671, 4.376517, 9814257, 3396.103, 1520.351, 9819163",
    "T1, 4.9988e-4, 1324.139, 4.497120, 1.605574e7, 4476.007, 2003.480, 1.606377e7",
    "T2, 7.5918e-4, 1037.198, 3.499905, 1.157620e7, 2231.015, 784.2677, 1.323049e7",
    "T3, 1.36e-5, 47.11880, 14.17338, 180.5239, 4862215, 55849.59, 494209.3",
    "T3, 5.69, 12.49865, 20.82779, 40.17813, 26.02755, 39.27893, 85.32612",
    "T4, 6.97e-7, 41.63179, 22.50326, 80.68868, 4.549186e7, 8056937, 4.650185e7",
    "T4, 1.722777, 54.14441, 7.257401, 390.5710, 27.42496, 10.46470, 869.7826"
  })
  void structuredAndUnstructured(
      String name,
      double lambda,
      double k,
      double m,
      double c,
      double allK,
      double allM,
      double allC) {
    check(of(name, lambda).exact(), k, m, c, 1e-5);
    check(
        Conditioning.of(structure(name).operator(), data(name), lambda * lambda).exact(),
        allK,
        allM,
        allC,
        1e-5);
  }

  @Test
  void aTinyAlphaALargerMatrixAndSingleComponents() {
    check(of("T4", 2.46e-10).exact(), 35.56646, 27.50063, 40.82707, 1e-3);
    check(of("T5", 2.21).exact(), 2.161325, 2.354226, 2.354901, 1e-5);
    check(
        of("T1", 6.3937e-4).select(matrix(vector(1, 0, 0, 0, 0))).exact(),
        1004.930,
        2.379208,
        2.379208,
        1e-5);
    check(
        of("T1", 6.3937e-4).select(matrix(vector(0, 0, 1, 0, 0))).exact(),
        2.514192e7,
        9814257,
        9814257,
        1e-5);
  }

  @Test
  void thePowerMethodAndHagers() {
    check(of("T1", 6.3937e-4).estimate(), 1004.671, 4.376517, 9814257, 1e-5);
    ConditionNumbers estimate = of("T3", 6.31e-5).estimate();
    assertClose(estimate.mixed(), 13.67967, 1e-5);
    assertClose(estimate.componentwise(), 61.55393, 1e-5);
    assertClose(of("T3", 6.31e-5).exact().mixed(), 14.07949, 1e-5);
  }

  @ParameterizedTest
  @CsvSource({
    "T1, 6.3937e-4, 418.0773, 3.732657, 9167482",
    "T3, 5.69, 19.63082, 4.968189, 16.67743",
    "T4, 1.72, 65.90121, 1.756859, 166.1184"
  })
  void smallSamples(String name, double lambda, double k, double m, double c) {
    check(sampleBySines(of(name, lambda), 3), k, m, c, 1e-5);
  }

  @Test
  void theSecondDerivative() {
    TestProblem problem = Problems.deriv2(64).consistent();
    Conditioning conditioning =
        Conditioning.of(problem.operator(), withSineNoise(problem.data(), 1e-4), 1.7e-3 * 1.7e-3);
    check(conditioning.exact(), 70.62050, 52.69889, 232.1710, 1e-5);
    check(sampleBySines(conditioning, 5), 215.6361, 9.860473, 32.24211, 1e-5);
  }

  @ParameterizedTest
  @CsvSource({"false, 0.1, 62.24183, 114.4921", "true, 0.09, 46.47827, 87.40158"})
  void anImageWithoutAFactorisation(boolean smooth, double lambda, double m, double c) {
    double[][] psf =
        DenseMatrix.of(17, 17, (s, t) -> Math.exp(-0.1 * ((s - 8) * (s - 8) + (t - 8) * (t - 8))))
            .toArray();
    Structure blur = Structure.blur(psf, 32, 32);
    double[] x =
        tabulate(
            1024,
            k -> {
              int row = k / 32;
              double s = (row + 0.5) / 32;
              double t = (k % 32 + 0.5) / 32;
              return 1
                  + Math.sin(Math.PI * s) * t
                  + (s > 0.25 && s < 0.5 && t > 0.25 && t < 0.75 ? 1 : 0);
            });
    Conditioning plain =
        Conditioning.of(blur, withSineNoise(blur.operator().apply(x), 1e-3), lambda * lambda);
    ConditionNumbers numbers =
        sampleBySines(
            (smooth ? plain.penalty(LinearOperators.gradient(32, 32)) : plain).iteratively(1e-10),
            3);
    assertClose(numbers.mixed(), m, 1e-5);
    assertClose(numbers.componentwise(), c, 1e-5);
  }

  @Test
  void everyJacobianAgreesWithDifferencesOfSolutions() {
    List<Function<double[], Structure>> structures =
        List.of(
            a -> Structure.toeplitz(4, 3, a),
            a -> Structure.vandermonde(4, a),
            a -> Structure.cauchy(Arrays.copyOf(a, 4), Arrays.copyOfRange(a, 4, 6)),
            a -> Structure.blur(DenseMatrix.of(2, 3, a).toArray(), 2, 2),
            a ->
                Structure.linear(
                    IntStream.range(0, 6).mapToObj(t -> gaussian(4, 3, t)).toList(), a));
    double[] z = gaussian(10, 7);
    double[] change = gaussian(10, 8);
    for (Function<double[], Structure> structure : structures) {
      Function<double[], double[]> solve =
          at ->
              Tikhonov.of(structure.apply(Arrays.copyOf(at, 6)).operator())
                  .alpha(0.3)
                  .solve(Arrays.copyOfRange(at, 6, 10))
                  .x();
      double[] slope =
          times(
              5e5,
              plus(solve.apply(plus(z, 1e-6, change)), -1, solve.apply(plus(z, -1e-6, change))));
      Conditioning conditioning =
          Conditioning.of(structure.apply(Arrays.copyOf(z, 6)), Arrays.copyOfRange(z, 6, 10), 0.3);
      LinearOperator scaling = LinearOperators.diagonal(tabulate(slope.length, i -> 1 + i));
      for (LinearOperator j :
          List.of(conditioning.jacobian(), conditioning.iteratively(1e-12, scaling).jacobian())) {
        assertClose(j.apply(change), slope, 1e-7);
        assertClose(j.applyAdjoint(slope), DenseMatrix.copyOf(j).applyAdjoint(slope), 1e-10);
      }
    }
  }

  @Test
  void randomDirectionsPredictRandomErrors() {
    Conditioning conditioning = of("T5", 2.21);
    LinearOperator j = conditioning.jacobian();
    double[] z = Structures.join(structure("T5").parameters(), data("T5"));
    double[] ratios =
        tabulate(
            41,
            seed -> {
              double[] change =
                  j.apply(
                      LinearOperators.diagonal(z)
                          .apply(new Random(99 + seed).doubles(z.length, -1, 1).toArray()));
              return Vectors.largest(conditioning.seed(seed).errorBars(3))
                  / Vectors.largest(change);
            });
    Arrays.sort(ratios);
    assertThat(ratios[20]).isBetween(1.0, 4.0);
    assertThat(conditioning.sample(3)).isEqualTo(conditioning.sample(3));
  }

  @Test
  void degenerateCases() {
    Conditioning withZero =
        Conditioning.of(Structure.symmetricToeplitz(2, 2, vector(1, 0)), vector(1, 0), 1);
    check(withZero.exact(), withZero.estimate().normwise(), 1, 1, 1e-3);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Conditioning.of(identity(2), vector(0, 0), 1).exact())
        .withMessageContaining("solution is zero");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Structure.cauchy(vector(1, 2), vector(2)))
        .withMessageContaining("u[1] and v[0]");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Structure.hankel(2, 2, vector(1, 2)))
        .withMessageContaining("3 parameters");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Conditioning.of(matrix(vector(1, 1)), vector(1), 0).exact())
        .withMessageContaining("not unique");
  }

  @Test
  void rulesOnTheWholeCurve() {
    Function<String, Picard> picard = name -> Picard.of(structure(name).operator(), data(name));
    assertClose(Math.sqrt(picard.apply("T2").alphaByQuasiOptimality().value()), 0.0017246, 1e-4);
    assertClose(Math.sqrt(picard.apply("T4").alphaByLCurve().value()), 6.9642e-7, 1e-4);
    assertClose(Math.sqrt(picard.apply("T3").alphaByGcv().value()), 5.68998, 1e-5);
    assertThat(picard.apply("T3").alphaByGcv().isOnBoundary()).isTrue();
    TestProblem shaw = Problems.shaw(64).consistent();
    double[] b = withSineNoise(shaw.data(), 0.01);
    Picard curve = Picard.of(shaw.operator(), b);
    assertClose(Math.sqrt(curve.alphaByGcv().value()), 0.0387835, 1e-4);
    assertClose(Math.sqrt(curve.alphaByQuasiOptimality().value()), 0.113798, 1e-4);
    assertClose(Math.sqrt(curve.alphaByLCurve().value()), 0.0233718, 1e-4);
    assertThat(curve.alphaByLCurve().isOnBoundary()).isFalse();
    Solution fit =
        Tikhonov.of(shaw.operator())
            .solve(b, Stop.discrepancy(Noise.norm(0.01 * norm(shaw.data())), 1));
    assertClose(Math.sqrt(fit.iterate().get(Quantity.ALPHA)), 0.0546769, 1e-4);
  }
}
