package io.wellposed.operator;

import static io.wellposed.testing.Fixtures.assertClose;
import static io.wellposed.testing.Fixtures.gaussian;
import static io.wellposed.testing.Fixtures.tabulate;
import static io.wellposed.testing.Fixtures.times;
import static io.wellposed.testing.Fixtures.vector;

import io.wellposed.testing.Data;
import org.junit.jupiter.api.Test;

class TomographyTest {
  @Test
  void raysSumColumnsThenRowsThenDiagonals() {
    double[] image = vector(1, 2, 4, 8);
    assertClose(
        Tomography.parallelBeam(2, vector(0, 90), 2, 1).apply(image), vector(5, 10, 12, 3), 1e-14);
    assertClose(
        Tomography.parallelBeam(2, vector(45, 135), 1, 1).apply(image),
        times(Math.sqrt(2), vector(9, 6)),
        1e-14);
  }

  /** The stored matrices were made independently, and are rounded to six digits. */
  @Test
  void theGeometriesOfTheMeasuredScansGiveTheirMatrices() {
    double[] x = gaussian(4096, 1);
    SparseMatrix parallel = Tomography.parallelBeam(64, tabulate(46, i -> 720.0 * i / 181), 64, 1);
    assertClose(parallel.apply(x), Data.TOOTH.a().apply(x), 1e-5);

    double pixel = 8 * 0.1483223173;
    SparseMatrix fan =
        Tomography.fanBeam(
            64, tabulate(31, i -> 2.0 * i), 80, 1.4 / pixel, 410.66 / pixel, 143.08 / pixel);
    assertClose(times(pixel, fan.apply(x)), Data.HTC.a().apply(x), 1e-5);
  }
}
