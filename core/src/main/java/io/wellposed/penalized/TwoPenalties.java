package io.wellposed.penalized;

import io.wellposed.internal.Require;
import io.wellposed.internal.kernel.Vectors;
import io.wellposed.internal.linalg.Cholesky;
import io.wellposed.internal.linalg.Qr;
import io.wellposed.internal.linalg.Svd;
import io.wellposed.internal.linalg.Triangle;
import io.wellposed.internal.model.Entries;
import io.wellposed.operator.DenseMatrix;
import io.wellposed.operator.LinearOperator;
import io.wellposed.operator.LinearOperators;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * In the eigenvectors V of B'B, with the eigenvalues s, the two penalties blend into the diagonal
 * {@code w = beta s theta}, where {@code theta = alpha / (alpha + beta s)} is the share of v.
 */
final class TwoPenalties implements Blend {
  /** Below this share of the norm of A'A, the normal equations would lose a parameter. */
  private static final double TINY = 1e-10;

  private final DenseMatrix vectors;
  private final double[] s;
  private final DenseMatrix k;
  private final DenseMatrix normal;

  TwoPenalties(LinearOperator a, LinearOperator penalty) {
    Svd svd = Svd.of(Entries.gram(penalty));
    Require.that(svd.values[0] > 0, "the penalty is zero");
    s = Arrays.stream(svd.values).map(value -> value < 1e-13 * svd.values[0] ? 0 : value).toArray();
    vectors = Entries.matrix(svd.right);
    k =
        Entries.dense(
            LinearOperators.product(Entries.dense(a), LinearOperators.transpose(vectors)));
    Require.squarable(k.norm());
    normal = Entries.matrix(Entries.gram(k));
  }

  @Override
  public double[] squaredNorms() {
    return new double[] {1, s[0]};
  }

  @Override
  public Split solve(double[] b, double[] parameters) {
    Point point = new Point(b, parameters[0], parameters[1]);
    return new Split(vectors.applyAdjoint(point.u), vectors.applyAdjoint(point.v));
  }

  /** The solution for one pair, in the eigenvectors. */
  final class Point {
    final double alpha;
    final double beta;
    final double[] u = new double[s.length];
    final double[] v = new double[s.length];

    private final double[] theta = new double[s.length];
    private final Triangle factor;

    Point(double[] b, double alpha, double beta) {
      this.alpha = alpha;
      this.beta = beta;
      Arrays.setAll(theta, i -> alpha / (alpha + beta * s[i]));
      double[][] sum = normal.toArray();
      for (int i = 0; i < s.length; i++) {
        sum[i][i] += beta * s[i] * theta[i];
      }
      boolean isTiny = Math.min(alpha, beta * s[0]) < TINY * k.norm() * k.norm();
      Optional<Triangle> cheap = isTiny ? Optional.empty() : Cholesky.of(sum);
      double[] x;
      if (cheap.isPresent()) {
        factor = cheap.get();
        x = factor.solveBoth(k.applyAdjoint(b));
      } else {
        double[] roots =
            IntStream.range(0, s.length)
                .mapToDouble(i -> Math.sqrt(beta * s[i] * theta[i]))
                .toArray();
        Qr qr = Qr.of(Entries.of(LinearOperators.stack(k, LinearOperators.diagonal(roots))));
        Require.that(!qr.isSingular(), NOT_UNIQUE);
        factor = qr.r;
        x = qr.solve(b);
      }
      Vectors.multiply(theta, x, v);
      Arrays.setAll(u, i -> beta * s[i] / alpha * v[i]);
    }

    /** The derivative of the least value of the functional by alpha (0) or by beta (1). */
    double slope(int which) {
      return which == 0
          ? Vectors.dot(u, u)
          : IntStream.range(0, s.length).mapToDouble(i -> s[i] * v[i] * v[i]).sum();
    }

    /** Its derivative by both. */
    double twist() {
      double[] pull =
          IntStream.range(0, s.length).mapToDouble(i -> theta[i] * s[i] * v[i]).toArray();
      return 2 * Vectors.dot(u, normal.apply(factor.solveBoth(pull))) / alpha;
    }
  }
}
