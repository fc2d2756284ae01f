package io.wellposed.problems;

import static java.lang.Math.exp;
import static java.lang.Math.log;

import io.wellposed.internal.Require;
import io.wellposed.internal.Roots;
import io.wellposed.operator.DenseMatrix;

/**
 * The Laplace transform on Gauss-Laguerre nodes. The weights reach 1e-162 at n = 100 and are needed
 * to full relative accuracy, so their logarithms come from the polynomials, not from eigenvectors.
 */
final class InverseLaplace {
  private InverseLaplace() {}

  static TestProblem of(int n, int example) {
    Grid.requireExample(example, 4);
    Grid s = new Grid(Require.atLeast("n", n, 1), 0, 10);
    double[] nodes = Grid.vector(n, j -> node(n, j));
    double[] logWeights =
        Grid.vector(n, j -> log(nodes[j]) - 2 * (log(n + 1) + laguerre(n + 1, nodes[j]).logSize));
    return new TestProblem(
        DenseMatrix.of(n, n, (i, j) -> exp(logWeights[j] + (1 - s.edge(i + 1)) * nodes[j])),
        Grid.vector(n, j -> original(example, nodes[j])),
        Grid.vector(n, i -> transform(example, s.edge(i + 1))));
  }

  private static double original(int example, double t) {
    return switch (example) {
      case 1 -> exp(-t / 2);
      case 2 -> 1 - exp(-t / 2);
      case 3 -> t * t * exp(-t / 2);
      default -> t > 2 ? 1 : 0;
    };
  }

  private static double transform(int example, double s) {
    return switch (example) {
      case 1 -> 1 / (s + 0.5);
      case 2 -> 1 / s - 1 / (s + 0.5);
      case 3 -> 2 / Math.pow(s + 0.5, 3);
      default -> exp(-2 * s) / s;
    };
  }

  /** The zeros of L_n lie in (0, 4n). */
  private static double node(int n, int j) {
    return Roots.find(t -> laguerre(n, t).zerosBelow > j ? 1 : -1, 0, 4.0 * n, 0);
  }

  /** The logarithm of |L(t)| for a Laguerre polynomial L, and the number of its zeros below t. */
  private record Laguerre(double logSize, int zerosBelow) {}

  /** Recurs on differences, since 2k + 1 - t would round away the low digits of a small t. */
  private static Laguerre laguerre(int degree, double t) {
    double value = 1;
    double difference = 0;
    int exponent = 0;
    int signChanges = 0;
    for (int k = 0; k < degree; k++) {
      difference = (k * difference - t * value) / (k + 1);
      signChanges += (value + difference < 0) != (value < 0) ? 1 : 0;
      value += difference;
      if (Math.abs(value) > 0x1p200) {
        value *= 0x1p-200;
        difference *= 0x1p-200;
        exponent += 200;
      }
    }
    return new Laguerre(exponent * log(2) + log(Math.abs(value)), signChanges);
  }
}
