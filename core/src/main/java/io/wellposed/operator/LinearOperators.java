package io.wellposed.operator;

import io.wellposed.internal.Require;
import io.wellposed.internal.kernel.Vectors;
import io.wellposed.operator.Convolution.Extent;
import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.function.BinaryOperator;

/**
 * Structured operators, and operators composed of others. Arrays are copied. Images are flattened
 * row by row. See also {@link Tomography}.
 */
public final class LinearOperators {
  private LinearOperators() {}

  /** The identity on vectors of the given size. */
  public static LinearOperator identity(int size) {
    return new Identity(size);
  }

  /** The diagonal matrix with the given entries. */
  public static LinearOperator diagonal(double[] entries) {
    return new Diagonal(Require.finite("the diagonal", entries.clone()));
  }

  /**
   * The convolution {@code y[i] = sum of kernel[k] x[i + c - k]} of a signal, where the centre c is
   * {@code kernel.length / 2}. It is summed directly or by FFT, whichever is cheaper.
   */
  public static LinearOperator convolution(double[] kernel, int length, Boundary boundary) {
    return convolution(new double[][] {kernel}, 1, length, boundary);
  }

  /**
   * The blur of an image by a point-spread function, whose centre is at half its height and width,
   * rounded down. A small or separable one is summed directly, and any other by FFT.
   */
  public static LinearOperator convolution(
      double[][] psf, int rows, int columns, Boundary boundary) {
    Require.shape(rows, columns);
    Require.that(psf.length > 0 && psf[0].length > 0, "the kernel is empty");
    int width = psf[0].length;
    for (int i = 0; i < psf.length; i++) {
      Require.finite(psf.length == 1 ? "kernel" : "psf[" + i + "]", psf[i]);
      Require.that(
          psf[i].length == width,
          "psf[" + i + "] has " + psf[i].length + " entries, but psf[0] has " + width);
    }
    return new Convolution(
        psf,
        new Extent(rows, rows, psf.length, psf.length / 2),
        new Extent(columns, columns, width, width / 2),
        boundary);
  }

  /**
   * The blur of an image, or with one row of a signal, by a Gaussian that sums to 1 and is cut off
   * at four standard deviations.
   *
   * @param sigma the standard deviation in pixels, below the image's longer side
   */
  public static LinearOperator gaussianBlur(
      double sigma, int rows, int columns, Boundary boundary) {
    Require.shape(rows, columns);
    int radius = (int) Math.ceil(4 * Require.between("sigma", sigma, 0, Math.max(rows, columns)));
    double[] bell = new double[2 * radius + 1];
    Arrays.setAll(bell, k -> Math.exp(-Math.pow((k - radius) / sigma, 2) / 2));
    Vectors.scale(1 / Arrays.stream(bell).sum(), bell);
    double[] down = rows == 1 ? new double[] {1} : bell;
    double[] across = columns == 1 ? new double[] {1} : bell;
    return convolution(
        DenseMatrix.of(down.length, across.length, (i, j) -> down[i] * across[j]).toArray(),
        rows,
        columns,
        boundary);
  }

  /** The matrix that is constant along its diagonals, applied like a convolution. */
  public static LinearOperator toeplitz(double[] firstColumn, double[] firstRow) {
    Require.shape(firstColumn.length, firstRow.length);
    Require.that(
        Require.finite("firstColumn", firstColumn)[0] == Require.finite("firstRow", firstRow)[0],
        "the first column starts with "
            + firstColumn[0]
            + ", but the first row with "
            + firstRow[0]);
    int centre = firstRow.length - 1;
    double[] kernel = new double[centre + firstColumn.length];
    Arrays.setAll(kernel, k -> k < centre ? firstRow[centre - k] : firstColumn[k - centre]);
    return new Convolution(
        new double[][] {kernel},
        new Extent(1, 1, 1, 0),
        new Extent(firstRow.length, firstColumn.length, kernel.length, centre),
        Boundary.ZERO);
  }

  /**
   * The Kronecker product. On an image, the first operator acts down each column, and the second
   * along each row.
   */
  public static LinearOperator kronecker(LinearOperator first, LinearOperator second) {
    return new Kronecker(first, second);
  }

  /** Unscaled differences: rows (-1, 1) for order 1, (1, -2, 1) for order 2, and so on. */
  public static SparseMatrix difference(int size, int order) {
    return Differences.ofOrder(size, order);
  }

  /** The differences between an image's horizontal neighbours, then between its vertical ones. */
  public static SparseMatrix gradient(int rows, int columns) {
    return Differences.gradient(rows, columns);
  }

  /**
   * Subtracts the best fit of the given vectors. As a penalty, it leaves these trends undamped; but
   * unlike differences it does not smooth, and is usually less accurate.
   */
  public static LinearOperator detrend(double[]... trends) {
    return Differences.detrend(trends);
  }

  /** The operator times a number. */
  public static LinearOperator scaled(double factor, LinearOperator operator) {
    return new Scaled(Require.finite("the factor", factor), operator);
  }

  /**
   * Any real power of a symmetric positive operator B, by the binomial series about a centre. The
   * series converges if all eigenvalues lie between 0 and twice the centre, and slowly for those
   * near either end. Each term costs a product with B.
   */
  public static LinearOperator power(
      LinearOperator symmetric, double exponent, double centre, int terms) {
    int n = symmetric.rows();
    Require.that(
        n == symmetric.columns(),
        "a power needs a square operator, not " + n + " x " + symmetric.columns());
    Require.finite("the exponent", exponent);
    Require.positive("the centre", centre);
    Require.atLeast("the number of terms", terms, 0);
    BiConsumer<double[], double[]> series =
        (x, sum) -> {
          double[] term = x.clone();
          double[] image = new double[n];
          Vectors.copy(x, sum);
          for (int j = 1; j <= terms; j++) {
            double factor = (exponent - j + 1) / j;
            symmetric.apply(term, image);
            Vectors.axpby(factor / centre, image, -factor, term);
            Vectors.axpy(1, term, sum);
          }
          Vectors.scale(Math.pow(centre, exponent), sum);
        };
    return LinearOperator.of(n, n, series, series);
  }

  /** The adjoint as an operator. */
  public static LinearOperator transpose(LinearOperator operator) {
    return operator instanceof Transposed twice ? twice.original : new Transposed(operator);
  }

  /** The product, in which the last operator acts first. */
  public static LinearOperator product(LinearOperator first, LinearOperator... others) {
    return fold(first, others, Product::new);
  }

  /** The sum of operators of one shape. */
  public static LinearOperator sum(LinearOperator first, LinearOperator... others) {
    return fold(first, others, Sum::new);
  }

  /** The operators one above the other: they share the unknowns, and their data are joined. */
  public static LinearOperator stack(LinearOperator first, LinearOperator... others) {
    return fold(first, others, Stacked::new);
  }

  private static LinearOperator fold(
      LinearOperator first, LinearOperator[] others, BinaryOperator<LinearOperator> join) {
    LinearOperator result = first;
    for (LinearOperator next : others) {
      result = join.apply(result, next);
    }
    return result;
  }
}
