package io.wellposed.iterative;

import static io.wellposed.testing.Fixtures.assertClose;
import static io.wellposed.testing.Fixtures.gaussian;
import static io.wellposed.testing.Fixtures.iterates;
import static io.wellposed.testing.Fixtures.norm;
import static io.wellposed.testing.Fixtures.plus;
import static io.wellposed.testing.Fixtures.tabulate;
import static io.wellposed.testing.Fixtures.times;
import static io.wellposed.testing.Fixtures.withSineNoise;
import static org.assertj.core.api.Assertions.assertThat;

import io.wellposed.Iterate;
import io.wellposed.Iteration;
import io.wellposed.Noise;
import io.wellposed.Quantity;
import io.wellposed.Solution;
import io.wellposed.StopReason;
import io.wellposed.operator.DenseMatrix;
import io.wellposed.operator.LinearOperator;
import io.wellposed.operator.LinearOperators;
import io.wellposed.operator.Wavelet;
import io.wellposed.spectral.Filter;
import io.wellposed.spectral.Filtered;
import io.wellposed.stop.Stop;
import io.wellposed.testing.Signals;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The checks on Maass and Rieder's problems. */
class MultilevelTest {
  /** The twofold integral of linear splines, at four Gauss points in each cell. */
  private static DenseMatrix volterra(int level) {
    int n = 1 << level;
    double[] nodes = {
      -0.8611363115940526, -0.3399810435848563, 0.3399810435848563, 0.8611363115940526
    };
    double[] weights = {
      0.3478548451374538, 0.6521451548625461, 0.6521451548625461, 0.3478548451374538
    };
    return DenseMatrix.of(
        4 * n,
        n + 1,
        (i, j) -> {
          int cell = i / 4;
          double u = cell + (1 + nodes[i % 4]) / 2 - j;
          double cubic = Math.pow(Math.max(0, 1 - Math.abs(u)), 3) / 6;
          return Math.sqrt(weights[i % 4] / 2 / n)
              / n
              / n
              * (cubic + (j == 0 ? u / 2 - 1.0 / 6 : Math.max(0, u)));
        });
  }

  private static double inNorm(Levels levels, double[] x, double[] exact) {
    return Signals.error(levels.gramFactor.apply(x), levels.gramFactor.apply(exact));
  }

  /** The spectral radius of I - C K, by the power method in the norm of K. */
  private static double rate(LinearOperator a, Levels levels, double alpha) {
    int n = a.columns();
    Multilevel solver = Multilevel.of(a, levels).alpha(alpha).stationary();
    double[] x = gaussian(n, 1);
    LinearOperator system =
        LinearOperators.stack(a, LinearOperators.scaled(Math.sqrt(alpha), levels.gramFactor));
    double rate = 0;
    for (int i = 0; i < 1500; i++) {
      Iteration step = solver.start(x).newIteration();
      step.restart(new double[a.rows()]);
      step.advance();
      double next = norm(system.apply(step.x()));
      boolean settled = Math.abs(next / norm(system.apply(x)) - rate) < 1e-9 * rate;
      rate = next / norm(system.apply(x));
      x = times(1 / next, step.x());
      if (settled) {
        break;
      }
    }
    return rate;
  }

  @ParameterizedTest
  @CsvSource({
    "6, 1, 1e-4, 3.022224",
    "7, 2, 1e-4, 0.4278334",
    "8, 3, 1e-4, 0.06305300",
    "3, 2, 1e-3, 0.07836605",
    "6, 2, 1e-3, 0.08055222",
    "4, 2, 5e-3, 0.03351330",
    "6, 2, 1e-6, 29.89247"
  })
  void theRateOfTheStationaryIteration(int fine, int coarse, double alpha, double rate) {
    assertClose(rate(volterra(fine), Levels.splines(fine, coarse, 1), alpha), rate, 1e-5);
  }

  @Test
  void stepsAndLimit() {
    DenseMatrix a = volterra(6);
    Levels levels = Levels.splines(6, 2, 1);
    double[] x = tabulate(65, j -> Math.sin(Math.PI * j / 64));
    double[] b = withSineNoise(a.apply(x), 0.01);
    Multilevel solver = Multilevel.of(a, levels).alpha(1e-4);
    List<Iterate> steps = iterates(solver.stationary(), b, 5);
    assertClose(steps.get(1).residualNorm(), 0.009860622, 1e-5);
    assertClose(steps.get(2).residualNorm(), 0.009179833, 1e-5);
    assertClose(steps.get(5).residualNorm(), 0.001760649, 1e-5);
    for (Solution limit : List.of(solver.solve(b), solver.stationary().solve(b))) {
      assertThat(limit.reason()).isEqualTo(StopReason.CONVERGED);
      assertClose(limit.residualNorm(), 0.001819646, 1e-5);
      assertClose(inNorm(levels, limit.x(), x), 0.08381063, 1e-5);
    }
    double first = steps.get(0).get(Quantity.NORMAL_RESIDUAL);
    assertThat(
            solver
                .solve(b, Stop.when(it -> it.get(Quantity.NORMAL_RESIDUAL) <= 1e-8 * first))
                .steps())
        .isBetween(7, 11);
    assertThat(solver.alpha(1e-5).stationary().solve(b).reason()).isEqualTo(StopReason.DIVERGED);
    assertThat(solver.alpha(1e-5).solve(b).reason()).isEqualTo(StopReason.CONVERGED);
  }

  /**
   * Integrals of trilinear hats along rays, cut at the grid's planes, by two Gauss points a piece.
   */
  private static DenseMatrix coneBeam() {
    double[][] rows = new double[768][729];
    for (int ray = 0; ray < rows.length; ray++) {
      int source = ray / 64;
      int column = ray / 8 % 8;
      double angle = 2 * Math.PI * (source + 0.25) / 12;
      double u = 1.5 * ((column + 0.5) / 8 - 0.5);
      double[] from = {0.5 + 2 * Math.cos(angle), 0.5 + 2 * Math.sin(angle), 0.5};
      double[] along = {
        -2 * Math.cos(angle) - u * Math.sin(angle),
        -2 * Math.sin(angle) + u * Math.cos(angle),
        1.5 * ((ray % 8 + 0.5) / 8 - 0.5)
      };
      double[] cuts =
          IntStream.range(0, 27)
              .mapToDouble(k -> (k % 9 / 8.0 - from[k / 9]) / along[k / 9])
              .sorted()
              .toArray();
      for (int piece = 0; piece < 2 * (cuts.length - 1); piece++) {
        double width = cuts[piece / 2 + 1] - cuts[piece / 2];
        double[] point =
            times(
                8,
                plus(
                    from,
                    cuts[piece / 2] + width * (0.5 + (piece % 2 - 0.5) / Math.sqrt(3)),
                    along));
        if (Arrays.stream(point).allMatch(value -> value > 0 && value < 8)) {
          for (int corner = 0; corner < 8; corner++) {
            int node = 0;
            double share = width * norm(along) / 2;
            for (int axis = 0; axis < 3; axis++) {
              int index = (int) point[axis] + ((corner >> axis) & 1);
              node = 9 * node + index;
              share *= 1 - Math.abs(point[axis] - index);
            }
            rows[ray][node] += share;
          }
        }
      }
    }
    return DenseMatrix.of(rows);
  }

  @Test
  void aConeBeamInThreeDimensions() {
    DenseMatrix a = coneBeam();
    assertClose(Arrays.stream(a.apply(tabulate(729, k -> 1))).sum(), 372.881556, 1e-7);
    double[] x =
        tabulate(
            729,
            k ->
                IntStream.of(k / 81, k / 9 % 9, k % 9)
                    .mapToDouble(i -> Math.sin(Math.PI * i / 8))
                    .reduce(1, (p, q) -> p * q));
    double[] b = withSineNoise(a.apply(x), 0.01);
    Levels levels = Levels.splines(3, 2, 3);
    Multilevel solver = Multilevel.of(a, levels);
    assertClose(
        solver.alpha(1000).stationary().solve(b, Stop.maxSteps(3)).residualNorm(), 4.156572, 1e-5);
    assertClose(inNorm(levels, solver.alpha(1000).stationary().solve(b).x(), x), 0.801776, 1e-5);
    assertThat(solver.alpha(10).stationary().solve(b).reason()).isEqualTo(StopReason.DIVERGED);
    assertClose(inNorm(levels, solver.alpha(10).solve(b).x(), x), 0.350682, 1e-5);
  }

  private static final DenseMatrix MIDPOINT =
      DenseMatrix.of(128, 128, (i, j) -> Math.max(0, i - j) / 128.0 / 128);
  private static final double[] X = tabulate(128, i -> Math.sin(Math.PI * (i + 0.5) / 128) / 8);
  private static final double[] B = withSineNoise(MIDPOINT.apply(X), 0.001);
  private static final double DELTA = 1.9169971e-4;

  @ParameterizedTest
  @CsvSource({
    "0, 0, 1.1, 0, 18, 16384, 2.058269e-4, 0.02747922",
    "0, 0, 4.1, 0, 15, 16384, 6.166344e-4, 0.05504863",
    "1, 0, 4.1, 4.6, 14, 1085, 1.112233e-3, 0.07202456",
    "0.1, 0.5, 4.1, 4.6, 15, 3200, 6.166177e-4, 0.05504842"
  })
  void pathsOnACompressedOperator(
      double factor,
      double power,
      double tau,
      double sigma,
      int k,
      int entries,
      double residual,
      double error) {
    Solution pick =
        CompressedPath.of(MIDPOINT, Wavelet.DAUBECHIES_3)
            .range(1, 1e-9)
            .accuracy(alpha -> factor * Math.pow(DELTA, 1 - power) * Math.pow(alpha, power))
            .solve(B, CompressedPath.discrepancy(Noise.norm(DELTA), tau, sigma));
    assertClose(pick.iterate().get(Quantity.ALPHA), Math.pow(0.5, k), 1e-12);
    if (factor > 0) {
      assertThat(pick.iterate().get(CompressedPath.ENTRIES)).isEqualTo(entries);
    }
    assertClose(pick.iterate().get(CompressedPath.COMPRESSED_RESIDUAL), residual, 1e-5);
    assertClose(Signals.error(pick.x(), X), error, 1e-5);
  }

  @Test
  void aPathOnATruncatedOperator() {
    Solution pick =
        Filtered.of(MIDPOINT, Filter.truncated(alpha -> Math.sqrt(DELTA * alpha)))
            .range(1, 1e-9, 0.5)
            .solve(B, Stop.when(it -> it.residualNorm() <= 4.1 * DELTA));
    assertThat(pick.index()).isEqualTo(15 + 1);
    assertClose(pick.residualNorm(), 6.166356e-4, 1e-5);
    assertClose(Signals.error(pick.x(), X), 0.05504775, 1e-5);
  }
}
