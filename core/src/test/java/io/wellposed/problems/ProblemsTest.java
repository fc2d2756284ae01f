package io.wellposed.problems;

import static io.wellposed.testing.Fixtures.assertClose;
import static io.wellposed.testing.Fixtures.norm;
import static io.wellposed.testing.Fixtures.plus;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.wellposed.operator.Matrix;
import io.wellposed.operator.SparseMatrix;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ojalgo.matrix.decomposition.SingularValue;
import org.ojalgo.matrix.store.RawStore;

class ProblemsTest {
  private static TestProblem named(String name, int variant) {
    return switch (name) {
      case "shaw" -> Problems.shaw(32);
      case "phillips" -> Problems.phillips(32);
      case "baart" -> Problems.baart(32);
      case "deriv2" -> Problems.deriv2(32, variant);
      case "foxgood" -> Problems.foxgood(32);
      case "gravity" -> Problems.gravity(32, variant);
      case "heat" -> Problems.heat(32, variant);
      case "wing" -> Problems.wing(32);
      case "ilaplace" -> Problems.inverseLaplace(32, variant);
      case "ilaplace100" -> Problems.inverseLaplace(100);
      case "spikes" -> Problems.spikes(32);
      default -> Problems.blur(32);
    };
  }

  /** The figures come from an independent NumPy implementation. */
  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          shaw, 0, 3.6928676, 2.9933281, 0.058992138, 5.646736, 13.187358, 1.3751011e-09, 0.0001892773, 0.96256408, 3.2885261, 0.0e+00
          phillips, 0, 10.049604, 5.8001506, 2.4148453, 2.9936006, 15.273306, 0.74520556, 0.63677486, 0.10646874, 1.7667134, 3.9e-03
          baart, 0, 3.2899068, 3.2280827, 0.00023167091, 1.2528109, 2.8969488, 0.071149268, 0.086009568, 0.25156678, 0.459365, 3.0e-04
          deriv2, 1, 0.10528451, 0.10123984, 0.003972457, 0.57727979, 0.04598473, -0.00031789144, -0.0020980835, 0.052480581, -0.0079737342, 2.1e-15
          deriv2, 2, 0.10528451, 0.10123984, 0.003972457, 1.7872516, 0.15436007, -0.00031789144, -0.0020980835, 0.23788872, -0.029064401, 8.1e-05
          deriv2, 3, 0.10528451, 0.10123984, 0.003972457, 0.28853415, 0.02902716, -0.00031789144, -0.0020980835, 0.052480581, -0.0057870433, 8.1e-04
          foxgood, 0, 0.8163969, 0.8107482, 0.00024591766, 3.2655876, 2.5308741, 0.00069053397, 0.0050271632, 0.296875, 0.3696362, 1.4e-04
          gravity, 1, 8.2125398, 6.4603965, 0.75031926, 4.472136, 26.459356, 0.5, 0.45653765, 1.2816777, 6.6126938, 0.0e+00
          gravity, 2, 8.2125398, 6.4603965, 0.75031926, 7.4685168, 47.200375, 0.5, 0.45653765, 1.8181818, 9.9077056, 0.0e+00
          gravity, 3, 8.2125398, 6.4603965, 0.75031926, 8.0622577, 47.920042, 0.5, 0.45653765, 2, 10.628802, 0.0e+00
          heat, 1, 0.44448681, 0.35827137, 0.0633694, 1.37746, 0.26311563, 5.0792939e-07, 0.016455751, 0.0011275794, 0.077862724, 0.0e+00
          heat, 5, 2.8529679, 0.8664023, 0.63087896, 1.37746, 0.9288267, 0.47598863, 0.071039574, 0.0011275794, 0.055598306, 0.0e+00
          wing, 0, 0.44822431, 0.44695912, 3.5665386e-07, 0.55901699, 0.1461815, 0.00048827939, 0.0024393117, 0, 0.027141681, 6.1e-02
          ilaplace, 1, 1.5014158, 1.3338944, 0.038845527, 1.7185779, 2.1189787, 0.11261056, 0.1700334, 0.025246611, 0.27586207, 3.1e-06
          ilaplace, 2, 1.5014158, 1.3338944, 0.038845527, 5.1381432, 2.1523157, 0.11261056, 0.1700334, 0.97475339, 0.044137931, 1.4e-06
          ilaplace, 3, 1.5014158, 1.3338944, 0.038845527, 4.5546009, 4.0703122, 0.11261056, 0.1700334, 1.3669027, 0.041986141, 1.7e-06
          ilaplace, 4, 1.5014158, 1.3338944, 0.038845527, 5.1961524, 1.7821357, 0.11261056, 0.1700334, 1, 0.00061774532, 3.9e-02
          spikes, 0, 4.8226573, 4.302127, 0.085342555, 27.946377, 51.517997, 0.68631016, 0.49590818, 9, 14.289111, 0.0e+00
          blur, 0, 13.015723, 0.99562828, 0.97826284, 36.523965, 31.232421, 0.32480601, 0.0054826878, 0, 0, 0.0e+00
          ilaplace100, 1, 2.7439771, 2.3748979, 0.13642016, 2.3235298, 4.1454114, 0.036866864, 0.12306136, 0.3105138, 0.66666667, 7.3e-15
          """)
  void figures(
      String name,
      int variant,
      double frobenius,
      double sigma1,
      double sigma5,
      double solutionNorm,
      double dataNorm,
      double a11,
      double a53,
      double x10,
      double b10,
      double mismatch) {
    TestProblem problem = named(name, variant);
    Matrix a = problem.operator();
    double[][] entries = a.toArray();
    assertClose(
        norm(Arrays.stream(entries).flatMapToDouble(Arrays::stream).toArray()), frobenius, 1e-7);
    SingularValue<Double> svd = SingularValue.R064.make(a.rows(), a.columns());
    svd.computeValuesOnly(RawStore.wrap(entries));
    assertClose(svd.getSingularValues().doubleValue(0), sigma1, 1e-7);
    assertClose(svd.getSingularValues().doubleValue(4), sigma5, name.equals("wing") ? 1e-6 : 1e-7);
    assertClose(norm(problem.solution()), solutionNorm, 1e-7);
    assertClose(norm(problem.data()), dataNorm, 1e-7);
    assertClose(a.get(0, 0), a11, 1e-7);
    assertClose(a.get(4, 2), a53, 1e-7);
    assertClose(problem.solution()[9], x10, 1e-7);
    assertClose(problem.data()[9], b10, 1e-7);
    assertThat(norm(plus(problem.data(), -1, problem.consistent().data())) / dataNorm)
        .isCloseTo(mismatch, within(0.05 * mismatch + 1e-13));
  }

  @Test
  void theImageAndTheSpikes() {
    double[] image = Problems.blur(32).solution();
    assertThat(
            IntStream.range(0, 5).mapToLong(v -> Arrays.stream(image).filter(p -> p == v).count()))
        .containsExactly(773L, 84L, 80L, 66L, 21L);
    double[] spikes = Problems.spikes(32).solution();
    assertThat(IntStream.rangeClosed(1, 32).filter(j -> spikes[j - 1] > 1))
        .containsExactly(3, 10, 16, 22, 29);
  }

  @Test
  void aLargeLaplaceProblemStaysAccurate() {
    TestProblem problem = Problems.inverseLaplace(400);
    assertClose(problem.consistent().data(), problem.data(), 1e-9);
  }

  @Test
  void thePhantom() {
    TestProblem problem = Problems.tomography(50, 180);
    SparseMatrix a = (SparseMatrix) problem.operator();
    assertThat(a.rows()).isEqualTo(12780);
    assertThat(a.entryCount() / (12780 * 2500.0)).isCloseTo(0.0179, within(5e-5));
    assertClose(a.norm(), 93.21862, 1e-6);
    assertClose(norm(problem.solution()), 12.320714, 1e-7);
    assertClose(norm(problem.data()), 655.4696, 1e-6);
  }

  @Test
  void noiseHasTheStatedLevelAndFollowsItsSeed() {
    TestProblem problem = Problems.shaw(32);
    assertClose(
        norm(plus(problem.noisyData(0.02), -1, problem.data())),
        0.02 * norm(problem.data()),
        1e-12);
    assertThat(problem.noisyData(0.02, 5))
        .isEqualTo(problem.noisyData(0.02, 5))
        .isNotEqualTo(problem.noisyData(0.02, 6));
  }

  @Test
  void unsuitableSizesAreRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Problems.phillips(30))
        .withMessageContainingAll("multiple of 4", "30");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Problems.gravity(30, 4))
        .withMessageContaining("from 1 to 3");
  }
}
