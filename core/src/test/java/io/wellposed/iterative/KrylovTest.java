package io.wellposed.iterative;

import static io.wellposed.testing.Fixtures.assertClose;
import static io.wellposed.testing.Fixtures.gaussian;
import static io.wellposed.testing.Fixtures.iterates;
import static io.wellposed.testing.Fixtures.matrix;
import static io.wellposed.testing.Fixtures.norm;
import static io.wellposed.testing.Fixtures.plus;
import static io.wellposed.testing.Fixtures.tabulate;
import static io.wellposed.testing.Fixtures.vector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.wellposed.Bounds;
import io.wellposed.Iterate;
import io.wellposed.Quantity;
import io.wellposed.Solution;
import io.wellposed.Solver;
import io.wellposed.StopReason;
import io.wellposed.operator.DenseMatrix;
import io.wellposed.operator.LinearOperator;
import io.wellposed.operator.LinearOperators;
import io.wellposed.stop.Stop;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.ojalgo.matrix.decomposition.QR;
import org.ojalgo.matrix.store.RawStore;

/** Each method against the minimisation that defines it, done by QR on an explicit basis. */
class KrylovTest {
  private static final DenseMatrix TALL = gaussian(30, 12, 1);
  private static final DenseMatrix SQUARE = gaussian(12, 12, 2);

  private static List<KrylovSolver<?>> leastSquaresMethods(LinearOperator a) {
    return List.of(Lsqr.of(a), Cgls.of(a), Lsmr.of(a));
  }

  /** The x among first, step first, step^2 first, ... that minimises |target - image x|. */
  private static double[] best(
      LinearOperator step, double[] first, int k, LinearOperator image, double[] target) {
    double[][] powers = new double[k][];
    for (int j = 0; j < k; j++) {
      powers[j] = j == 0 ? first : step.apply(powers[j - 1]);
    }
    LinearOperator basis = LinearOperators.transpose(matrix(powers));
    RawStore columns =
        RawStore.wrap(DenseMatrix.copyOf(LinearOperators.product(image, basis)).toArray());
    QR<Double> qr = QR.R064.make(columns);
    qr.decompose(columns);
    return basis.apply(qr.getSolution(RawStore.wrap(target).transpose()).toRawCopy1D());
  }

  @Test
  void iteratesMinimiseWhatTheyShould() {
    double[] b = gaussian(30, 3);
    double[] c = gaussian(12, 4);
    double[] gradient = TALL.applyAdjoint(b);
    LinearOperator normal = LinearOperators.product(LinearOperators.transpose(TALL), TALL);
    for (int k = 1; k <= 4; k++) {
      assertIterate(Lsqr.of(TALL), b, k, best(normal, gradient, k, TALL, b));
      assertIterate(Cgls.of(TALL), b, k, best(normal, gradient, k, TALL, b));
      assertIterate(Lsmr.of(TALL), b, k, best(normal, gradient, k, normal, gradient));
      assertIterate(Gmres.of(SQUARE), c, k, best(SQUARE, c, k, SQUARE, c));
      assertIterate(
          Gmres.rangeRestricted(SQUARE), c, k, best(SQUARE, SQUARE.apply(c), k, SQUARE, c));
    }
  }

  private static void assertIterate(Solver solver, double[] b, int k, double[] expected) {
    Iterate iterate = iterates(solver, b, k).get(k);
    assertClose(iterate.x(), expected, 1e-9);
    assertClose(iterate.residualNorm(), norm(iterate.residual()), 1e-12);
  }

  /** A component with a tiny singular value s is multiplied by s times the gain. */
  @Test
  void theGainIsTheSlopeAtZero() {
    LinearOperator a = LinearOperators.diagonal(vector(3, 2, 1.5, 1, 0.5, 1e-9));
    double[] b = tabulate(6, i -> 1);
    for (Solver solver :
        List.of(Lsqr.of(a), Cgls.of(a), Lsmr.of(a), NuMethod.of(a).nu(1.5), Landweber.of(a))) {
      for (Iterate iterate : iterates(solver, b, 4)) {
        assertClose(iterate.get(Quantity.GAIN), 1e9 * iterate.x()[5], 1e-9);
        assertClose(
            iterate.get(Quantity.NORMAL_RESIDUAL), norm(a.applyAdjoint(iterate.residual())), 1e-9);
      }
    }
  }

  @Test
  void aPreconditionerChangesTheVariables() {
    double[] b = gaussian(30, 3);
    double[] start = gaussian(12, 5);
    DenseMatrix narrow = gaussian(12, 7, 6);
    List<KrylovSolver<?>> substituted = leastSquaresMethods(LinearOperators.product(TALL, narrow));
    for (int i = 0; i < substituted.size(); i++) {
      double[] y = substituted.get(i).solve(plus(b, -1, TALL.apply(start)), Stop.maxSteps(3)).x();
      Solver solver = leastSquaresMethods(TALL).get(i).preconditioner(narrow).start(start);
      assertIterate(solver, b, 3, plus(start, 1, narrow.apply(y)));
    }
  }

  @Test
  void anExactPreconditionerSolvesInOneStep() {
    double[] entries = tabulate(9, i -> Math.pow(3, -i));
    LinearOperator a = LinearOperators.diagonal(entries);
    LinearOperator inverse = LinearOperators.diagonal(tabulate(9, i -> Math.pow(3, i)));
    for (Solver solver :
        List.of(Lsmr.of(a).preconditioner(inverse), Gmres.of(a).preconditioner(inverse))) {
      Solution solution = solver.solve(entries, Stop.tolerance(1e-12));
      assertThat(solution.steps()).isOne();
      assertClose(solution.x(), tabulate(9, i -> 1), 1e-12);
    }
  }

  @Test
  void reorthogonalisationEndsWithinTheDimension() {
    double[] entries = tabulate(40, i -> Math.pow(1e-5, i / 39.0));
    for (KrylovSolver<?> plain : leastSquaresMethods(LinearOperators.diagonal(entries))) {
      assertThat(plain.solve(entries, Stop.tolerance(1e-12)).steps()).isGreaterThan(100);
      Solution solution = plain.reorthogonalized().solve(entries, Stop.convergence());
      assertThat(solution.steps()).isLessThanOrEqualTo(41);
      assertClose(solution.x(), tabulate(40, i -> 1), 1e-7);
    }
  }

  @Test
  void restartedGmresConverges() {
    LinearOperator a =
        LinearOperators.sum(SQUARE, LinearOperators.scaled(8, LinearOperators.identity(12)));
    double[] x = gaussian(12, 7);
    for (Gmres solver : List.of(Gmres.of(a), Gmres.rangeRestricted(a))) {
      Solution solution = solver.cycleLength(4).solve(a.apply(x), Stop.tolerance(1e-12));
      assertThat(solution.steps()).isGreaterThan(12);
      assertClose(solution.x(), x, 1e-10);
    }
  }

  @Test
  void gmresOwnsUpToABreakdownAndRefusesOtherShapes() {
    Solution stuck =
        Gmres.of(matrix(vector(0, 1), vector(0, 0))).solve(vector(1, 0), Stop.convergence());
    assertThat(stuck.reason()).isEqualTo(StopReason.UNCONFIRMED);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Gmres.of(TALL))
        .withMessageContainingAll("30 x 12", "lsqr");
  }

  @Test
  void aKaczmarzSweepProjectsOnEachRowInTurn() {
    Kaczmarz solver = Kaczmarz.of(matrix(vector(2, 0), vector(0, 0), vector(1, 1))).relaxation(1);
    assertClose(solver.solve(vector(2, 5, 3), Stop.maxSteps(1)).x(), vector(2, 1), 1e-15);
    assertClose(
        solver.relaxation(0.5).solve(vector(2, 5, 3), Stop.maxSteps(1)).x(),
        vector(1.125, 0.625),
        1e-15);
    assertClose(
        solver.within(Bounds.between(0, 1.5)).solve(vector(2, 5, 3), Stop.maxSteps(1)).x(),
        vector(1.5, 1),
        1e-15);
  }
}
