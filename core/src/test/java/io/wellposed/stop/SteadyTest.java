package io.wellposed.stop;

import static io.wellposed.testing.Fixtures.assertClose;
import static io.wellposed.testing.Fixtures.gaussian;
import static io.wellposed.testing.Fixtures.norm;
import static io.wellposed.testing.Fixtures.plus;
import static io.wellposed.testing.Fixtures.tabulate;
import static io.wellposed.testing.Fixtures.times;
import static org.assertj.core.api.Assertions.assertThat;

import io.wellposed.Session;
import io.wellposed.Solution;
import io.wellposed.Solver;
import io.wellposed.StopReason;
import io.wellposed.StoppingRule;
import io.wellposed.iterative.Lsqr;
import io.wellposed.operator.DenseMatrix;
import io.wellposed.operator.Matrix;
import io.wellposed.spectral.Tikhonov;
import io.wellposed.spectral.TruncatedSvd;
import io.wellposed.testing.Jvm;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A session under the automatic rule, beside lone solves of its frames. */
class SteadyTest {
  private static final Matrix BLUR =
      DenseMatrix.of(256, 128, (i, j) -> Math.exp(-Math.pow((i / 2.0 - j) / 5, 2)));

  static List<Solver> solvers() {
    return List.of(Lsqr.of(BLUR), Tikhonov.of(BLUR), TruncatedSvd.of(BLUR));
  }

  private static double[] bump(double height, double width) {
    return tabulate(128, j -> height * Math.exp(-Math.pow((j - 60) / width, 2)));
  }

  private static double[] data(double[] x, double sigma, int frame) {
    return plus(BLUR.apply(x), sigma, gaussian(256, frame));
  }

  @ParameterizedTest
  @MethodSource("solvers")
  void likeFramesAreAsGoodAsLoneSolves(Solver solver) {
    Session session = new Session(solver, solver.defaultRule());
    double[] x = bump(1, 6);
    double carried = 0;
    double lone = 0;
    int spared = 0;
    for (int frame = 0; frame < 200; frame++) {
      double[] b = data(x, 0.02, frame);
      assertThat(session.solve(b)).isEqualTo(StopReason.RULE_MET);
      assertClose(session.noiseEstimate(), 0.02 * 16, 0.5);
      carried += norm(plus(session.answer().x(), -1, x));
      lone += norm(plus(solver.solve(b).x(), -1, x));
      spared += session.solution().remark().contains("like the ones before") ? 1 : 0;
    }
    assertThat(carried).isLessThan(1.15 * lone);
    assertThat(spared).isBetween(160, 184);
  }

  @ParameterizedTest
  @MethodSource("solvers")
  void aChangeIsJudgedAtOnce(Solver solver) {
    for (double[] changed :
        List.of(
            data(bump(1, 6), 0.04, 9),
            data(bump(1, 6), 0.01, 9),
            data(bump(1, 6), 0, 9),
            data(bump(0.1, 6), 0.02, 9),
            data(bump(10, 6), 0.02, 9),
            data(bump(4, 1), 0.02, 9),
            new double[256])) {
      Session session = new Session(solver, solver.defaultRule());
      IntStream.range(0, 20).forEach(frame -> session.solve(data(bump(1, 6), 0.02, frame)));
      Solution lone = solver.solve(changed);
      assertThat(session.solve(changed)).isEqualTo(lone.reason());
      assertThat(session.answer().x()).isEqualTo(lone.x());
    }
  }

  @ParameterizedTest
  @MethodSource("solvers")
  void aSmootherSceneOfTheSameSizeIsAChange(Solver solver) {
    double[] blocks =
        tabulate(128, j -> Math.abs(j - 40) < 12 ? 1 : Math.abs(j - 90) < 5 ? 1.5 : 0);
    double[] wave = tabulate(128, j -> Math.sin(Math.PI * (j + 0.5) / 128));
    Session session = new Session(solver, solver.defaultRule());
    IntStream.range(0, 20).forEach(frame -> session.solve(data(blocks, 0.01, frame)));
    double[] b = data(times(norm(blocks) / norm(wave), wave), 0.01, 20);
    session.solve(b);
    assertThat(session.answer().x()).isEqualTo(solver.solve(b).x());
  }

  @Test
  void aFrameThatIsJudgedAnewKeepsToTheWholeRule() {
    Solver solver = Lsqr.of(BLUR);
    for (StoppingRule other : List.of(Stop.maxSteps(40), Stop.when(it -> it.index() >= 40))) {
      StoppingRule rule = Stop.automatic().or(other);
      Session session = new Session(solver, rule);
      IntStream.range(0, 20).forEach(frame -> session.solve(data(bump(1, 20), 0.3, frame)));
      assertThat(session.solution().remark()).contains("like the ones before");
      double[] b = data(bump(1, 2), 1e-6, 1);
      session.solve(b);
      assertThat(session.steps()).isEqualTo(40);
      assertThat(session.solution()).hasToString(solver.solve(b, rule).toString());
    }
  }

  @Test
  void aRuleThatHoldsTheAutomaticOneTwiceSurvivesAChange() {
    Solver solver = Lsqr.of(BLUR);
    StoppingRule rule = Stop.automatic().or(solver.defaultRule());
    Session session = new Session(solver, rule);
    IntStream.range(0, 20).forEach(frame -> session.solve(data(bump(1, 6), 0.02, frame)));
    double[] b = data(bump(10, 6), 0.02, 9);
    session.solve(b);
    assertThat(session.answer().x()).isEqualTo(solver.solve(b, rule).x());
  }

  @Test
  void aSessionThatForgetsJudgesAgain() {
    Solver solver = Lsqr.of(BLUR);
    Session session = new Session(solver, solver.defaultRule());
    double[] b = data(bump(1, 6), 0.02, 1);
    IntStream.range(0, 17).forEach(frame -> session.solve(b));
    assertThat(session.steps()).isEqualTo(solver.solve(b).index());
    session.forget();
    session.solve(b);
    assertThat(session.steps()).isEqualTo(solver.solve(b).steps());
  }

  @ParameterizedTest
  @MethodSource("solvers")
  void noFrameAllocates(Solver solver) {
    Session session = new Session(solver, solver.defaultRule());
    double[][] frames =
        IntStream.range(0, 50)
            .mapToObj(frame -> data(bump(1, 2), frame < 40 ? 0.02 : 1e-4, frame))
            .toArray(double[][]::new);
    Runnable all =
        () -> {
          for (double[] frame : frames) {
            session.solve(frame);
          }
        };
    assertThat(Jvm.allocatedWhenWarm(all, 0)).isZero();
  }
}
