package io.wellposed.internal.linalg;

import static io.wellposed.testing.Fixtures.assertClose;
import static io.wellposed.testing.Fixtures.gaussian;
import static io.wellposed.testing.Fixtures.tabulate;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PeriodogramTest {
  @ParameterizedTest
  @ValueSource(ints = {2, 3, 4, 5, 33, 64, 132, 313, 422, 2944})
  void equalsTheDefinition(int n) {
    double[] signal = gaussian(n, n);
    double[] expected =
        tabulate(
            n / 2,
            j -> {
              double real = 0;
              double imaginary = 0;
              for (int i = 0; i < n; i++) {
                real += signal[i] * Math.cos(2 * Math.PI * (j + 1) * i / n);
                imaginary += signal[i] * Math.sin(2 * Math.PI * (j + 1) * i / n);
              }
              return real * real + imaginary * imaginary;
            });
    assertClose(new Periodogram(n).of(signal), expected, 1e-10);
  }
}
