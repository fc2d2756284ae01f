package io.wellposed;

import static io.wellposed.testing.Fixtures.assertClose;
import static io.wellposed.testing.Fixtures.gaussian;
import static io.wellposed.testing.Fixtures.identity;
import static io.wellposed.testing.Fixtures.norm;
import static io.wellposed.testing.Fixtures.plus;
import static io.wellposed.testing.Fixtures.tabulate;
import static io.wellposed.testing.Fixtures.vector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import io.wellposed.iterative.BoundedLeastSquares;
import io.wellposed.iterative.HybridLsqr;
import io.wellposed.iterative.Landweber;
import io.wellposed.iterative.Lsqr;
import io.wellposed.iterative.NuMethod;
import io.wellposed.operator.DenseMatrix;
import io.wellposed.operator.LinearOperator;
import io.wellposed.problems.Problems;
import io.wellposed.spectral.Tikhonov;
import io.wellposed.stop.Stop;
import io.wellposed.testing.Jvm;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class SessionTest {
  private static final int FRAMES = 10_000;
  private static final double SIGMA = 0.005;
  private static final DenseMatrix BLUR =
      DenseMatrix.of(64, 64, (i, j) -> Math.exp(-Math.abs(i - j) / 6.0) / 12);
  private static final Solver LSQR = Lsqr.of(BLUR);

  private static double[] truth(int frame) {
    return tabulate(
        64, j -> 0.3 + Math.exp(-Math.pow((j - 32 - 10 * Math.sin(frame * Math.PI / 250)) / 8, 2)));
  }

  private static double[] data(int frame) {
    return plus(BLUR.apply(truth(frame)), SIGMA, gaussian(64, frame));
  }

  private record Summary(double early, double late, double worst, double steps) {
    static Summary of(Session session) {
      double[] errors = new double[FRAMES];
      double steps = 0;
      for (int frame = 0; frame < FRAMES; frame++) {
        session.solve(data(frame));
        errors[frame] = norm(plus(session.answer().x(), -1, truth(frame))) / norm(truth(frame));
        steps += session.steps();
      }
      return new Summary(
          Arrays.stream(errors, 0, 500).average().orElseThrow(),
          Arrays.stream(errors, FRAMES - 1000, FRAMES).average().orElseThrow(),
          Arrays.stream(errors).max().orElseThrow(),
          steps / FRAMES);
    }
  }

  static List<StoppingRule> rules() {
    return List.of(
        Stop.guardedDiscrepancy(Noise.perSample(SIGMA)),
        Stop.guardedDiscrepancy(Noise.fromDifferences()),
        Stop.maxSteps(5),
        Stop.automatic());
  }

  @ParameterizedTest
  @MethodSource("rules")
  void theErrorDoesNotDriftOverTenThousandNoisyFrames(StoppingRule rule) {
    Summary cold = Summary.of(new Session(LSQR, rule));
    Summary warm = Summary.of(new Session(LSQR, rule).warmStart(Session.DEFAULT_MEMORY));
    assertThat(warm.late).isLessThan(1.1 * warm.early).isLessThan(cold.late);
    assertThat(warm.worst).isLessThan(cold.worst);
  }

  /** This is the fault that the fading prevents. */
  @Test
  void withoutFadingTheNoisePilesUp() {
    Summary fading =
        Summary.of(new Session(LSQR, Stop.maxSteps(5)).warmStart(Session.DEFAULT_MEMORY));
    Summary piling = Summary.of(new Session(LSQR, Stop.maxSteps(5)).warmStart(1e9));
    assertThat(piling.late).isGreaterThan(2 * fading.late);
  }

  @Test
  void aWarmStartSavesSteps() {
    StoppingRule rule = Stop.guardedDiscrepancy(Noise.perSample(SIGMA));
    assertThat(Summary.of(new Session(LSQR, rule).warmStart(Session.DEFAULT_MEMORY)).steps)
        .isLessThan(0.6 * Summary.of(new Session(LSQR, rule)).steps);
    Session penalized = new Session(Lsqr.of(BLUR).alpha(0.01), Stop.tolerance(1e-8)).warmStart(2);
    penalized.solve(data(0));
    penalized.solve(data(0));
    assertThat(penalized.steps()).isZero();
  }

  /** With A = I and alpha = 1, the answer is the mean of the data and the prior. */
  @Test
  void theLastEstimateFadesTowardsTheSolversPrior() {
    double[] prior = vector(2, 0);
    for (Solver solver :
        List.of(
            Lsqr.of(identity(2)).alpha(1).prior(prior),
            Tikhonov.of(identity(2)).alpha(1).prior(prior),
            BoundedLeastSquares.of(identity(2), Bounds.nonnegative()).alpha(1).prior(prior))) {
      Session session = new Session(solver, Stop.tolerance(1e-12)).lastAsPrior(4);
      session.solve(vector(10, 8));
      Solution first = session.solution();
      assertThat(session.solve(vector(3, 3))).isEqualTo(StopReason.CONVERGED);
      assertClose(session.answer().x(), vector(4, 3), 1e-12);
      assertClose(first.x(), vector(6, 4), 1e-12);
      session.forget();
      session.solve(vector(10, 8));
      assertClose(session.answer().x(), vector(6, 4), 1e-12);
    }
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Session(HybridLsqr.of(BLUR), Stop.maxSteps(1)).lastAsPrior(4))
        .withMessageContainingAll("hybrid", "prior");
  }

  @Test
  void aBadFrameLeavesTheWarmStartAsItWas() {
    Session clean = new Session(LSQR, Stop.maxSteps(2)).warmStart(20);
    Session disturbed = new Session(LSQR, Stop.maxSteps(2)).warmStart(20);
    clean.solve(data(0));
    disturbed.solve(data(0));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> disturbed.solve(tabulate(64, i -> Double.NaN)));
    assertThatIllegalStateException().isThrownBy(disturbed::answer);
    clean.solve(data(1));
    disturbed.solve(data(1));
    assertThat(disturbed.answer().x()).isEqualTo(clean.answer().x());
  }

  @Test
  void aFrameAllocatesNothing() {
    double[][] frames = IntStream.range(0, 50).mapToObj(SessionTest::data).toArray(double[][]::new);
    double[] x = new double[64];
    StoppingRule deadline = Stop.after(Duration.ofSeconds(10));
    for (Session session :
        List.of(
            new Session(LSQR, Stop.guardedDiscrepancy(Noise.fromDifferences()).or(deadline))
                .warmStart(20),
            new Session(LSQR, Stop.discrepancy(Noise.norm(0)).or(Stop.maxSteps(20))),
            new Session(LSQR, Stop.automatic()).warmStart(20),
            new Session(Lsqr.of(BLUR).alpha(0.01), Stop.after(Duration.ZERO)).lastAsPrior(20),
            new Session(Tikhonov.of(BLUR), Tikhonov.of(BLUR).defaultRule()).lastAsPrior(20))) {
      Runnable all =
          () -> {
            for (double[] frame : frames) {
              session.solve(frame);
              session.answer().copyX(x);
            }
          };
      assertThat(Jvm.allocatedWhenWarm(all, 0)).isZero();
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e3, 3.4e38, 1e200})
  void theFrameAfterAGlitchStartsAfresh(double spike) {
    Session session = new Session(LSQR, Stop.maxSteps(5)).warmStart(20);
    session.solve(plus(data(0), spike, tabulate(64, i -> i == 9 ? 1 : 0)));
    session.solve(data(1));
    assertThat(session.answer().x()).isEqualTo(LSQR.solve(data(1), Stop.maxSteps(5)).x());
  }

  /** The truth is 0, so a fit that magnifies the noise is wrong. */
  @Test
  void anIdleFrameIsNotFittedWhenItsNoiseIsUnderstated() {
    double[] b = plus(new double[64], SIGMA, gaussian(64, 1));
    StoppingRule rule = Stop.guardedDiscrepancy(Noise.norm(0.4 * norm(b)));
    Solution idle = Lsqr.of(Problems.shaw(64).operator()).solve(b, rule.or(Stop.maxSteps(40)));
    assertThat(idle.reason()).isEqualTo(StopReason.NOISE_LEVEL_OUT_OF_REACH);
    assertThat(norm(idle.x())).isLessThan(norm(b));
  }

  @Test
  void gcvSeesAWarmStartAsItSeesAnyOtherStart() {
    Landweber method = Landweber.of(BLUR);
    Session session = new Session(method, Stop.gcv()).warmStart(2);
    session.solve(data(0));
    double[] start = plus(new double[64], 0.5, session.answer().x());
    session.solve(data(1));
    assertThat(session.answer().index())
        .isEqualTo(method.start(start).solve(data(1), Stop.gcv()).index());
  }

  @Test
  void onlyTheFirstFrameAsksWhetherTheProblemIsWellConditioned() {
    AtomicInteger products = new AtomicInteger();
    Solver solver =
        NuMethod.of(
            LinearOperator.of(
                64,
                64,
                (x, y) -> {
                  products.incrementAndGet();
                  BLUR.apply(x, y);
                },
                BLUR::applyAdjoint));
    Session session = new Session(solver, solver.defaultRule().or(Stop.maxSteps(1)));
    session.solve(data(0));
    products.set(0);
    session.solve(data(1));
    assertThat(products.get()).isLessThanOrEqualTo(3);
  }
}
