package io.wellposed.models;

import static io.wellposed.testing.Fixtures.assertClose;
import static io.wellposed.testing.Fixtures.iterates;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.wellposed.Iterate;
import io.wellposed.StopReason;
import io.wellposed.stop.Stop;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The tables of Landweber's thesis, as recomputed independently. */
class PotentialFlowTest {
  private static final Body BODY = Body.quartic();
  private static final Doublets DOUBLETS = new Doublets(BODY, -0.956, 0.956);
  private static final List<Iterate> STEPS =
      iterates(DOUBLETS.solver(t -> 0.328 * BODY.f(t) - 0.00207), DOUBLETS.data(), 49);
  private static final SurfaceSpeed BEST =
      new SurfaceSpeed(BODY, 16, SurfaceSpeed.Variant.INTERPOLATED);
  private static final double[] W = BEST.solver(0.06).solve(BEST.data(), Stop.maxSteps(20)).x();

  private static DoubleUnaryOperator m(int step) {
    return DOUBLETS.interpolation().through(STEPS.get(step - 1).x());
  }

  @ParameterizedTest
  @CsvSource({
    "0, 1243.44, 10.74, -0.053543, -0.053876, -0.047457, -0.049743",
        "-0.2, 996.74, 19.13, -0.070347, -0.070072, -0.071514, -0.075647",
    "-0.4, 274.69, 25.08, -0.116733, -0.115231, -0.121427, -0.115387",
        "-0.6, -735.23, -16.62, -0.175431, -0.175217, -0.168468, -0.163707",
    "-0.7, -1162.80, -53.94, -0.193852, -0.197015, -0.209516, -0.197681",
        "-0.8, -1342.10, -68.96, -0.179387, -0.187254, -0.178558, -0.201993",
    "-0.9, -1045.79, -4.45, -0.054682, -0.057978, -0.027300, -0.059713",
        "-0.956, -567.43, 64.40, 0.203393, 0.226191, 0.172985, 0.239208"
  })
  void pressures(
      double x,
      double first,
      double fourth,
      double pressure,
      double truth,
      double karman,
      double kaplan) {
    assertThat(1e6 * DOUBLETS.streamFunction(m(1), x)).isCloseTo(first, within(0.05));
    assertThat(1e6 * DOUBLETS.streamFunction(m(4), x)).isCloseTo(fourth, within(0.05));
    assertThat(DOUBLETS.pressure(m(4), x)).isCloseTo(pressure, within(1e-5));
    assertThat(DOUBLETS.pressure(m(50), x)).isCloseTo(truth, within(3.5e-4));
    assertThat(1 - Math.pow(BEST.speed(W).applyAsDouble(x), 2)).isCloseTo(truth, within(1e-6));
    assertThat(new Doublets(BODY, -0.98, 0.98).pressureFromSources(14).applyAsDouble(x))
        .isCloseTo(karman, within(1e-4));
    Doublets foci = new Doublets(BODY, -0.96, 0.96);
    assertThat(foci.pressure(foci.harmonics(9), x)).isCloseTo(kaplan, within(1e-4));
  }

  @ParameterizedTest
  @CsvSource({
    "THESIS, 0.068580 0.070312 0.059873 0.044530 0.025886 0.005937 -0.011829 -0.022642, 0.533903 0.928683 1.062425 1.094678 1.086831 1.064734 1.042239 1.028406",
    "SUBTRACTED, 0.077269 0.070976 0.059845 0.044348 0.025546 0.005549 -0.012065 -0.022668, 0.5443294 0.9275274 1.0622543 1.0945196 1.0863723 1.0641759 1.0419664 1.0285186"
  })
  void surfaceSpeeds(SurfaceSpeed.Variant variant, String errors, String speeds) {
    SurfaceSpeed method = new SurfaceSpeed(BODY, 16, variant);
    List<Iterate> steps = iterates(method.solver(0.06), method.data(), 4);
    for (int i = 0; i < 8; i++) {
      assertThat(steps.get(0).residual()[i])
          .isCloseTo(Double.parseDouble(errors.split(" ", -1)[i]), within(1e-6));
      assertThat(method.speed(steps.get(4).x()).applyAsDouble(method.nodes[i]))
          .isCloseTo(Double.parseDouble(speeds.split(" ", -1)[i]), within(1e-6));
    }
  }

  @Test
  void theSpheroidAndTheAddedMass() {
    assertThat(BEST.addedMass(W)).isCloseTo(0.066613, within(1e-6));
    double k = Body.addedMass(5);
    assertThat(k).isCloseTo(0.059121171, within(1e-9));
    Doublets doublets = new Doublets(Body.spheroid(5), -Math.sqrt(0.96), Math.sqrt(0.96));
    DoubleUnaryOperator exact = t -> (1 + k) * (0.96 - t * t) / 100 / Math.pow(0.96, 1.5);
    assertThat(doublets.streamFunction(exact, 0.4)).isCloseTo(0, within(1e-12));
    assertThat(doublets.pressure(exact, 0)).isCloseTo(-0.121737655, within(1e-9));
    SurfaceSpeed method = new SurfaceSpeed(Body.spheroid(5), 16, SurfaceSpeed.Variant.SUBTRACTED);
    assertThat(method.solver(k).solve(method.data(), Stop.maxSteps(0)).residualNorm())
        .isLessThan(1e-12);
  }

  @Test
  void theEndOfTheDoublets() {
    Nose nose = new Nose(0.08, -0.24, 0.32);
    assertClose(0.08 / nose.depth(), 3.648180, 1e-6);
    assertClose(nose.strength(), 2.235e-5, 3e-4);
    DoubleUnaryOperator first = DOUBLETS.firstApproximation(0.059, 0.000088, 0.000088);
    assertClose((first.applyAsDouble(0) - 0.000088) / (BODY.f(0) - BODY.f(0.956)), 0.328256, 1e-5);
  }

  @Test
  void aFineGridMakesTheSubtractedFormDiverge() {
    SurfaceSpeed method = new SurfaceSpeed(BODY, 64, SurfaceSpeed.Variant.SUBTRACTED);
    assertThat(method.solver(0.06).solve(method.data(), Stop.convergence()).reason())
        .isEqualTo(StopReason.DIVERGED);
  }
}
