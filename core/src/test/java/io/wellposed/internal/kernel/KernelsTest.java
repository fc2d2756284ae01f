package io.wellposed.internal.kernel;

import static io.wellposed.testing.Fixtures.assertClose;
import static io.wellposed.testing.Fixtures.gaussian;
import static io.wellposed.testing.Fixtures.norm;
import static io.wellposed.testing.Fixtures.plus;
import static io.wellposed.testing.Fixtures.tabulate;
import static io.wellposed.testing.Fixtures.times;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Both sets of kernels against plain sums, at sizes that fit no vector. */
class KernelsTest {
  private static List<Kernels> both() throws ReflectiveOperationException {
    Kernels vector = KernelChoice.loadVector();
    assertThat(vector.lanes()).isGreaterThan(1);
    return List.of(vector, new ScalarKernels());
  }

  @Test
  void dotProducts() throws ReflectiveOperationException {
    for (Kernels kernels : both()) {
      for (int n = 0; n <= 100; n++) {
        double[] x = gaussian(n + 3, 1);
        double[] y = gaussian(n + 3, 2);
        assertThat(kernels.dot(x, y, 1, n + 1))
            .isCloseTo(
                IntStream.rangeClosed(1, n).mapToDouble(i -> x[i] * y[i]).sum(), within(1e-13));
      }
    }
  }

  /** Blocks of 300 entries stand in for the several arrays of a matrix beyond 2^31 entries. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 7, 8, 9, 15, 17, 31, 63, 65, 257, 515})
  void denseProducts(int columns) throws ReflectiveOperationException {
    for (Kernels kernels : both()) {
      for (int rows : List.of(1, 3, 4, 5, 11, 37)) {
        for (int blockEntries : List.of(300, 1 << 20)) {
          check(new DenseRows(rows, columns, false, blockEntries, kernels));
          check(new DenseRows(rows, columns, true, blockEntries, kernels));
        }
      }
    }
  }

  /** The tolerance also shows that entries of 32 bits are summed in 64. */
  private static void check(DenseRows a) {
    double[] drawn = gaussian(a.rows * a.columns, 3);
    double[] entries = tabulate(drawn.length, k -> a.single ? (float) drawn[k] : drawn[k]);
    double[] x = gaussian(a.columns, 4);
    double[] r = gaussian(a.rows, 5);
    double[] expectedY = new double[a.rows];
    double[] expectedZ = new double[a.columns];
    double[] expectedS = new double[a.columns];
    for (int k = 0; k < entries.length; k++) {
      a.set(k / a.columns, k % a.columns, drawn[k]);
      expectedY[k / a.columns] += entries[k] * x[k % a.columns];
    }
    for (int k = 0; k < entries.length; k++) {
      expectedZ[k % a.columns] += entries[k] * expectedY[k / a.columns];
      expectedS[k % a.columns] += entries[k] * r[k / a.columns];
    }
    double[] y = new double[a.rows];
    double[] z = new double[a.columns];
    double[] s = new double[a.columns];
    new Products(a).sweepTwo(x, y, z, r, s);
    assertClose(y, expectedY, 1e-12);
    assertClose(z, expectedZ, 1e-12);
    assertClose(s, expectedS, 1e-12);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-300, 1e-170, 1e-140, 1, 1e170, 1e300})
  void normsNeitherOverflowNorUnderflow(double scale) {
    double[] x = times(scale, gaussian(2037, 1));
    double[] y = times(scale, gaussian(2037, 2));
    assertClose(Vectors.norm(x), norm(x), 1e-14);
    assertClose(Vectors.distance(x, y), norm(plus(x, -1, y)), 1e-14);
    assertClose(Vectors.hypot(3 * scale, 4 * scale), 5 * scale, 1e-15);
  }

  @Test
  void filtersInPlace() throws ReflectiveOperationException {
    for (Kernels kernels : both()) {
      for (int count : List.of(1, 31, 33, 101)) {
        double[] before = gaussian(count + 9 + Kernels.FILTER_BLOCK, 1);
        double[] grid = before.clone();
        kernels.weightedSum(
            grid, 0, new int[] {9, 0, 2}, new double[] {0.5, -1, 3}, grid, 0, count);
        assertClose(
            Arrays.copyOf(grid, count),
            tabulate(count, i -> 0.5 * before[i + 9] - before[i] + 3 * before[i + 2]),
            1e-15);
      }
    }
  }

  @Test
  void butterfliesAreFourierTransformsOfLengthFour() throws ReflectiveOperationException {
    double[] in = gaussian(128, 1);
    double[] twiddles =
        tabulate(6, k -> k % 2 == 0 ? Math.cos(k / 2.0 + 1) : Math.sin((k + 1) / 2.0));
    double[] expected = new double[128];
    for (int out = 0; out < 64; out++) {
      for (int at = out % 16; at < 64; at += 16) {
        double angle = Math.floorDiv(out, 16) * (1 - Math.PI / 2 * Math.floorDiv(at, 16));
        expected[out] += in[at] * Math.cos(angle) - in[64 + at] * Math.sin(angle);
        expected[64 + out] += in[at] * Math.sin(angle) + in[64 + at] * Math.cos(angle);
      }
    }
    for (Kernels kernels : both()) {
      double[] out = new double[128];
      kernels.butterfly(in, 0, 16, out, 0, 16, 64, twiddles);
      assertClose(out, expected, 1e-14);
    }
  }
}
