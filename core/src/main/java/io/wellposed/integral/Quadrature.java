package io.wellposed.integral;

import io.wellposed.internal.Require;
import io.wellposed.internal.Roots;
import io.wellposed.internal.kernel.Vectors;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * Nodes and weights whose sum stands for an integral. Immutable; arrays are handed out as copies.
 */
public final class Quadrature {
  final double[] nodes;
  final double[] weights;

  private Quadrature(double[] nodes, double[] weights) {
    this.nodes = nodes;
    this.weights = weights;
  }

  /** The Gauss-Legendre rule, which is exact below the degree 2 count. Its nodes rise. */
  public static Quadrature gauss(int count, double from, double to) {
    Interval interval = new Interval(from, to);
    Interval standard = new Interval(-1, 1);
    double[] nodes = new double[Require.atLeast("the number of nodes", count, 1)];
    double[] weights = new double[count];
    for (int i = 0; 2 * i < count; i++) {
      // By Bruns' inequality, these angles enclose exactly one zero.
      double sign = (count - i) % 2 == 0 ? 1 : -1;
      double x =
          Roots.find(
              t -> sign * standard.legendre(count + 1, t)[count],
              -Math.cos(Math.PI * (i + 1) / (count + 0.5)),
              -Math.cos(Math.PI * (i + 0.5) / (count + 0.5)),
              1e-16);
      nodes[i] = interval.at((1 + x) / 2);
      nodes[count - 1 - i] = interval.at((1 - x) / 2);
      weights[i] = interval.length() / 2 / Math.pow(Vectors.norm(standard.legendre(count, x)), 2);
      weights[count - 1 - i] = weights[i];
    }
    return new Quadrature(nodes, weights);
  }

  /**
   * Points in any order. Each stands for the stretch that is nearest to it, which equal points
   * share; the outer ones reach as far outwards as inwards, within the interval.
   */
  static Quadrature ofSamples(double[] points, Interval interval) {
    double[] nodes = Require.finite("points", points.clone());
    Require.atLeast("the number of points", nodes.length, 1);
    Arrays.stream(nodes).forEach(interval::share);
    double[] places = Arrays.stream(nodes).map(point -> point + 0.0).sorted().distinct().toArray();
    int last = places.length - 1;
    double[] edges = new double[last + 2];
    Arrays.setAll(edges, k -> k == 0 || k > last ? 0 : (places[k - 1] + places[k]) / 2);
    edges[0] = last == 0 ? interval.from() : Math.max(interval.from(), 2 * places[0] - edges[1]);
    edges[last + 1] =
        last == 0 ? interval.to() : Math.min(interval.to(), 2 * places[last] - edges[last]);
    int[] cells =
        Arrays.stream(nodes).mapToInt(point -> Arrays.binarySearch(places, point + 0.0)).toArray();
    int[] sharing = new int[places.length];
    Arrays.stream(cells).forEach(k -> sharing[k]++);
    return new Quadrature(
        nodes,
        Arrays.stream(cells).mapToDouble(k -> (edges[k + 1] - edges[k]) / sharing[k]).toArray());
  }

  /** The nodes. */
  public double[] nodes() {
    return nodes.clone();
  }

  /** The weights. */
  public double[] weights() {
    return weights.clone();
  }

  /** The weighted sum of a function's values. */
  public double integrate(DoubleUnaryOperator function) {
    double sum = 0;
    for (int i = 0; i < nodes.length; i++) {
      sum += weights[i] * function.applyAsDouble(nodes[i]);
    }
    return sum;
  }

  double[] rootWeights() {
    return Arrays.stream(weights).map(Math::sqrt).toArray();
  }
}
