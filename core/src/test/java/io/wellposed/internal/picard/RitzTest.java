package io.wellposed.internal.picard;

import static io.wellposed.testing.Fixtures.assertClose;
import static io.wellposed.testing.Fixtures.gaussian;
import static io.wellposed.testing.Fixtures.norm;
import static io.wellposed.testing.Fixtures.plus;
import static io.wellposed.testing.Fixtures.tabulate;
import static io.wellposed.testing.Fixtures.vector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.wellposed.internal.kernel.Vectors;
import io.wellposed.internal.linalg.GolubKahan;
import io.wellposed.internal.linalg.LsqrRecurrence;
import io.wellposed.operator.LinearOperator;
import io.wellposed.operator.LinearOperators;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RitzTest {
  /**
   * With the values s and the coefficients c of an iterate, the sums of c^2 and of (c / s)^2 are
   * the squared norms of its phi and of the y with R y = phi. That holds on both sides of the
   * length at which runs are condensed, and of those at which the arrays grow.
   */
  @ParameterizedTest
  @ValueSource(ints = {32, 33, 99, 100, 224, 225, 500})
  void theQuadratureHasTheNormsOfTheIterates(int steps) {
    LinearOperator a =
        LinearOperators.diagonal(tabulate(3000, i -> 1e40 / (1 + i / 30.0) / (1 + i / 30.0)));
    double[] b = plus(a.apply(gaussian(3000, 1)), 1e37, gaussian(3000, 2));
    Vectors.normalize(b);
    LsqrRecurrence run = new LsqrRecurrence(new GolubKahan(3000, 3000, a::applyThenAdjoint, false));
    run.start(b, a.applyAdjoint(b), 1);
    Ritz ritz = new Ritz();
    double[][] scalars = new double[steps][];
    for (int k = 0; k < steps; k++) {
      run.step();
      ritz.add(run.rho, run.theta, run.phi);
      scalars[k] = vector(run.rho, run.theta, run.phi);
    }
    int[] indices = {steps / 2, steps};
    double[][] rows = ritz.decompose(steps, indices);
    assertThat(ritz.size < steps).isEqualTo(steps >= 100);
    for (int l = 0; l < 2; l++) {
      int column = l;
      double[] y = new double[indices[l] + 1];
      for (int k = indices[l] - 1; k >= 0; k--) {
        y[k] = (scalars[k][2] - scalars[k][1] * y[k + 1]) / scalars[k][0];
      }
      assertClose(
          norm(tabulate(ritz.size, i -> rows[i][column])),
          norm(tabulate(indices[l], k -> scalars[k][2])),
          1e-3);
      assertClose(norm(tabulate(ritz.size, i -> rows[i][column] / ritz.values[i])), norm(y), 1e-3);
    }
  }

  @Test
  void theQuickLogarithmHasEightPlaces() {
    for (double value = 1e-300; value < 1e300; value *= 1.0371) {
      assertThat(Logarithm.of(value)).isCloseTo(Math.log(value), within(1e-8));
    }
  }
}
