package io.wellposed.integral;

import static io.wellposed.testing.Fixtures.assertClose;
import static io.wellposed.testing.Fixtures.gaussian;
import static io.wellposed.testing.Fixtures.norm;
import static io.wellposed.testing.Fixtures.plus;
import static io.wellposed.testing.Fixtures.tabulate;
import static io.wellposed.testing.Fixtures.times;
import static io.wellposed.testing.Fixtures.vector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.wellposed.Iterate;
import io.wellposed.Run;
import io.wellposed.Session;
import io.wellposed.Solution;
import io.wellposed.StopReason;
import io.wellposed.stop.Stop;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The contract of every solver, for those that take their data as a function and no matrix. */
class FunctionContractTest {
  private record Case(
      String name, FunctionSolver solver, DoubleUnaryOperator data, DoubleUnaryOperator exact) {
    double[] noisy(int seed) {
      return plus(solver.sample(data), 1e-4, gaussian(solver.points().length, seed));
    }

    @Override
    public String toString() {
      return name;
    }
  }

  static Stream<Case> cases() {
    IntegralEquation green = IntegralEquation.of(Math::min, 0, 1);
    DoubleUnaryOperator wave = t -> Math.sin(Math.PI * t / 2);
    DoubleUnaryOperator image = t -> wave.applyAsDouble(t) * 4 / Math.PI / Math.PI;
    DoubleUnaryOperator cosine = t -> Math.cos(2 * Math.PI * t);
    DoubleUnaryOperator potential = t -> -2.0 / 3 * cosine.applyAsDouble(t);
    return Stream.of(
        new Case("collocation", green.collocation(40), image, wave),
        new Case("samples", green.samples(new Random(1).doubles(100).toArray()), image, wave),
        new Case("moments", green.moments(6), image, wave),
        new Case(
            "levels",
            green
                .collocation(40)
                .method(a -> SelfRegularization.leastResidual(a, Spaces.leading())),
            image,
            wave),
        new Case("haar", green.haar(8), image, wave),
        new Case("cells", green.cells(green.collocation(64).points(), 64), image, wave),
        new Case(
            "derivative",
            VolterraCollocation.derivative(1).levels(Checked.defaultLevels(64)),
            t -> 1 - Math.cos(t),
            Math::sin),
        new Case(
            "splines",
            VolterraCollocation.splines((s, t) -> 1, 1).levels(Checked.defaultLevels(16)),
            t -> 1 - Math.cos(t),
            Math::sin),
        new Case(
            "cordial",
            VolterraCollocation.cordial(0, 1).levels(Checked.defaultLevels(16)),
            t -> Math.expm1(t) / t,
            Math::exp),
        new Case("symm", SymmEquation.of(SymmTest.ELLIPSE, 100), potential, cosine),
        new Case(
            "periodic", PeriodicEquation.symm(SymmTest.ELLIPSE).samples(64), potential, cosine));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void theDefaultRuleFindsTheFunctionAtAnyScale(Case problem) {
    Solution plain = problem.solver.solve(problem.noisy(1));
    DoubleUnaryOperator found = problem.solver.function(plain.x());
    assertThat(plain.reason().isSuccess()).as("%s", plain).isTrue();
    assertClose(
        tabulate(50, i -> found.applyAsDouble(i / 49.0)),
        tabulate(50, i -> problem.exact.applyAsDouble(i / 49.0)),
        0.05);
    for (double scale : vector(0x1p-560, 0x1p560)) {
      assertClose(
          problem.solver.solve(times(scale, problem.noisy(1))).x(), times(scale, plain.x()), 1e-4);
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  void zeroDataAndALimitOfZero(Case problem) {
    Solution zero = problem.solver.solve(t -> 0);
    assertThat(zero.steps()).isZero();
    assertThat(zero.reason().isSuccess()).isTrue();
    assertThat(norm(zero.x())).isZero();
    Solution start = problem.solver.solve(problem.data, Stop.maxSteps(0));
    assertThat(start.reason()).isEqualTo(StopReason.LIMIT);
    assertThat(problem.solver.function(start.x()).applyAsDouble(0.5)).isZero();
  }

  @ParameterizedTest
  @MethodSource("cases")
  void badDataAreNamed(Case problem) {
    double[] b = problem.noisy(1);
    b[1] = Double.NaN;
    assertThatIllegalArgumentException()
        .isThrownBy(() -> problem.solver.solve(b))
        .withMessageContaining("b[1]");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> problem.solver.solve(new double[1]))
        .withMessageContainingAll("1 entries", "" + b.length);
  }

  @ParameterizedTest
  @MethodSource("cases")
  void iteratesAreTruthfulAndACancelKeepsTheLast(Case problem) {
    Run run = problem.solver.run(problem.noisy(1), Stop.convergence());
    Iterate last = null;
    for (int i = 0; i < 3; i++) {
      last = run.next();
      double actual = problem.solver.model().norm(last.residual());
      // Each level of a collocation tracks its own check points.
      assertClose(
          last.residualNorm(), actual, problem.solver instanceof VolterraCollocation ? 0.5 : 1e-8);
      assertClose(last.trueResidualNorm(), actual, 1e-12);
    }
    run.cancel();
    assertThat(run.finish().reason()).isEqualTo(StopReason.CANCELLED);
    assertThat(run.finish().x()).containsExactly(last.x());
  }

  @ParameterizedTest
  @MethodSource("cases")
  void sessionsAndThreadsRepeatSingleSolves(Case problem) {
    List<double[]> parallel =
        IntStream.range(0, 6)
            .parallel()
            .mapToObj(seed -> problem.solver.solve(problem.noisy(seed)).x())
            .toList();
    Session session = new Session(problem.solver, problem.solver.defaultRule()).warmStart(20);
    for (int seed = 0; seed < parallel.size(); seed++) {
      session.solve(problem.noisy(seed));
      assertClose(session.answer().x(), parallel.get(seed), 1e-9);
    }
  }
}
