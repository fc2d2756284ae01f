package io.wellposed.operator;

import static io.wellposed.testing.Fixtures.assertClose;
import static io.wellposed.testing.Fixtures.gaussian;
import static io.wellposed.testing.Fixtures.matrix;
import static io.wellposed.testing.Fixtures.tabulate;
import static io.wellposed.testing.Fixtures.vector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.wellposed.operator.DenseMatrix.EntryFunction;
import java.util.Arrays;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/** Every operator against the entries that define it, which includes the adjoint check. */
class LinearOperatorsTest {
  private static void check(LinearOperator operator, int rows, int columns, EntryFunction entries) {
    OperatorLaws.check(operator, DenseMatrix.of(rows, columns, entries).toArray());
  }

  /** Walks back into the signal one period or reflection at a time; -1 stands for a zero. */
  private static int inside(int place, int length, Boundary boundary) {
    if (place >= 0 && place < length) {
      return place;
    }
    return switch (boundary) {
      case ZERO -> -1;
      case PERIODIC -> inside(place < 0 ? place + length : place - length, length, boundary);
      case REFLECTIVE -> inside(place < 0 ? -1 - place : 2 * length - 1 - place, length, boundary);
    };
  }

  private static boolean checkBlur(double[][] psf, int rows, int columns, Boundary boundary) {
    double[][] entries = new double[rows * columns][rows * columns];
    for (int pixel = 0; pixel < entries.length; pixel++) {
      for (int s = 0; s < psf.length; s++) {
        for (int t = 0; t < psf[0].length; t++) {
          int i = inside(pixel / columns + psf.length / 2 - s, rows, boundary);
          int j = inside(pixel % columns + psf[0].length / 2 - t, columns, boundary);
          if (i >= 0 && j >= 0) {
            entries[pixel][i * columns + j] += psf[s][t];
          }
        }
      }
    }
    LinearOperator blur = LinearOperators.convolution(psf, rows, columns, boundary);
    OperatorLaws.check(blur, entries);
    return ((Convolution) blur).usesFft();
  }

  @Property(seed = "1")
  void smallKernelsAreSummedDirectly(
      @ForAll @IntRange(min = 7, max = 13) int rows,
      @ForAll @IntRange(min = 7, max = 13) int columns,
      @ForAll @IntRange(min = 1, max = 4) int height,
      @ForAll @IntRange(min = 1, max = 5) int width,
      @ForAll Boundary boundary) {
    assertThat(checkBlur(gaussian(height, width, 1).toArray(), rows, columns, boundary)).isFalse();
  }

  @Property(seed = "2")
  void largeKernelsGoByFft(
      @ForAll @IntRange(min = 1, max = 16) int rows,
      @ForAll @IntRange(min = 1, max = 16) int columns,
      @ForAll @IntRange(min = 17, max = 20) int height,
      @ForAll @IntRange(min = 17, max = 20) int width,
      @ForAll Boundary boundary) {
    assertThat(checkBlur(gaussian(height, width, 1).toArray(), rows, columns, boundary)).isTrue();
  }

  @Property(seed = "3")
  void largeSeparableKernelsAreSummedDirectly(
      @ForAll @IntRange(min = 9, max = 14) int size, @ForAll Boundary boundary) {
    double[][] psf = DenseMatrix.of(size, 15, (i, j) -> Math.sin(i + 1) * (j + 2)).toArray();
    assertThat(checkBlur(psf, 17, 19, boundary)).isFalse();
  }

  @Property(seed = "4")
  void signals(
      @ForAll @IntRange(min = 1, max = 200) int length,
      @ForAll @IntRange(min = 1, max = 300) int taps,
      @ForAll Boundary boundary) {
    checkBlur(new double[][] {gaussian(taps, 1)}, 1, length, boundary);
  }

  @Example
  void aConvolutionIsNoCorrelation() {
    assertClose(
        LinearOperators.convolution(vector(1, 2, 3), 4, Boundary.ZERO).apply(vector(0, 1, 0, 0)),
        vector(1, 2, 3, 0),
        0);
  }

  @Property(seed = "5")
  void toeplitz(
      @ForAll @IntRange(min = 1, max = 150) int rows,
      @ForAll @IntRange(min = 1, max = 150) int columns) {
    double[] column = gaussian(rows, 1);
    double[] row = tabulate(columns, j -> j == 0 ? column[0] : Math.sin(j));
    check(
        LinearOperators.toeplitz(column, row),
        rows,
        columns,
        (i, j) -> i >= j ? column[i - j] : row[j - i]);
  }

  @Property(seed = "6")
  void compositions(
      @ForAll @IntRange(min = 1, max = 9) int m,
      @ForAll @IntRange(min = 1, max = 9) int n,
      @ForAll @IntRange(min = 1, max = 9) int k) {
    DenseMatrix a = gaussian(m, n, 1);
    DenseMatrix b = gaussian(m, n, 2);
    DenseMatrix c = gaussian(n, k, 3);
    DenseMatrix d = gaussian(k, n, 4);
    double[] diagonal = gaussian(n, 5);
    check(LinearOperators.identity(n), n, n, (i, j) -> i == j ? 1 : 0);
    check(LinearOperators.diagonal(diagonal), n, n, (i, j) -> i == j ? diagonal[i] : 0);
    check(LinearOperators.transpose(a), n, m, (i, j) -> a.get(j, i));
    check(LinearOperators.scaled(-2.5, a), m, n, (i, j) -> -2.5 * a.get(i, j));
    check(LinearOperators.scaled(0, a), m, n, (i, j) -> 0);
    check(LinearOperators.sum(a, b, a), m, n, (i, j) -> 2 * a.get(i, j) + b.get(i, j));
    check(
        LinearOperators.stack(a, d, b),
        2 * m + k,
        n,
        (i, j) -> i < m ? a.get(i, j) : i < m + k ? d.get(i - m, j) : b.get(i - m - k, j));
    check(
        LinearOperators.product(a, LinearOperators.diagonal(diagonal), c),
        m,
        k,
        (i, j) ->
            IntStream.range(0, n).mapToDouble(l -> a.get(i, l) * diagonal[l] * c.get(l, j)).sum());
    check(
        LinearOperators.kronecker(a, c),
        m * n,
        n * k,
        (i, j) -> a.get(i / n, j / k) * c.get(i % n, j % k));
  }

  @Property(seed = "7")
  void penaltiesAndTomography(@ForAll @IntRange(min = 4, max = 12) int n) {
    double[] third = vector(-1, 3, -3, 1);
    check(
        LinearOperators.difference(n, 3),
        n - 3,
        n,
        (i, j) -> j >= i && j < i + 4 ? third[j - i] : 0);
    check(LinearOperators.detrend(tabulate(n, i -> 3)), n, n, (i, j) -> (i == j ? 1 : 0) - 1.0 / n);
    AdjointCheck.verify(LinearOperators.gradient(n, n - 3));
    AdjointCheck.verify(Tomography.parallelBeam(n, gaussian(5, n), n + 3, 0.8));
    AdjointCheck.verify(Tomography.fanBeam(n, gaussian(5, n), n + 3, 0.8, 30, 10));
  }

  @Example
  void theGradientGoesAcrossAndThenDown() {
    assertClose(
        LinearOperators.gradient(2, 3).apply(vector(1, 2, 4, 8, 16, 32)),
        vector(1, 2, 8, 16, 7, 14, 28),
        0);
  }

  @Example
  void shapesThatDoNotFitAreNamed() {
    DenseMatrix a = gaussian(2, 3, 1);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> LinearOperators.product(a, a))
        .withMessageContainingAll("3 columns", "2 rows");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> LinearOperators.sum(a, matrix(vector(1))))
        .withMessageContainingAll("2 x 3", "1 x 1");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> LinearOperators.stack(a, matrix(vector(1))))
        .withMessageContaining("3 and 1");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> LinearOperators.toeplitz(vector(1), vector(2)))
        .withMessageContainingAll("1.0", "2.0");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> LinearOperators.detrend(vector(1, 1), vector(2, 2)))
        .withMessageContaining("trend 1");
  }

  @Test
  void aGaussianBlurSpreadsAPixelByTheNormalDensity() {
    double[] pixel = new double[21 * 23];
    pixel[10 * 23 + 11] = 1;
    double[] image = LinearOperators.gaussianBlur(2, 21, 23, Boundary.ZERO).apply(pixel);
    assertThat(image[12 * 23 + 10]).isCloseTo(Math.exp(-5.0 / 8) / (8 * Math.PI), within(2e-6));
    assertThat(Arrays.stream(image).sum()).isCloseTo(1, within(1e-12));
    assertThat(
            LinearOperators.gaussianBlur(2, 1, pixel.length, Boundary.ZERO)
                .apply(pixel)[10 * 23 + 11])
        .isCloseTo(1 / Math.sqrt(8 * Math.PI), within(1e-5));
  }
}
