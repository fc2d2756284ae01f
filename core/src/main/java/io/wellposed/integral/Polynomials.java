package io.wellposed.integral;

import io.wellposed.internal.Lazy;
import io.wellposed.internal.Require;
import io.wellposed.internal.kernel.Norms;
import io.wellposed.internal.kernel.Vectors;
import io.wellposed.internal.linalg.Lu;
import io.wellposed.operator.DenseMatrix;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Chebyshev sums for a cordial equation, collocated at Chebyshev's nodes. Without a kernel, the
 * operator maps each power to a multiple of itself, so f is {@code s p' + (exponent + 1) p} for the
 * data's interpolant p, and no matrix is needed.
 */
final class Polynomials implements VolterraCollocation.Family {
  private static final int CHECKS = 9;

  private record Factors(Lu nodes, double stability) {}

  private final Interval interval;
  private final double order;
  private final @Nullable DoubleBinaryOperator kernel;
  private final Map<Integer, Lazy<Factors>> factors = new ConcurrentHashMap<>();

  Polynomials(Interval interval, double exponent, @Nullable DoubleBinaryOperator kernel) {
    this.interval = interval;
    this.order = 1 + Require.between("the exponent", exponent, -1, Double.POSITIVE_INFINITY);
    this.kernel = kernel;
  }

  @Override
  public double[] checkPoints(int degree) {
    int count = CHECKS * (degree + 1);
    return IntStream.range(0, count)
        .mapToDouble(k -> interval.at(Math.pow(Math.sin(Math.PI * (k + 0.5) / count / 2), 2)))
        .toArray();
  }

  private static double[] atNodes(double[] onChecks) {
    return IntStream.range(0, onChecks.length / CHECKS)
        .mapToDouble(k -> onChecks[CHECKS * k + CHECKS / 2])
        .toArray();
  }

  @Override
  public double[] solve(int degree, double[] data) {
    double[] values = atNodes(data);
    if (kernel != null) {
      return factors(degree).nodes.solve(values);
    }
    double[] p = new double[degree + 1];
    double[] nodes = atNodes(checkPoints(degree));
    for (int k = 0; k <= degree; k++) {
      Vectors.axpy(2 * values[k] / (degree + 1), chebyshev(degree, nodes[k]), p);
    }
    p[0] /= 2;
    double[] x = new double[degree + 1];
    double tail = 0;
    for (int j = degree; j >= 0; j--) {
      x[j] = (j + order) * p[j] + (j == 0 ? 1 : 2) * tail;
      tail += j * p[j];
    }
    return x;
  }

  @Override
  public double stability(int degree) {
    return kernel == null ? 1 + 2 / Math.PI * Math.log(degree + 1) : factors(degree).stability;
  }

  /**
   * The stability constant is Lebesgue's: the largest row sum of the map from nodes to check
   * points.
   */
  private Factors factors(int degree) {
    return factors.computeIfAbsent(degree, n -> new Lazy<>(() -> factorize(n))).get();
  }

  private Factors factorize(int n) {
    Quadrature rule = rule(n);
    double[] points = checkPoints(n);
    double[][] rows =
        Lazy.tabulate(points.length, 8L * n * rule.nodes.length, k -> row(rule, n, points[k]));
    DenseMatrix.EntryFunction atNode = (k, j) -> rows[CHECKS * k + CHECKS / 2][j];
    Lu transposed = Lu.of(DenseMatrix.of(n + 1, n + 1, (j, k) -> atNode.at(k, j)).toArray());
    return new Factors(
        Lu.of(DenseMatrix.of(n + 1, n + 1, atNode).toArray()),
        Stream.of(rows).mapToDouble(row -> Norms.of(transposed.solve(row), 1)).max().orElseThrow());
  }

  /** In z, for x = z^power: a whole power that makes the weight bounded, and smooth if it can. */
  private int power() {
    return 2 * (int) Math.ceil(2 * order % 1 == 0 ? 1 : 3 / order);
  }

  private Quadrature rule(int degree) {
    return Quadrature.gauss(Math.min(2000, power() / 2 * (degree + 16)), 0, 1);
  }

  private double[] row(Quadrature rule, int degree, double s) {
    double[] row = new double[degree + 1];
    for (int q = 0; q < rule.nodes.length; q++) {
      double t = s * Math.pow(rule.nodes[q], power());
      double weight = rule.weights[q] * power() * Math.pow(rule.nodes[q], power() * order - 1);
      Vectors.axpy(
          weight * Objects.requireNonNull(kernel).applyAsDouble(s, t), chebyshev(degree, t), row);
    }
    return row;
  }

  private double[] chebyshev(int degree, double t) {
    double[] values = new double[degree + 1];
    double y = 2 * interval.share(t) - 1;
    for (int j = 0; j <= degree; j++) {
      values[j] = j == 0 ? 1 : j == 1 ? y : 2 * y * values[j - 1] - values[j - 2];
    }
    return values;
  }

  @Override
  public DoubleUnaryOperator function(double[] x) {
    return t -> Vectors.dot(x, chebyshev(x.length - 1, t));
  }

  @Override
  public DoubleUnaryOperator image(double[] x) {
    if (kernel != null) {
      Quadrature rule = rule(x.length - 1);
      return s -> Vectors.dot(x, row(rule, x.length - 1, s));
    }
    double[] p = new double[x.length];
    double tail = 0;
    for (int j = x.length - 1; j >= 0; j--) {
      p[j] = (x[j] - (j == 0 ? 1 : 2) * tail) / (j + order);
      tail += j * p[j];
    }
    return function(p);
  }
}
