package io.wellposed.penalized;

import io.wellposed.internal.Lazy;
import io.wellposed.internal.Require;
import io.wellposed.internal.Scope;
import io.wellposed.internal.kernel.Vectors;
import io.wellposed.internal.linalg.Lu;
import io.wellposed.internal.linalg.Svd;
import io.wellposed.internal.model.Entries;
import io.wellposed.operator.DenseMatrix;
import io.wellposed.operator.LinearOperator;
import io.wellposed.operator.LinearOperators;
import java.util.Arrays;
import java.util.stream.Stream;

/**
 * The second and third penalty act as their parallel sum {@code W = P (P + Q)^+ Q}, for P = beta
 * B'B and Q = gamma C'C. One decomposition writes B'B as Y' d Y and C'C as Y'(1 - d) Y, up to their
 * norms, so that W is diagonal in Y too. With {@code u = W v / alpha}, it remains to solve {@code
 * A'A (u + v) + W v = A'b}.
 */
final class ThreePenalties implements Blend {
  private final LinearOperator a;
  private final double[] squaredNorms;
  private final double[] shares;
  private final double[][] normal;
  private final double[][] y;
  private final double[][] normalTimesY;

  ThreePenalties(LinearOperator a, LinearOperator second, LinearOperator third) {
    this.a = a;
    normal = Entries.gram(Entries.dense(a));
    Require.squarable(a.norm());
    double secondNorm = second.norm();
    double thirdNorm = third.norm();
    Require.that(secondNorm > 0 && thirdNorm > 0, "a penalty is zero");
    squaredNorms = new double[] {1, secondNorm * secondNorm, thirdNorm * thirdNorm};
    LinearOperator b = LinearOperators.scaled(1 / secondNorm, second);
    Svd both =
        Svd.of(Entries.of(LinearOperators.stack(b, LinearOperators.scaled(1 / thirdNorm, third))));
    int rank = both.rank();
    Svd upper =
        Svd.of(Entries.gram(DenseMatrix.of(second.rows(), rank, (i, j) -> both.left[j][i])));
    shares = Arrays.stream(upper.values).map(d -> d < 1e-13 ? 0 : d > 1 - 1e-13 ? 1 : d).toArray();
    DenseMatrix scaled =
        DenseMatrix.of(rank, a.columns(), (i, j) -> both.values[i] * both.right[i][j]);
    double[][] rows =
        Lazy.tabulate(rank, Entries.cost(scaled), k -> scaled.applyAdjoint(upper.right[k]));
    DenseMatrix gram = Entries.matrix(normal);
    y = rows;
    normalTimesY = Lazy.tabulate(rank, Entries.cost(gram), k -> gram.apply(rows[k]));
  }

  @Override
  public double[] squaredNorms() {
    return squaredNorms.clone();
  }

  @Override
  public Split solve(double[] b, double[] parameters) {
    double alpha = parameters[0];
    double[] w = new double[shares.length];
    Arrays.setAll(
        w,
        k ->
            1
                / (1 / (parameters[1] * squaredNorms[1] * shares[k])
                    + 1 / (parameters[2] * squaredNorms[2] * (1 - shares[k]))));
    double[][] system = Stream.of(normal).map(double[]::clone).toArray(double[][]::new);
    for (int i = 0; i < system.length; i++) {
      for (int k = 0; k < w.length; k++) {
        Vectors.axpy(w[k] * (normalTimesY[k][i] / alpha + y[k][i]), y[k], system[i]);
      }
      Scope.spend(2L * w.length * system.length);
    }
    double[] v = Lu.of(system).solve(a.applyAdjoint(b));
    Require.that(Double.isFinite(Vectors.norm(v)), NOT_UNIQUE);
    double[] u = new double[v.length];
    for (int k = 0; k < w.length; k++) {
      Vectors.axpy(w[k] / alpha * Vectors.dot(y[k], v), y[k], u);
    }
    return new Split(u, v);
  }
}
