package io.wellposed.models;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** The polynomial through values at given nodes, in barycentric form. */
final class Interpolation {
  final double[] nodes;
  private final double[] weights;

  Interpolation(double[] nodes) {
    this.nodes = nodes;
    weights = new double[nodes.length];
    Arrays.setAll(
        weights,
        j ->
            1
                / Arrays.stream(nodes)
                    .filter(x -> x != nodes[j])
                    .reduce(1, (product, x) -> 2 * product * (nodes[j] - x)));
  }

  DoubleUnaryOperator through(double[] values) {
    return t -> {
      double sum = 0;
      double total = 0;
      for (int j = 0; j < nodes.length; j++) {
        if (t == nodes[j]) {
          return values[j];
        }
        sum += weights[j] / (t - nodes[j]) * values[j];
        total += weights[j] / (t - nodes[j]);
      }
      return sum / total;
    };
  }

  /** The polynomial that is 1 at one node and 0 at the others. */
  DoubleUnaryOperator cardinal(int node) {
    double[] values = new double[nodes.length];
    values[node] = 1;
    return through(values);
  }
}
