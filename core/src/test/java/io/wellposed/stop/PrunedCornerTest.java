package io.wellposed.stop;

import static io.wellposed.testing.Fixtures.vector;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PrunedCornerTest {
  private static OptionalInt corner(double[] residuals, double[] norms) {
    return PrunedCorner.corner(
        IntStream.range(0, norms.length)
            .mapToObj(i -> new LogPoint(Math.log(residuals[i]), Math.log(norms[i])))
            .toList());
  }

  @Test
  void anLHasItsCornerAtTheFourthPoint() {
    assertThat(
            corner(
                vector(100, 10, 1, .5, .45, .43, .42, .41),
                vector(1, 1.1, 1.2, 1.5, 5, 50, 600, 9000)))
        .hasValue(3);
  }

  @Test
  void aConcaveOrShortCurveHasNone() {
    assertThat(corner(vector(10, 9, 5, 1), vector(1, 5, 9, 10))).isEmpty();
    assertThat(corner(vector(10, 1), vector(1, 5))).isEmpty();
    assertThat(corner(vector(), vector())).isEmpty();
  }
}
