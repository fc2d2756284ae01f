package io.wellposed.spectral;

import static io.wellposed.testing.Fixtures.assertClose;
import static io.wellposed.testing.Fixtures.gaussian;
import static io.wellposed.testing.Fixtures.matrix;
import static io.wellposed.testing.Fixtures.vector;
import static org.assertj.core.api.Assertions.assertThat;

import io.wellposed.Solution;
import io.wellposed.StopReason;
import io.wellposed.operator.DenseMatrix;
import io.wellposed.operator.LinearOperator;
import io.wellposed.testing.Nist;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tikhonov with an alpha of 0. */
class LeastSquaresTest {

  @ParameterizedTest
  @CsvSource({
    "longley, 10, 914.562220686",
    "pontius, 10, 0.00124804554723",
    "filip, 7, 0.0282108380268"
  })
  void nistsCertifiedDigits(String name, int digits, double residualNorm) throws IOException {
    Nist regression = Nist.read(name);
    Solution solution = Tikhonov.of(regression.a()).alpha(0).solve(regression.b());
    assertThat(solution.reason()).isEqualTo(StopReason.CONVERGED);
    assertClose(solution.residualNorm(), residualNorm, Math.pow(10, -digits));
    regression.check(solution.x(), digits);
  }

  @Test
  void amongManySolutionsTheOneNearestThePrior() {
    Tikhonov solver = Tikhonov.of(matrix(vector(1, 2), vector(2, 4), vector(0, 0))).alpha(0);
    assertClose(solver.solve(vector(5, 10, 1)).x(), vector(1, 2), 1e-14);
    assertClose(solver.prior(vector(5, 0)).solve(vector(5, 10, 1)).x(), vector(5, 0), 1e-14);
    assertClose(
        Tikhonov.of(matrix(vector(1, 2))).alpha(0).solve(vector(5)).x(), vector(1, 2), 1e-14);
  }

  @Test
  void theDecompositionIsSharedBetweenDataAndOptions() {
    DenseMatrix matrix = gaussian(30, 20, 1);
    AtomicInteger products = new AtomicInteger();
    Tikhonov solver =
        Tikhonov.of(
            LinearOperator.of(
                30,
                20,
                (x, y) -> {
                  products.incrementAndGet();
                  matrix.apply(x, y);
                },
                matrix::applyAdjoint));
    solver.solve(gaussian(30, 2));
    solver.solve(gaussian(30, 3));
    solver.alpha(0.5).iterated(2).solve(gaussian(30, 4));
    assertThat(products).hasValue(20);
  }
}
