package io.wellposed.internal.linalg;

import static io.wellposed.testing.Fixtures.assertClose;
import static io.wellposed.testing.Fixtures.tabulate;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FourierTest {
  /** An impulse at the origin has the transform 1. */
  @ParameterizedTest
  @CsvSource({"1, 131072", "1, 100003", "512, 512", "300, 500"})
  void anInterruptNeitherSpoilsALongTransformNorIsLost(int rows, int columns) {
    double[] z = new double[2 * rows * columns];
    z[0] = 1;
    Fourier fourier = new Fourier(rows, columns);
    Thread.currentThread().interrupt();
    fourier.forward(z);
    assertThat(Thread.interrupted()).isTrue();
    assertClose(z, tabulate(z.length, i -> 1 - i % 2), 1e-10);
  }
}
