package io.wellposed.nonlinear;

import static io.wellposed.testing.Fixtures.norm;
import static io.wellposed.testing.Fixtures.plus;
import static io.wellposed.testing.Fixtures.tabulate;
import static io.wellposed.testing.Fixtures.withSineNoise;

import io.wellposed.Solution;
import io.wellposed.operator.DenseMatrix;
import io.wellposed.operator.Matrix;
import io.wellposed.operator.NonlinearOperator;
import java.util.function.DoubleUnaryOperator;

/** The cubic integral equation of Singh and of Semenova, on 101 nodes, and its linear kernel. */
final class Cubic {
  static final Matrix K =
      DenseMatrix.of(
          101, 101, (i, j) -> Math.min(i, j) / 100.0 * (1 - Math.max(i, j) / 100.0) / 100);
  static final NonlinearOperator F =
      NonlinearOperator.of(
          101,
          101,
          (x, y) -> K.apply(tabulate(101, j -> x[j] * x[j] * x[j]), y),
          x -> DenseMatrix.of(101, 101, (i, j) -> 3 * K.get(i, j) * x[j] * x[j]));

  private Cubic() {}

  static double[] sample(DoubleUnaryOperator function) {
    return tabulate(101, i -> function.applyAsDouble(i / 100.0));
  }

  static double[] start() {
    return sample(t -> t * t * t + 3 * (t - Math.pow(t, 8)) / 56);
  }

  static double[] data() {
    return sample(t -> (t - Math.pow(t, 11)) / 110);
  }

  static double[] noisy(double[] data, double delta) {
    return withSineNoise(data, delta / norm(data));
  }

  static double error(Solution solution, double[] truth) {
    return norm(plus(solution.x(), -1, truth)) / 10;
  }

  static double error(Solution solution) {
    return error(solution, sample(t -> t * t * t));
  }
}
