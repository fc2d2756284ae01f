package io.wellposed.iterative;

import static io.wellposed.testing.Fixtures.assertClose;
import static io.wellposed.testing.Fixtures.iterates;
import static io.wellposed.testing.Fixtures.norm;
import static org.assertj.core.api.Assertions.assertThat;

import io.wellposed.Iterate;
import io.wellposed.Noise;
import io.wellposed.Solution;
import io.wellposed.Solver;
import io.wellposed.StopReason;
import io.wellposed.spectral.Tikhonov;
import io.wellposed.stop.Stop;
import io.wellposed.testing.Data;
import io.wellposed.testing.TikhonovFigure;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The expected values are SciPy's, in 64 bits, on the files as stored. */
class MeasuredDataTest {
  /** The last column allows for what reordering the rows does to step 10, and for its digits. */
  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          TOOTH, 51.70235196, 53.090838, 17.63956312, 7.464059018, 1.548530197, 0.43350892, 0.934575857, 1e-7
          HTC, 73.63624945, 57.883601, 13.47819906, 6.183362957, 2.051267095, 0.875129632, 1.265440504, 1e-7
          KTC_1, 2.765187954, 6.4510321, 2.62990228, 2.477548365, 1.541896354, 1.229784531, 0.2074853761, 1e-8
          KTC_2, 1.843369306, 6.4510321, 1.76975848, 1.690763176, 1.051149982, 0.876420992, 0.1341984455, 1e-8
          NMR, 116.470183, 176.60728, 89.04878967, 27.87644783, 4.012347, 3.9494, 0.4411081592, 1e-4
          DEER, 5.072774388, 59.951352, 3.894948776, 1.891739516, 0.6177416153, 0.5306, 0.0677341718, 2e-4
          IMPEDANCE, 0.2408104993, 44.20237, 0.06125832811, 0.04861075221, 0.01804003594, 0.00642345, 0.005271784256, 1e-5
          ILLC1033, 6597.792154, 2.1443545, 2562.969219, 1368.837104, 791.0400356, 543.0296535, 3000.795963, 1e-8
          WELL1850, 6784.942026, 1.794328, 1722.799232, 1211.375075, 906.4956448, 678.2901906, 4501.461849, 1e-8
          """)
  void earlyResiduals(
      Data set,
      double dataNorm,
      double operatorNorm,
      double r1,
      double r2,
      double r5,
      double r10,
      double x1,
      double toleranceAt10) {
    assertClose(norm(set.b()), dataNorm, 1e-9);
    assertClose(set.a().norm(), operatorNorm, 1e-6);
    for (Solver solver : List.of(Lsqr.of(set.a()), Cgls.of(set.a()))) {
      List<Iterate> path = iterates(solver, set.b(), 10);
      assertClose(path.get(1).solutionNorm(), x1, 1e-9);
      assertClose(path.get(1).residualNorm(), r1, 1e-9);
      assertClose(path.get(2).residualNorm(), r2, 1e-9);
      assertClose(path.get(5).residualNorm(), r5, set == Data.NMR ? 1e-6 : 1e-9);
      assertClose(path.get(10).residualNorm(), r10, toleranceAt10);
    }
  }

  @ParameterizedTest
  @MethodSource("io.wellposed.testing.TikhonovFigure#all")
  void aFixedAlphaGivesTheTikhonovSolution(TikhonovFigure figure) {
    figure.check(Lsqr.of(figure.set().a()).alpha(figure.alpha()));
    figure.check(Cgls.of(figure.set().a()).alpha(figure.alpha()));
    figure.check(Lsmr.of(figure.set().a()).alpha(figure.alpha()));
    // Decomposing the two CT matrices would take minutes.
    if (figure.set().a().columns() < 1000) {
      figure.check(Tikhonov.of(figure.set().a()).alpha(figure.alpha()));
    }
  }

  @Test
  void leastSquaresProblemsConverge() {
    Solution ill = Lsqr.of(Data.ILLC1033.a()).solve(Data.ILLC1033.b(), Stop.tolerance(1e-10));
    assertThat(ill.reason()).isEqualTo(StopReason.CONVERGED);
    assertClose(ill.residualNorm(), 0.7521578687, 1e-8);
    assertClose(norm(ill.x()), 10302.3152, 1e-7);
    Solution well = Cgls.of(Data.WELL1850.a()).alpha(0).solve(Data.WELL1850.b());
    assertThat(well.reason()).isEqualTo(StopReason.CONVERGED);
    assertClose(well.residualNorm(), 1.278139346, 1e-9);
    assertClose(norm(well.x()), 16184.10251, 1e-9);
  }

  @Test
  void theDiscrepancyPrincipleStopsTheDeerTraceAtSeven() {
    Solver solver = Lsqr.of(Data.DEER.a());
    assertThat(solver.solve(Data.DEER.b(), Stop.discrepancy(Noise.norm(0.538))).index())
        .isEqualTo(7);
    assertThat(solver.solve(Data.DEER.b(), Stop.discrepancy(Noise.perSample(0.0304))).index())
        .isEqualTo(7);
  }

  /** Late indices depend on rounding, so 30% is allowed. */
  @ParameterizedTest
  @CsvSource({
    "TOOTH, 9, 0.525",
    "HTC, 30, 0.237",
    "NMR, 5, 4.01",
    "DEER, 8, 0.534",
    "IMPEDANCE, 2, 0.049"
  })
  void theVotePicks(Data set, int index, double residual) {
    for (Solver solver : List.of(Lsqr.of(set.a()), Cgls.of(set.a()))) {
      Solution solution = solver.solve(set.b(), Stop.vote());
      assertThat(solution.reason()).isEqualTo(StopReason.RULE_MET);
      assertClose(solution.index(), index, 0.3);
      assertClose(solution.residualNorm(), residual, 0.3);
      if (set == Data.IMPEDANCE) {
        assertThat(solution.remark()).contains("uncertain", "noise level");
      }
    }
  }

  /**
   * Quasi-optimality has two dips of nearly equal depth here, and rounding decides between them. A
   * NumPy run on twelve orderings of the rows votes for 32 in three, and for 44 to 49 in nine.
   */
  @Test
  void theVoteHasTwoOutcomesOnTheTank() {
    Solution solution = Cgls.of(Data.KTC_1.a()).solve(Data.KTC_1.b(), Stop.vote());
    assertThat(solution.index()).matches(k -> Math.abs(k - 32) <= 2 || (k >= 44 && k <= 49));
  }
}
