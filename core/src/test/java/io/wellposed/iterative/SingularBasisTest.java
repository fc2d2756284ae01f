package io.wellposed.iterative;

import static io.wellposed.testing.Fixtures.P;
import static io.wellposed.testing.Fixtures.assertClose;
import static io.wellposed.testing.Fixtures.gaussian;
import static io.wellposed.testing.Fixtures.identity;
import static io.wellposed.testing.Fixtures.iterates;
import static io.wellposed.testing.Fixtures.norm;
import static io.wellposed.testing.Fixtures.plus;
import static io.wellposed.testing.Fixtures.tabulate;
import static io.wellposed.testing.Fixtures.times;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.wellposed.Bounds;
import io.wellposed.Iterate;
import io.wellposed.Quantity;
import io.wellposed.Session;
import io.wellposed.Solution;
import io.wellposed.Solver;
import io.wellposed.StopReason;
import io.wellposed.operator.Boundary;
import io.wellposed.operator.DenseMatrix;
import io.wellposed.operator.LinearOperator;
import io.wellposed.operator.LinearOperators;
import io.wellposed.operator.Matrix;
import io.wellposed.stop.Stop;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** An iteration in the singular basis, beside the same iteration on the matrix. */
class SingularBasisTest {
  /** Tall, wide, with repeated columns, and large enough for tiled factors. */
  static List<LinearOperator> operators() {
    Matrix few = gaussian(30, 6, 3);
    return List.of(
        gaussian(40, 25, 1),
        gaussian(12, 31, 2),
        DenseMatrix.of(30, 14, (i, j) -> few.get(i, j % 6)),
        gaussian(290, 261, 4),
        LinearOperators.gaussianBlur(0.7, 6, 8, Boundary.PERIODIC));
  }

  private static void assertSameIterates(Solver plain, Solver inBasis, double[] b) {
    List<Iterate> expected = iterates(plain, b, 4);
    List<Iterate> actual = iterates(inBasis, b, 4);
    assertThat(actual).hasSameSizeAs(expected);
    for (int k = 0; k < actual.size(); k++) {
      assertClose(actual.get(k).x(), expected.get(k).x(), 1e-5);
      assertClose(actual.get(k).residualNorm(), expected.get(k).residualNorm(), 1e-5);
      assertClose(actual.get(k).get(Quantity.GAIN), expected.get(k).get(Quantity.GAIN), 1e-5);
    }
  }

  @ParameterizedTest
  @MethodSource("operators")
  void theIteratesAreTheSame(LinearOperator a) {
    double[] b = gaussian(a.rows(), 5);
    double[] x = gaussian(a.columns(), 6);
    double[] weights = tabulate(a.rows(), i -> i % 4);
    double[] gappy = tabulate(a.rows(), i -> i % 4 == 0 ? Double.NaN : b[i]);
    for (KrylovSolver<?> method : List.of(Lsqr.of(a), Cgls.of(a), Lsmr.of(a))) {
      KrylovSolver<?> inBasis = method.inSingularBasis();
      assertSameIterates(method, inBasis, b);
      assertSameIterates(
          method.start(x).weights(weights), inBasis.weights(weights).start(x), gappy);
      assertSameIterates(method.alpha(2).prior(x), inBasis.prior(x).alpha(2), b);
    }
    Landweber slow = Landweber.of(a).stepSize(1 / Math.pow(a.norm(), 2)).start(x);
    assertSameIterates(slow, slow.inSingularBasis(), b);
    NuMethod nu = NuMethod.of(a).normBound(1.1 * a.norm());
    assertSameIterates(nu, nu.inSingularBasis(), b);
  }

  @ParameterizedTest
  @MethodSource("operators")
  void aStartDoesNotMoveThePenalty(LinearOperator a) {
    double[] b = gaussian(a.rows(), 5);
    double[] prior = gaussian(a.columns(), 6);
    Solution solution =
        Lsqr.of(a).inSingularBasis().alpha(2).prior(prior).start(gaussian(a.columns(), 7)).solve(b);
    assertThat(solution.reason()).isEqualTo(StopReason.CONVERGED);
    double[] residual = plus(b, -1, a.apply(solution.x()));
    assertClose(a.applyAdjoint(residual), times(2, plus(solution.x(), -1, prior)), 1e-9);
    assertClose(solution.residualNorm(), norm(residual), 1e-10);
  }

  @Test
  void aWarmSessionFollowsThePlainOne() {
    Matrix a = gaussian(12, 31, 2);
    Session plain = new Session(Lsqr.of(a), Stop.maxSteps(2)).warmStart(5);
    Session inBasis = new Session(Lsqr.of(a).inSingularBasis(), Stop.maxSteps(2)).warmStart(5);
    for (int frame = 0; frame < 20; frame++) {
      double[] b = plus(gaussian(12, 1), 0.1, gaussian(12, frame));
      plain.solve(b);
      inBasis.solve(b);
      assertClose(inBasis.answer().x(), plain.answer().x(), 1e-11);
    }
  }

  @Test
  void optionsThatMixTheBasisAreRefusedInEitherOrder() {
    LinearOperator d = LinearOperators.difference(2, 1);
    for (Supplier<Solver> bad :
        List.<Supplier<Solver>>of(
            () -> Lsqr.of(P).inSingularBasis().penalty(d),
            () -> Lsqr.of(P).preconditioner(identity(2)).inSingularBasis(),
            () -> Landweber.of(P).inSingularBasis().within(Bounds.nonnegative()),
            () -> Landweber.cimmino(P).inSingularBasis())) {
      assertThatIllegalArgumentException()
          .isThrownBy(bad::get)
          .withMessageContaining("singular basis");
    }
  }
}
