package io.wellposed.internal.linalg;

import static io.wellposed.internal.kernel.Vectors.EPSILON;
import static io.wellposed.internal.linalg.Awkward.column;
import static io.wellposed.internal.linalg.Awkward.misfit;
import static io.wellposed.internal.linalg.Awkward.skew;
import static io.wellposed.testing.Fixtures.assertClose;
import static io.wellposed.testing.Fixtures.gaussian;
import static io.wellposed.testing.Fixtures.norm;
import static io.wellposed.testing.Fixtures.plus;
import static io.wellposed.testing.Fixtures.tabulate;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.wellposed.internal.Lazy;
import io.wellposed.internal.Scope;
import io.wellposed.operator.DenseMatrix;
import io.wellposed.operator.Tuning;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Orthogonality and backward error by plain sums, on both sides of every size of block. */
class DecompositionsTest {
  private static final int[][] SHAPES = {
    {1, 1},
    {1, 5},
    {5, 1},
    {23, 23},
    {24, 30},
    {38, 25},
    {47, 47},
    {72, 48},
    {73, 49},
    {71, 71},
    {72, 72},
    {96, 96},
    {97, 97},
    {98, 290},
    {140, 131}
  };

  /** The error of a stable method. Roundings mostly cancel, but those of equal terms add up. */
  private static double rounding(double[][] a) {
    int size = a.length + a[0].length;
    boolean isConstant = Stream.of(a).flatMapToDouble(DoubleStream::of).allMatch(v -> v == a[0][0]);
    return EPSILON * (8 * Math.sqrt(size) + (isConstant ? size : 0));
  }

  private static double worstColumn(double[][] a, Svd svd, IntToDoubleFunction sizes) {
    return IntStream.range(0, a[0].length)
        .mapToDouble(
            j ->
                norm(misfit(column(a, j), svd.left, k -> svd.values[k] * svd.right[k][j]))
                    / Math.max(sizes.applyAsDouble(j), Double.MIN_NORMAL))
        .max()
        .orElseThrow();
  }

  private static void assertOrderly(double[][] a, Svd svd) {
    assertThat(Math.max(skew(svd.left), skew(svd.right))).isLessThan(rounding(a));
    assertThat(tabulate(svd.values.length, k -> -svd.values[k])).isSorted();
    assertThat(DoubleStream.of(svd.values).allMatch(value -> value >= 0)).isTrue();
  }

  @ParameterizedTest
  @EnumSource
  void singularValueDecompositions(Awkward kind) {
    for (int[] shape : SHAPES) {
      double[][] a = kind.rows(shape[0], shape[1]);
      Svd all = Svd.of(a);
      assertThat(all.values).hasSize(Math.min(shape[0], shape[1]));
      assertOrderly(a, all);
      assertThat(worstColumn(a, all, j -> all.values[0])).isLessThan(rounding(a));

      Svd some = Svd.truncated(a);
      double cut = EPSILON * Math.max(shape[0], shape[1]) * all.values[0];
      assertThat(some.values.length).isBetween(all.countAbove(2 * cut), all.countAbove(cut / 2));
      assertOrderly(a, some);
      double allowed = cut + rounding(a) * all.values[0];
      assertThat(worstColumn(a, some, j -> allowed)).isLessThan(1);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {96, 97, 300})
  void theValuesOfDifferencesAreSines(int n) {
    assertThat(Svd.of(Awkward.DIFFERENCES.rows(n, n + 1)).values)
        .containsExactly(
            tabulate(n, k -> 2 * Math.sin(Math.PI * (n - k) / (2 * n + 2))), within(1e-14));
  }

  @Test
  void aSmoothKernelTakesAboutAsManyReflectionsAsItsRank() {
    double[][] a = Awkward.SMOOTH.rows(400, 300);
    PivotedQr qr = PivotedQr.of(Tables.transposed(1, a), tabulate(300, j -> 1e-12));
    assertThat(qr.q.count).isBetween(Svd.of(a).countAbove(2e-11), Svd.of(a).countAbove(1e-13) + 8);
  }

  /** With A = G D for a well-conditioned G, the data G y have the solution y over D. */
  @ParameterizedTest
  @ValueSource(ints = {20, 48, 49, 96, 97, 200})
  void gradedColumnsKeepTheirDigits(int n) {
    double[][] a = Awkward.GRADED_COLUMNS.rows(2 * n, n);
    double[] sizes = tabulate(n, j -> norm(column(a, j)));
    Svd svd = Svd.significant(a);
    assertThat(svd.values).hasSize(n);
    assertOrderly(a, svd);
    assertThat(worstColumn(a, svd, j -> sizes[j])).isLessThan(rounding(a));
    double[] y = gaussian(n, 1);
    double[] x = solve(svd, DenseMatrix.of(a).apply(tabulate(n, j -> y[j] / sizes[j])));
    assertClose(tabulate(n, j -> x[j] * sizes[j]), y, 1e-13);
  }

  /** The rounding error of a large twin must not pass for a direction of its own. */
  @ParameterizedTest
  @ValueSource(ints = {10, 70})
  void largeTwinsDoNotDrownSmallColumns(int pairs) {
    DenseMatrix g = gaussian(4 * pairs, 2 * pairs, 1);
    DenseMatrix a =
        DenseMatrix.of(
            4 * pairs,
            3 * pairs,
            (i, j) -> j % 3 == 0 ? 1e-9 * g.get(i, pairs + j / 3) : 1e9 * g.get(i, j / 3));
    Svd svd = Svd.significant(a.toArray());
    assertThat(svd.values).hasSize(2 * pairs);
    double[] x = solve(svd, g.apply(tabulate(2 * pairs, j -> 1)));
    assertClose(
        tabulate(x.length, j -> x[j] * (j % 3 == 0 ? 1e-9 : 2e9)),
        tabulate(x.length, j -> 1),
        1e-12);
  }

  private static double[] solve(Svd svd, double[] b) {
    double[] shares = Tables.apply(svd.left, b);
    return misfit(new double[svd.right[0].length], svd.right, k -> -shares[k] / svd.values[k]);
  }

  @ParameterizedTest
  @EnumSource
  void qrHoldsForEachColumn(Awkward kind) {
    for (int[] shape : SHAPES) {
      double[][] a = kind.rows(Math.max(shape[0], shape[1]), Math.min(shape[0], shape[1]));
      Qr qr = Qr.of(a);
      double rounding = rounding(a);
      assertThat(skew(qr.q())).isLessThan(rounding);
      for (int j = 0; j < a[0].length; j++) {
        double[] shares = column(qr.r.rows, j);
        assertThat(norm(misfit(column(a, j), qr.q(), k -> shares[k])))
            .isLessThanOrEqualTo(rounding * norm(column(a, j)));
      }
    }
  }

  /** The matrix min(i, j) + 1 has a factor of ones; here its rows and columns are scaled. */
  @ParameterizedTest
  @ValueSource(ints = {1, 32, 33, 65, 384, 387})
  void choleskyFindsAKnownFactorOrNone(int n) {
    double[] d = tabulate(n, j -> 2 + Math.sin(j));
    double[][] a = DenseMatrix.of(n, n, (i, j) -> d[i] * d[j] * (Math.min(i, j) + 1)).toArray();
    double[][] r = Cholesky.of(a).orElseThrow().rows;
    IntStream.range(0, n)
        .forEach(i -> assertClose(r[i], tabulate(n, j -> j < i ? 0 : d[j]), 20 * n * EPSILON));
    for (int k : List.of(n - 1, n / 2, 0)) {
      a[k][k] -= 1.5 * d[k] * d[k];
      assertThat(Cholesky.of(a)).isEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 16, 17, 33, 35, 150, 530})
  void luSolvesWithASmallResidual(int n) {
    DenseMatrix a = gaussian(n, n, 1);
    double[] b = gaussian(n, 2);
    double[] x = Lu.of(a.toArray()).solve(b);
    assertThat(norm(plus(b, -1, a.apply(x)))).isLessThan(2 * n * EPSILON * Math.sqrt(n) * norm(x));
    assertThat(norm(Lu.of(Awkward.ZERO.rows(n, n)).solve(b))).isNotFinite();
  }

  static Stream<Supplier<double[][]>> jobs() {
    double[][] tall = Awkward.RANDOM.rows(260, 150);
    double[][] square = Awkward.GLUED.rows(200, 200);
    double[][] smooth = Awkward.SMOOTH.rows(300, 400);
    double[][] graded = Awkward.GRADED_COLUMNS.rows(150, 110);
    double[][] definite = DenseMatrix.of(300, 300, (i, j) -> 1.0 / (1 + Math.abs(i - j))).toArray();
    return Stream.of(
        () -> parts(Svd.of(tall)),
        () -> parts(Svd.of(square)),
        () -> parts(Svd.significant(tall)),
        () -> parts(Svd.significant(smooth)),
        () -> parts(Svd.significant(graded)),
        () -> Qr.of(tall).r.rows,
        () -> Cholesky.of(definite).orElseThrow().rows,
        () -> new double[][] {Lu.of(definite).solve(definite[7])});
  }

  private static double[][] parts(Svd svd) {
    return Stream.of(new double[][] {svd.values}, svd.left, svd.right)
        .flatMap(Stream::of)
        .toArray(double[][]::new);
  }

  @ParameterizedTest
  @MethodSource("jobs")
  void workThatIsGivenUpAtEveryPollEndsInTheSameBits(Supplier<double[][]> job) {
    Lazy<double[][]> kept = new Lazy<>(job);
    Scope impatient = new Scope(work -> true);
    double[][] result = null;
    int attempts = 0;
    while (result == null && ++attempts < 10_000) {
      impatient.enter();
      try {
        result = kept.get();
      } catch (CancellationException e) {
        assertThat(e).hasMessage("the run was cut off");
      } finally {
        impatient.leave();
      }
    }
    assertThat(attempts).isGreaterThan(5);
    assertThat(Arrays.deepEquals(result, job.get())).isTrue();
  }

  @Test
  void theNumberOfThreadsChangesNoBit() {
    double[][] a = Awkward.RANDOM.rows(680, 460);
    int before = Tuning.threads();
    try {
      Tuning.setThreads(1);
      double[][] alone = parts(Svd.of(a));
      Tuning.setThreads(3);
      assertThat(Arrays.deepEquals(parts(Svd.of(a)), alone)).isTrue();
    } finally {
      Tuning.setThreads(before);
    }
  }
}
