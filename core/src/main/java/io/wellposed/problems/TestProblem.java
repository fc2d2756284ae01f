package io.wellposed.problems;

import io.wellposed.internal.Require;
import io.wellposed.internal.kernel.Vectors;
import io.wellposed.operator.Matrix;
import java.util.Arrays;
import java.util.Random;

/** A matrix, an exact solution and noise-free data. Immutable; arrays are handed out as copies. */
public final class TestProblem {
  private static final long DEFAULT_SEED = 1;

  private final Matrix operator;
  private final double[] solution;
  private final double[] data;

  TestProblem(Matrix operator, double[] solution, double[] data) {
    this.operator = operator;
    this.solution = solution;
    this.data = data;
  }

  /** The problem with the given solution, whose data are A x. */
  public static TestProblem of(Matrix operator, double[] solution) {
    double[] x = Require.copyOf("the solution", solution, operator.columns(), "columns");
    return new TestProblem(operator, x, operator.apply(x));
  }

  /** The matrix A. */
  public Matrix operator() {
    return operator;
  }

  /** The exact solution. */
  public double[] solution() {
    return solution.clone();
  }

  /**
   * The noise-free data. Where they come from the continuous problem, they differ from A x by the
   * error of discretisation; see {@link #consistent()}.
   */
  public double[] data() {
    return data.clone();
  }

  /** This problem with A x for its data, as many papers use it. */
  public TestProblem consistent() {
    return of(operator, solution);
  }

  /** The data with white Gaussian noise from a fixed seed. */
  public double[] noisyData(double relativeLevel) {
    return noisyData(relativeLevel, DEFAULT_SEED);
  }

  /** The data with white Gaussian noise whose norm is exactly the given share of the data's. */
  public double[] noisyData(double relativeLevel, long seed) {
    return withNoise(data, relativeLevel, seed);
  }

  /** The same for any data, such as those of an operator that is no matrix, in a new array. */
  public static double[] withNoise(double[] data, double relativeLevel, long seed) {
    Require.finite("the data", data);
    Require.nonNegative("the relative noise level", relativeLevel);
    Random random = new Random(seed);
    double[] noisy = new double[data.length];
    Arrays.setAll(noisy, i -> random.nextGaussian());
    Vectors.axpby(1, data, relativeLevel * Vectors.norm(data) / Vectors.norm(noisy), noisy);
    return noisy;
  }

  /** The distance of x from the exact solution, relative to the norm of that solution. */
  public double relativeError(double[] x) {
    Require.length("x", x, solution.length, "columns");
    return Vectors.distance(x, solution) / Vectors.norm(solution);
  }
}
