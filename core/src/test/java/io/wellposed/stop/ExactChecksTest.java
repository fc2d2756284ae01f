package io.wellposed.stop;

import static io.wellposed.testing.Fixtures.assertClose;
import static io.wellposed.testing.Fixtures.iterates;
import static io.wellposed.testing.Fixtures.norm;
import static io.wellposed.testing.Fixtures.withSineNoise;
import static org.assertj.core.api.Assertions.assertThat;

import io.wellposed.Iterate;
import io.wellposed.Noise;
import io.wellposed.Quantity;
import io.wellposed.Solution;
import io.wellposed.Solver;
import io.wellposed.StopReason;
import io.wellposed.StoppingRule;
import io.wellposed.iterative.Cgls;
import io.wellposed.iterative.Landweber;
import io.wellposed.iterative.Lsqr;
import io.wellposed.iterative.NuMethod;
import io.wellposed.problems.TestProblem;
import io.wellposed.spectral.Tikhonov;
import io.wellposed.testing.Midpoint;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each rule's pick on fixed problems, against an independent NumPy computation. */
class ExactChecksTest {
  private static final TestProblem PHILLIPS = Midpoint.phillips(64);
  private static final TestProblem WAVE = Midpoint.green(64, t -> Math.sin(4 * Math.PI * t));

  private record Case(TestProblem problem, double level, Solver solver) {
    static Case of(String name, String method) {
      TestProblem problem = name.equals("wave") ? WAVE : PHILLIPS;
      Solver solver =
          switch (method) {
            case "lsqr" -> Lsqr.of(problem.operator());
            case "cgls" -> Cgls.of(problem.operator());
            case "exact cgls" -> Cgls.of(problem.operator()).reorthogonalized();
            case "nu" -> NuMethod.of(problem.operator()).normBound(1);
            case "tikhonov" -> Tikhonov.of(problem.operator()).range(1, 1e-10);
            default -> Landweber.of(problem.operator());
          };
      return new Case(problem, name.equals("wave") ? 0.05 : 0.01, solver);
    }

    Solution solve(StoppingRule rule) {
      Solution solution =
          solver.solve(withSineNoise(problem.data(), level), rule.or(Stop.maxSteps(30_000)));
      assertThat(solution.reason()).isIn(StopReason.RULE_MET, StopReason.LIMIT);
      return solution;
    }
  }

  @ParameterizedTest
  @CsvSource({
    "phillips, cgls, 3, 9.380795, 0.344720, 0.08971957, 5, 0.02546914, 9, 9",
    "phillips, lsqr, 3, 9.380795, 0.344720, 0.08971957, 5, 0.02546914, 9, 9",
    "phillips, landweber, 18, 19, 0.4421189, 0.07379462, 72, 0.02922959, 1899, 1899",
    "phillips, nu, 11, 58.2, 0.5362347, 0.02902627, 15, 0.02712249, 120, 120",
    "phillips, tikhonov, 19, 178.8279, 1.073877, 0.03174728, 23, 0.02739242, 36, 36",
    "wave, nu, 35, 519, 0.3913482, 0.01325002, 35, 0.01325002, 360, 360",
    "wave, cgls, 3, 272.4469, 0.2841387, 0.009178255, 3, 0.009178255, 9, 10",
    "wave, lsqr, 3, 272.4469, 0.2841387, 0.009178255, 3, 0.009178255, 9, 10"
  })
  void hankeRaus(
      String problem,
      String method,
      int index,
      double clock,
      double value,
      double error,
      int plateauIndex,
      double plateauError,
      int earliestEnd,
      int latestEnd) {
    Case run = Case.of(problem, method);
    Solution plain = run.solve(Stop.hankeRaus());
    double time = 1 + plain.iterate().get(Quantity.GAIN);
    assertThat(plain.reason()).isEqualTo(StopReason.RULE_MET);
    assertThat(plain.index()).isEqualTo(index);
    assertThat(plain.steps()).isBetween(earliestEnd, latestEnd);
    assertClose(time, clock, 1e-5);
    assertClose(Math.sqrt(time) * plain.residualNorm(), value, 1e-5);
    assertClose(run.problem.relativeError(plain.x()), error, 1e-5);

    Solution refined = run.solve(Stop.hankeRausPlateau());
    assertThat(refined.index()).isEqualTo(plateauIndex);
    assertThat(refined.steps()).isEqualTo(plain.steps());
    assertClose(run.problem.relativeError(refined.x()), plateauError, 1e-5);
  }

  @ParameterizedTest
  @CsvSource({
    "phillips, cgls, 5, 7, 9, 5, 5",
    "phillips, lsqr, 5, 7, 9, 5, 5",
    "phillips, nu, 18, 14, 182, 26, 11",
    "phillips, landweber, 85, 128, 13653, 154, 46",
    "phillips, tikhonov, 23, 20, 35, 25, 20",
    "wave, cgls, 3, 2, , 3, 3",
    "wave, lsqr, 3, 2, , 3, 3",
    // The gain at 40 is exactly twice that at 28, so 40 is a rung and quasi-optimality picks 82.
    // If rounding is left to decide that tie, the rung can be 41, and the pick 59.
    "wave, nu, 35, 82, , 35, 34"
  })
  void otherRules(
      String problem,
      String method,
      int discrepancy,
      int quasi,
      Integer product,
      int doubledGcv,
      int ncp) {
    Case run = Case.of(problem, method);
    Noise noise = Noise.norm(run.level * norm(run.problem.data()));
    assertThat(run.solve(Stop.discrepancy(noise)).index()).isEqualTo(discrepancy);
    assertThat(run.solve(Stop.quasiOptimality()).index()).isEqualTo(quasi);
    assertThat(run.solve(Stop.ncp()).index()).isEqualTo(ncp);
    assertThat(run.solve(Stop.gcv(2)).index()).isEqualTo(doubledGcv);
    if (product != null) {
      assertThat(run.solve(Stop.residualTimesNorm()).index()).isEqualTo(product);
    }
  }

  @Test
  void gainsOfTheKrylovMethods() {
    for (String method : List.of("cgls", "lsqr")) {
      List<Iterate> path =
          iterates(Case.of("phillips", method).solver, withSineNoise(PHILLIPS.data(), 0.01), 3);
      assertThat(path.get(0).get(Quantity.GAIN)).isZero();
      assertClose(path.get(1).get(Quantity.GAIN), 1.07686648, 1e-8);
      assertClose(path.get(2).get(Quantity.GAIN), 2.85780394, 1e-8);
      assertClose(path.get(3).get(Quantity.GAIN), 8.38079456, 1e-8);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "exact cgls, 40, 10, 8",
    "nu, 600, 33, 93",
    "landweber, 30000, 227, 4096",
    "tikhonov, 81, 27, 32"
  })
  void plainGcvAndTheCorner(String method, int steps, int gcv, int corner) {
    Case run = Case.of("phillips", method);
    // From step 10 on, CGLS depends on rounding unless it is reorthogonalised.

    assertThat(run.solve(Stop.gcv().or(Stop.maxSteps(steps))).index()).isEqualTo(gcv);
    assertThat(run.solve(Stop.lCurve().or(Stop.maxSteps(steps))).index()).isEqualTo(corner);
  }
}
