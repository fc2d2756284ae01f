package io.wellposed.internal.linalg;

import static io.wellposed.testing.Fixtures.assertClose;
import static io.wellposed.testing.Fixtures.gaussian;
import static io.wellposed.testing.Fixtures.vector;
import static io.wellposed.testing.Signals.sines;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.wellposed.Bounds;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class DenoiserTest {
  @Test
  void anImage() {
    double[] image = sines(256);
    new Denoiser(new Variation(16, 16, 1)).denoise(image, 0.3, 3000);
    assertThat(image[0]).isCloseTo(0.433843, within(1e-5));
    assertThat(image[7 * 16 + 7]).isCloseTo(-0.397262, within(1e-5));
  }

  @Test
  void theExactAndTheIteratedFormAgreeOnASignalWithinBounds() {
    for (int seed = 0; seed < 20; seed++) {
      Bounds bounds = Bounds.between(-0.3, seed % 2 == 0 ? 9 : 0.2);
      double[] exact = gaussian(1 + seed, seed);
      double[] iterated = exact.clone();
      Variation signal = new Variation(1, exact.length, 1);
      new Denoiser(signal, bounds::project, true).denoise(exact, 0.4, 0);
      new Denoiser(signal, bounds::project, false).denoise(iterated, 0.4, 5000);
      assertClose(exact, iterated, 1e-7);
    }
  }

  @Test
  void channelsDoNotTouch() {
    double[] both = gaussian(2 * 12, 1);
    double[] second = Arrays.copyOfRange(both, 12, 24);
    new Denoiser(new Variation(3, 4, 2)).denoise(both, 0.3, 50);
    new Denoiser(new Variation(3, 4, 1)).denoise(second, 0.3, 50);
    assertClose(Arrays.copyOfRange(both, 12, 24), second, 1e-14);
    assertThat(new Variation(2, 2, 1).of(vector(0, 3, 4, 4))).isEqualTo(5 + 1);
  }
}
