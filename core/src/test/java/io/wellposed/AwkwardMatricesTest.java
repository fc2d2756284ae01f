package io.wellposed;

import static io.wellposed.testing.Fixtures.gaussian;
import static io.wellposed.testing.Fixtures.norm;
import static io.wellposed.testing.Fixtures.plus;
import static io.wellposed.testing.Fixtures.tabulate;
import static org.assertj.core.api.Assertions.assertThat;

import io.wellposed.operator.DenseMatrix;
import io.wellposed.operator.Matrix;
import io.wellposed.stop.Stop;
import io.wellposed.testing.Method;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Seeded problems against the normal equations in 120 digits. The property {@code wellposed.cases}
 * sets their number; .ci/properties runs many.
 */
class AwkwardMatricesTest {
  private static final MathContext DIGITS = new MathContext(120);

  /**
   * Around the lanes of the kernels, the panel of reflections, and the shape that takes a QR first.
   */
  private static final int[] COLUMNS = {2, 3, 5, 8, 9, 15, 16, 17};

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("wellposed.cases", 10));
  }

  /**
   * Nearly diagonal, nearly triangular, graded, with columns from 1e-9 to 1e9, or with a repeated
   * column.
   */
  private static DenseMatrix awkward(int seed, Random random) {
    int n = COLUMNS[random.nextInt(COLUMNS.length)];
    DenseMatrix plain = gaussian(n + random.nextInt(n + 1), n, seed);
    double[] sizes = tabulate(n, j -> Math.pow(10, 18 * random.nextDouble() - 9));
    return DenseMatrix.of(
        plain.rows(),
        n,
        (i, j) ->
            switch (seed % 5) {
              case 0 -> i == j ? 1 + j : 1e-10 * plain.get(i, j);
              case 1 -> i == j ? 4 : plain.get(i, j) * (i < j ? 1 : 1e-9);
              case 2 -> plain.get(i, j) * Math.pow(0.3, j);
              case 3 -> plain.get(i, j) * sizes[j];
              default -> plain.get(i, Math.max(1, j));
            });
  }

  /** The minimiser, or with repeated columns the one of least norm, by Gauss and Jordan. */
  private static double[] reference(Matrix a, double[] b) {
    int n = a.columns();
    BigDecimal[][] rows = new BigDecimal[n][n + 1];
    for (int j = 0; j < n; j++) {
      for (int k = 0; k <= n; k++) {
        rows[j][k] = new BigDecimal(j == k ? "1e-70" : "0");
        for (int i = 0; i < b.length; i++) {
          rows[j][k] =
              rows[j][k].add(
                  new BigDecimal(a.get(i, j)).multiply(new BigDecimal(k < n ? a.get(i, k) : b[i])),
                  DIGITS);
        }
      }
    }
    for (int pivot = 0; pivot < n; pivot++) {
      for (int j = 0; j < n; j++) {
        BigDecimal factor =
            j == pivot ? BigDecimal.ZERO : rows[j][pivot].divide(rows[pivot][pivot], DIGITS);
        for (int k = pivot; k <= n; k++) {
          rows[j][k] = rows[j][k].subtract(factor.multiply(rows[pivot][k]), DIGITS);
        }
      }
    }
    return tabulate(n, j -> rows[j][n].divide(rows[j][j], DIGITS).doubleValue());
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void convergedMeansThatNoOtherXFitsBetter(int seed) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    DenseMatrix a = awkward(seed, random);
    double offset = random.nextBoolean() ? 1e6 : 0;
    double[] b = tabulate(a.rows(), i -> offset + random.nextGaussian());
    double[] exact = reference(a, b);
    double terms =
        norm(tabulate(exact.length, j -> exact[j] * norm(tabulate(b.length, i -> a.get(i, j)))));
    List<String> wrong = new ArrayList<>();
    Method.leastSquares()
        .forEach(
            method -> {
              Solution solution = method.on(a).solve(b, Stop.maxSteps(120));
              double off = norm(a.apply(plus(solution.x(), -1, exact))) / (norm(b) + terms);
              boolean applies =
                  !method.traits().contains(Method.Trait.NONNEGATIVE)
                      || Arrays.stream(exact).allMatch(x -> x >= 0);
              boolean choseAlpha =
                  solution.iterate().has(Quantity.ALPHA)
                      && solution.iterate().solver().traits().steps() == Traits.Steps.CONVERGE
                      && solution.iterate().get(Quantity.ALPHA) > 0;
              if (applies
                  && !choseAlpha
                  && solution.reason() == StopReason.CONVERGED
                  && !(off < 1e-9)) {
                wrong.add(method + " is off by " + off);
              }
            });
    assertThat(wrong).isEmpty();
  }
}
