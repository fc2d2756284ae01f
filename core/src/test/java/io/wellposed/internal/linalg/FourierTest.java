package io.wellposed.internal.linalg;

import static io.wellposed.testing.Fixtures.assertClose;
import static io.wellposed.testing.Fixtures.gaussian;
import static io.wellposed.testing.Fixtures.tabulate;
import static io.wellposed.testing.Fixtures.times;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class FourierTest {
  /** Every short length, each kind of radix, half-empty panels, and primes beyond the radices. */
  static IntStream lengths() {
    return IntStream.concat(
        IntStream.rangeClosed(1, 70), IntStream.of(106, 127, 243, 256, 512, 625, 1001, 1009, 2209));
  }

  private static double[] plainSums(double[] z, int rows, int columns) {
    int n = rows * columns;
    double[] cos = tabulate(n, k -> Math.cos(2 * Math.PI * k / n));
    double[] sin = tabulate(n, k -> Math.sin(2 * Math.PI * k / n));
    double[] sums = new double[2 * n];
    for (int k = 0; k < n; k++) {
      for (int j = 0; j < n; j++) {
        int turn = ((j / columns) * (k / columns) * columns + (j % columns) * k * rows) % n;
        sums[2 * k] += z[2 * j] * cos[turn] + z[2 * j + 1] * sin[turn];
        sums[2 * k + 1] += z[2 * j + 1] * cos[turn] - z[2 * j] * sin[turn];
      }
    }
    return sums;
  }

  @ParameterizedTest
  @MethodSource("lengths")
  void signalsAgreeWithPlainSums(int n) {
    double[] z = gaussian(2 * n, n);
    Fourier fourier = new Fourier(1, n);
    fourier.forward(tabulate(2 * n, j -> Double.NaN)); // This must leave no trace in the scratch.
    assertClose(fourier.forward(z.clone()), plainSums(z, 1, n), 1e-14);
    assertClose(fourier.backward(plainSums(z, 1, n)), times(n, z), 1e-14);

    double[] x = gaussian(n, n);
    RealFourier real = new RealFourier(n);
    double[] work = Arrays.copyOf(x, real.newArray().length);
    real.forward(work);
    int kept = 2 * (n / 2 + 1);
    assertClose(
        Arrays.copyOf(work, kept), Arrays.copyOf(plainSums(Fourier.complex(x), 1, n), kept), 1e-14);
    real.inverse(work);
    assertClose(Arrays.copyOf(work, n), x, 1e-14);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 6, 17, 53, 64, 106, 243})
  void cosinesAgreeWithPlainSums(int n) {
    double[] x = gaussian(n, n);
    double[] sums = new double[n];
    for (int k = 0; k < n; k++) {
      for (int j = 0; j < n; j++) {
        double angle = Math.PI * (k * (2 * j + 1) % (4 * n)) / (2 * n);
        sums[k] += Math.sqrt((k == 0 ? 1.0 : 2.0) / n) * x[j] * Math.cos(angle);
      }
    }
    Cosines cosines = new Cosines(n);
    assertClose(cosines.forward(x.clone()), sums, 1e-14);
    assertClose(cosines.inverse(sums), x, 1e-14);
  }

  @ParameterizedTest
  @CsvSource({"7, 1", "2, 3", "53, 6", "16, 59"})
  void imagesAgreeWithPlainSums(int rows, int columns) {
    double[] z = gaussian(2 * rows * columns, 1);
    assertClose(new Fourier(rows, columns).forward(z.clone()), plainSums(z, rows, columns), 1e-14);
  }

  @ParameterizedTest
  @ValueSource(ints = {1000, 1009})
  void threadsCanShareAPlan(int n) {
    Fourier fourier = new Fourier(1, n);
    IntFunction<double[]> transform = seed -> fourier.forward(gaussian(2 * n, seed));
    assertThat(IntStream.range(0, 200).parallel().mapToObj(transform).toArray())
        .isEqualTo(IntStream.range(0, 200).mapToObj(transform).toArray());
  }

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
