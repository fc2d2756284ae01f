package io.wellposed.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class ControlLoopTest {
  private static double meanOverOpenDoor(double[] values) {
    return Arrays.stream(values, 300, 500).average().orElseThrow();
  }

  /** Feedback of 2 W/K and a loss of 1 W/K leave a third of a flux of -20 W as an offset. */
  @Test
  void theEstimateRemovesTheOffsetThatFeedbackAloneLeaves() {
    ControlLoop plain = ControlLoop.withFeedbackOnly();
    assertThat(meanOverOpenDoor(plain.temperature)).isCloseTo(40 - 20.0 / 3, within(0.05));
    ControlLoop loop = ControlLoop.withEstimator();
    assertThat(meanOverOpenDoor(loop.temperature)).isCloseTo(40, within(0.05));
    assertThat(meanOverOpenDoor(loop.estimated)).isCloseTo(-20, within(0.05));
    assertThat(loop.deviation()).isLessThan(plain.deviation() / 4);
  }
}
