package io.wellposed.operator;

import static io.wellposed.testing.Fixtures.assertClose;
import static io.wellposed.testing.Fixtures.gaussian;
import static io.wellposed.testing.Fixtures.norm;
import static io.wellposed.testing.Fixtures.tabulate;
import static org.assertj.core.api.Assertions.assertThat;

import io.wellposed.testing.Fixtures;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class WaveletTest {
  @ParameterizedTest
  @EnumSource(Wavelet.class)
  void everyLengthIsOrthogonal(Wavelet wavelet) {
    for (int n : new int[] {1, 2, 3, 9, 16, 37, 100}) {
      LinearOperator w = wavelet.transform(n, 1);
      double[] x = gaussian(n, n);
      assertClose(w.applyAdjoint(w.apply(x)), x, 1e-11);
      assertClose(norm(w.apply(x)), norm(x), 1e-11);
    }
  }

  @ParameterizedTest
  @CsvSource({"HAAR, 0", "DAUBECHIES_2, 1", "DAUBECHIES_3, 2", "SYMLET_4, 3"})
  void polynomialsHaveNoDetailsAwayFromTheEnds(Wavelet wavelet, int degree) {
    double[] details = wavelet.transform(64).apply(tabulate(64, i -> Math.pow(i / 64.0, degree)));
    assertThat(norm(Arrays.copyOfRange(details, 32, 60))).isLessThan(1e-11);
  }

  @ParameterizedTest
  @CsvSource({"1e-6, 2444, 7.216319e-5", "1e-5, 1011, 5.809812e-4", "1e-4, 450, 3.317932e-3"})
  void compressionOfAVolterraMatrix(double threshold, int entries, double relativeError) {
    DenseMatrix a = DenseMatrix.of(128, 128, (i, j) -> Math.max(0, i - j) / 128.0 / 128);
    Compression compression = Compression.of(a, Wavelet.DAUBECHIES_3);
    double frobenius = norm(Stream.of(a.toArray()).mapToDouble(Fixtures::norm).toArray());
    assertThat(compression.coefficients(threshold).entryCount()).isEqualTo(entries);
    double error = compression.error(threshold);
    assertClose(error / frobenius, relativeError, 1e-5);
    assertThat(
            LinearOperators.sum(a, LinearOperators.scaled(-1, compression.operator(threshold)))
                .norm())
        .isBetween(error / 6, error);
    double power = compression.thresholdFor(error);
    assertThat(compression.error(power)).isLessThanOrEqualTo(error);
    assertThat(compression.error(2 * power)).isGreaterThan(error);
  }
}
