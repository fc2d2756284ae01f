package io.wellposed;

import static io.wellposed.testing.Fixtures.assertClose;
import static io.wellposed.testing.Fixtures.gaussian;
import static io.wellposed.testing.Fixtures.identity;
import static io.wellposed.testing.Fixtures.matrix;
import static io.wellposed.testing.Fixtures.tabulate;
import static io.wellposed.testing.Fixtures.vector;
import static org.assertj.core.api.Assertions.assertThat;

import io.wellposed.integral.SelfRegularization;
import io.wellposed.integral.Spaces;
import io.wellposed.iterative.KrylovReduction;
import io.wellposed.iterative.Lsqr;
import io.wellposed.nonlinear.GaussNewton;
import io.wellposed.nonlinear.LevenbergMarquardt;
import io.wellposed.operator.DenseMatrix;
import io.wellposed.operator.LinearOperator;
import io.wellposed.operator.LinearOperators;
import io.wellposed.operator.NonlinearOperator;
import io.wellposed.operator.Wavelet;
import io.wellposed.penalized.Modulus;
import io.wellposed.penalized.Reweighted;
import io.wellposed.penalized.TotalVariation;
import io.wellposed.sketch.HessianSketch;
import io.wellposed.spectral.Shrinkage;
import io.wellposed.spectral.Stabilized;
import io.wellposed.spectral.Tikhonov;
import io.wellposed.stop.Stop;
import java.util.List;
import org.junit.jupiter.api.Test;

/**
 * A measure of progress over all unknowns overlooks some of them. The right answers are by hand.
 */
class UnlikeColumnsTest {
  private static final DenseMatrix A =
      matrix(vector(1e9, 0, 0), vector(0, 1, 0), vector(0, 0, 1e-3));
  private static final double[] ONES = vector(1, 1, 1);

  private static void assertSolved(Solution solution, double[] x, double accuracy) {
    assertThat(solution.reason()).as("%s", solution).isEqualTo(StopReason.CONVERGED);
    for (int j = 0; j < x.length; j++) {
      assertClose(solution.x()[j], x[j], accuracy);
    }
  }

  private static void assertSolvedOrNotClaimed(Solution solution, double[] x, double accuracy) {
    if (solution.reason().isSuccess()) {
      assertSolved(solution, x, accuracy);
    }
  }

  @Test
  void aToleranceIsConfirmedInEveryColumn() {
    DenseMatrix a = matrix(vector(1e9, 0), vector(0, 1e-3), vector(0, 0));
    for (Solver solver :
        List.of(
            GaussNewton.of(NonlinearOperator.of(a)),
            LevenbergMarquardt.of(NonlinearOperator.of(a)))) {
      assertSolved(solver.solve(ONES, Stop.tolerance(1e-8)), vector(1e-9, 1000), 1e-6);
    }
    DenseMatrix wider = matrix(vector(1e9, 0), vector(0, 1e-9), vector(0, 0));
    HessianSketch sketched = HessianSketch.of(wider).alpha(1e-40);
    for (Solver solver :
        List.of(sketched, sketched.lsqr(), KrylovReduction.of(wider, 2, Tikhonov::of))) {
      assertSolvedOrNotClaimed(solver.solve(ONES, Stop.tolerance(1e-8)), vector(1e-9, 1e9), 1e-6);
    }
  }

  @Test
  void aToleranceInTooSmallAKrylovSpaceIsNotMet() {
    Solver reduced = KrylovReduction.of(gaussian(30, 20, 1), 3, Tikhonov::of);
    assertThat(reduced.solve(gaussian(30, 2), Stop.tolerance(1e-3)).reason())
        .isEqualTo(StopReason.LIMIT);
  }

  /** With w = s^2 (1 + s^2), each entry is w b / (s (1 + w)). */
  @Test
  void theStabilisedProblemByIteration() {
    Solver solver = Stabilized.of(A).alpha(1).iteratively(Lsqr::of);
    assertSolved(solver.solve(ONES), vector(1e-9, 2.0 / 3, 1e-3), 1e-8);
  }

  /** Each entry is s b / (s^2 + alpha), or 0 if that is negative. */
  @Test
  void theModulusIteration() {
    LinearOperator a = LinearOperators.diagonal(vector(100, 1, 1e-3, 1));
    assertSolved(
        Modulus.of(a, 1).solve(vector(1e-6, 1, 1e9, -1)),
        vector(1e-4 / 10_001, 0.5, 1e6 / (1 + 1e-6), 0),
        1e-3);
    assertSolvedOrNotClaimed(Modulus.of(A, 1).solve(ONES), vector(1e-9, 0.5, 1e-3), 1e-3);
  }

  /** The first entry is pinned, the second gives way by alpha / 2, and the third follows it. */
  @Test
  void totalVariation() {
    DenseMatrix a = matrix(vector(1e9, 0, 0), vector(0, 1, 0), vector(0, 0, 1e-9));
    assertSolved(TotalVariation.of(a).alpha(1).solve(ONES), vector(1e-9, 0.5, 0.5), 1e-3);
  }

  @Test
  void totalVariationUnderALargeAlphaFindsTheMeanOfEachChannel() {
    double[] b = tabulate(32, i -> (i < 16 ? 5 : -2) + (i % 2 - 0.5));
    assertSolved(TotalVariation.of(identity(32)).alpha(1e9).solve(b), tabulate(32, i -> 1.5), 1e-6);
    assertSolved(
        TotalVariation.of(identity(32), 4, 4, 2).alpha(1e9).solve(b),
        tabulate(32, i -> i < 16 ? 5 : -2),
        1e-2);
  }

  /** The same problem as for total variation, which is the limit for q = 1. */
  @Test
  void reweighting() {
    DenseMatrix a = matrix(vector(1e4, 0, 0), vector(0, 1, 0), vector(0, 0, 1e-4));
    Reweighted solver = Reweighted.of(a).q(1).smoothing(1e-4).jumpSize(1).alpha(1);
    double[] b = vector(1e10, 1e6 + 1, 100);
    Solution onAnOffset = solver.solve(b);
    assertThat(onAnOffset.reason()).isEqualTo(StopReason.CONVERGED);
    assertClose(onAnOffset.x()[1] - 1e6, 0.5, 1e-2);
    assertSolved(solver.growing().solve(ONES), vector(1e-4, 0.5, 0.5), 1e-2);
    assertSolvedOrNotClaimed(
        Reweighted.of(A)
            .q(1)
            .smoothing(1e-4)
            .jumpSize(1)
            .alpha(1)
            .growing()
            .solve(vector(1e9, 2, 0)),
        vector(1, 1.5, 1.5),
        1e-2);
  }

  @Test
  void aPreconditionerHidesNoUnknownFromATolerance() {
    Solver solver =
        Lsqr.of(matrix(vector(1, 0), vector(0, 1), vector(0, 0)))
            .preconditioner(LinearOperators.diagonal(vector(1, 1e-9)));
    assertSolved(solver.solve(ONES, Stop.tolerance(1e-8)), vector(1, 1), 1e-7);
  }

  @Test
  void aProjectionOnTheWholeSpaceIsConfirmed() {
    Solver galerkin = SelfRegularization.projection(A, Spaces.cosines(), Spaces.cosines());
    assertSolvedOrNotClaimed(galerkin.solve(ONES, Stop.convergence()), vector(1e-9, 1, 1000), 1e-8);
  }

  @Test
  void smoothingTheDataHidesNoUnknownEither() {
    Solver solver =
        Shrinkage.of(Wavelet.SYMLET_4, Noise.norm(0))
            .before(Lsqr.of(matrix(vector(1e9, 0), vector(0, 1e-3), vector(0, 0))));
    assertSolved(solver.solve(ONES, Stop.tolerance(1e-8)), vector(1e-9, 1000), 1e-7);
  }
}
