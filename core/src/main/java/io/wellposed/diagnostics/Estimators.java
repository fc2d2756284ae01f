package io.wellposed.diagnostics;

import io.wellposed.internal.kernel.Vectors;
import io.wellposed.internal.linalg.OrthonormalSet;
import io.wellposed.operator.LinearOperator;
import io.wellposed.operator.LinearOperators;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Norms of a Jacobian from a few products with it. */
final class Estimators {
  private static final int HAGER_PASSES = 5;

  private Estimators() {}

  static double power(Jacobian j, int steps) {
    double[] h = new double[j.rows()];
    Arrays.setAll(h, i -> Math.sin((i + 1.0) * (i + 1.0)));
    double norm = 0;
    for (int step = 0; step < steps; step++) {
      double[] direction = j.applyAdjoint(h);
      Vectors.normalize(direction);
      j.apply(direction, h);
      norm = Vectors.normalize(h);
    }
    return norm;
  }

  /** The largest row sum of {@code |J| |z|}, with each row divided by a size. */
  static double hager(Jacobian j, IntToDoubleFunction size) {
    double[] weights = new double[j.rows()];
    for (int i = 0; i < weights.length; i++) {
      weights[i] = size.applyAsDouble(i) > 0 ? 1 / size.applyAsDouble(i) : 0;
      if (weights[i] == 0
          && Vectors.norm(
                  LinearOperators.diagonal(j.z)
                      .apply(j.applyAdjoint(Vectors.unit(weights.length, i))))
              > 0) {
        return Double.POSITIVE_INFINITY;
      }
    }
    LinearOperator scaled =
        LinearOperators.product(
            LinearOperators.diagonal(weights), j, LinearOperators.diagonal(j.z));
    double[] h = new double[weights.length];
    Arrays.fill(h, 1.0 / h.length);
    double best = 0;
    for (int pass = 0; pass < HAGER_PASSES; pass++) {
      double[] y = scaled.applyAdjoint(h);
      best = Math.max(best, Arrays.stream(y).map(Math::abs).sum());
      double[] t = scaled.apply(Arrays.stream(y).map(value -> value < 0 ? -1 : 1).toArray());
      double largest = Vectors.largest(t);
      if (pass > 0 && largest <= Vectors.dot(h, t) * (1 + 1e-12)) {
        break;
      }
      h =
          Vectors.unit(
              t.length,
              IntStream.range(0, t.length)
                  .filter(i -> Math.abs(t[i]) == largest)
                  .findFirst()
                  .orElse(0));
    }
    return best;
  }

  static ConditionNumbers sample(Jacobian j, double[][] directions) {
    return j.numbers(Vectors.norm(rowNorms(j, directions, false)), rowNorms(j, directions, true));
  }

  /** The small-sample estimate of the norm of each row of J, or of J diag(z). */
  static double[] rowNorms(Jacobian j, double[][] directions, boolean relative) {
    OrthonormalSet basis = new OrthonormalSet(j.columns());
    double[] norms = new double[j.rows()];
    for (double[] direction : directions) {
      double[] q = direction.clone();
      basis.orthogonalize(q);
      Vectors.normalize(q);
      basis.add(1, q);
      double[] image = j.apply(relative ? LinearOperators.diagonal(j.z).apply(q) : q);
      Arrays.setAll(norms, i -> Vectors.hypot(norms[i], image[i]));
    }
    Vectors.scale(wallis(directions.length) / wallis(j.columns()), norms);
    return norms;
  }

  /** The mean size of one coordinate of a random unit vector. */
  private static double wallis(int dimension) {
    double factor = dimension % 2 == 1 ? 1 : 2 / Math.PI;
    for (int k = 2 - dimension % 2; k < dimension; k += 2) {
      factor *= k / (k + 1.0);
    }
    return factor;
  }
}
