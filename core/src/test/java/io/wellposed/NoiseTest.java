package io.wellposed;

import static io.wellposed.testing.Fixtures.assertClose;
import static io.wellposed.testing.Fixtures.gaussian;
import static io.wellposed.testing.Fixtures.plus;
import static io.wellposed.testing.Fixtures.tabulate;
import static io.wellposed.testing.Fixtures.times;
import static io.wellposed.testing.Fixtures.vector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.wellposed.testing.Data;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class NoiseTest {
  @Test
  void differencesSeeThroughASmoothSignalWithJumps() {
    double[] signal = tabulate(40_000, i -> Math.sin(i / 500.0) + (i % 8000 < 4000 ? 5 : 0));
    double[] b = plus(signal, 0.01, gaussian(40_000, 1));
    assertClose(Noise.fromDifferences().normFor(b), 0.01 * 200, 0.015);
    assertClose(Noise.fromDifferences().normFor(times(1e170, b)), 1e170 * 0.01 * 200, 0.015);
    assertThat(Noise.fromDifferences().normFor(new double[9])).isZero();
  }

  @Test
  void aQuietStretchGivesItsScatterAboutALine() {
    assertClose(Noise.fromQuietStretch(1, 4).normFor(vector(99, 4, 2, 6)), 2 * Math.sqrt(6), 1e-14);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Noise.fromQuietStretch(1, 9).normFor(new double[4]))
        .withMessageContainingAll("9", "4");
  }

  /** The residual of a fit to these data levels off at 3.80. */
  @Test
  void bothAgreeWithTheMeasuredNoiseOfTheRelaxationData() {
    assertClose(Noise.fromDifferences().normFor(Data.NMR.b()), 3.80, 0.05);
    assertClose(Noise.fromQuietStretch(1250, 2500).normFor(Data.NMR.b()), 3.80, 0.05);
  }

  @Test
  void paddingAddsNoNoiseAndHidesNone() {
    double[] b = Arrays.copyOf(times(0.01, gaussian(40_000, 1)), 200_000);
    assertClose(Noise.fromDifferences().normFor(b), 0.01 * 200, 0.015);
  }
}
