package io.wellposed.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.wellposed.Iterate;
import io.wellposed.Solver;
import io.wellposed.operator.DenseMatrix;
import io.wellposed.operator.LinearOperator;
import io.wellposed.problems.TestProblem;
import io.wellposed.stop.Stop;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;

/** Small problems, and plain arithmetic that owes nothing to the kernels under test. */
public final class Fixtures {
  /** With {@link #pData()}, this has the solution (13/9, 10/9) and the residual norm 2/3. */
  public static final DenseMatrix P = matrix(vector(1, 0), vector(0, 2), vector(1, 1));

  private Fixtures() {}

  public static double[] pData() {
    return vector(1, 2, 3);
  }

  public static double[] pSolution() {
    return vector(13.0 / 9, 10.0 / 9);
  }

  public static double[] vector(double... entries) {
    return entries;
  }

  public static double[] tabulate(int length, IntToDoubleFunction entries) {
    double[] values = new double[length];
    Arrays.setAll(values, entries);
    return values;
  }

  public static DenseMatrix matrix(double[]... rows) {
    return DenseMatrix.of(rows);
  }

  public static DenseMatrix identity(int n) {
    return DenseMatrix.of(n, n, (i, j) -> i == j ? 1 : 0);
  }

  public static double[] gaussian(int length, long seed) {
    Random random = new Random(seed);
    return tabulate(length, i -> random.nextGaussian());
  }

  public static DenseMatrix gaussian(int rows, int columns, long seed) {
    return DenseMatrix.of(rows, columns, gaussian(rows * columns, seed));
  }

  /** The data plus the noise sin(i^2), i = 1, 2, ..., scaled to a share of the data's norm. */
  public static double[] withSineNoise(double[] data, double level) {
    double[] noise = tabulate(data.length, i -> Math.sin((i + 1.0) * (i + 1.0)));
    return plus(data, level * norm(data) / norm(noise), noise);
  }

  /** The same solution with the matrix divided by its norm, which is found by power iteration. */
  public static TestProblem normalized(TestProblem problem) {
    LinearOperator a = problem.operator();
    double[] v = gaussian(a.columns(), 3);
    for (int i = 0; i < 500; i++) {
      v = a.applyAdjoint(a.apply(v));
      v = times(1 / norm(v), v);
    }
    double norm = norm(a.apply(v));
    return TestProblem.of(
        DenseMatrix.of(a.rows(), a.columns(), (i, j) -> problem.operator().get(i, j) / norm),
        problem.solution());
  }

  /** The iterates 0 to {@code steps}, or fewer if the method ends. */
  public static List<Iterate> iterates(Solver solver, double[] b, int steps) {
    List<Iterate> all = new ArrayList<>();
    solver.run(b, Stop.maxSteps(steps)).forEachRemaining(all::add);
    return all;
  }

  public static double norm(double[] x) {
    return Arrays.stream(x).reduce(0, Math::hypot);
  }

  public static double[] plus(double[] x, double factor, double[] y) {
    return tabulate(x.length, i -> x[i] + factor * y[i]);
  }

  public static double[] times(double factor, double[] x) {
    return tabulate(x.length, i -> factor * x[i]);
  }

  public static void assertClose(double actual, double expected, double relative) {
    assertThat(actual).isCloseTo(expected, within(relative * Math.abs(expected)));
  }

  public static void assertClose(double[] actual, double[] expected, double relative) {
    assertThat(actual).hasSameSizeAs(expected);
    assertThat(norm(plus(actual, -1, expected)))
        .as(() -> "distance of " + head(actual) + " from " + head(expected))
        .isLessThanOrEqualTo(relative * norm(expected));
  }

  private static String head(double[] x) {
    return Arrays.toString(Arrays.copyOf(x, Math.min(6, x.length)));
  }
}
