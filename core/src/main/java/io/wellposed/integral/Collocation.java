package io.wellposed.integral;

import io.wellposed.internal.kernel.Vectors;
import io.wellposed.operator.DenseMatrix;
import io.wellposed.operator.LinearOperators;
import java.util.Arrays;
import java.util.function.DoubleFunction;

/** Discretises an equation by an orthonormal basis for f, and samples of the data. */
final class Collocation {
  private static final int NODES_IN_A_CELL = 12;

  /** Takes a node, and the kernel there times the node's weight. */
  @FunctionalInterface
  interface Terms {
    void add(double t, double term);
  }

  private Collocation() {}

  /**
   * Builds the matrix row by row.
   *
   * @param basis the basis functions' values at a point
   * @param integrals their integrals against the kernel, for a given s
   */
  static Scheme scheme(
      IntegralEquation equation,
      Quadrature samples,
      DoubleFunction<double[]> basis,
      DoubleFunction<double[]> integrals) {
    double[][] rows = Arrays.stream(samples.nodes).mapToObj(integrals).toArray(double[][]::new);
    for (int i = 0; equation.multiple != null && i < rows.length; i++) {
      double s = samples.nodes[i];
      Vectors.axpy(equation.multiple.applyAsDouble(s), basis.apply(s), rows[i]);
    }
    DenseMatrix prediction = DenseMatrix.of(rows);
    double[] roots = samples.rootWeights();
    return new Scheme(
        DenseMatrix.of(roots.length, prediction.columns(), (i, j) -> roots[i] * rows[i][j]),
        prediction,
        LinearOperators.diagonal(roots),
        Vectors.norm(roots) / Math.sqrt(roots.length),
        samples.nodes,
        data -> Checked.sample(data, samples.nodes),
        x -> t -> Vectors.dot(x, basis.apply(t)));
  }

  /** The basis of steps on equal cells. */
  static Scheme cells(IntegralEquation equation, Quadrature samples, int count) {
    Interval whole = equation.unknown;
    Quadrature rule = Quadrature.gauss(NODES_IN_A_CELL + 32 / count, 0, 1);
    double height = Math.sqrt(count / whole.length());
    return scheme(
        equation,
        samples,
        t -> {
          double[] values = new double[count];
          values[Math.min(count - 1, (int) (whole.share(t) * count))] = height;
          return values;
        },
        s -> {
          double[] row = new double[count];
          for (int j = 0; j < count; j++) {
            int cell = j;
            Interval part = new Interval(whole.at((double) j / count), whole.at((j + 1.0) / count));
            integrate(equation, rule, s, part, (t, term) -> row[cell] += height * term);
          }
          return row;
        });
  }

  /**
   * Each side of t = s has its own rule, in the root of the distance from s, which removes a kink
   * or an inverse root there.
   */
  static void integrate(
      IntegralEquation equation, Quadrature rule, double s, Interval part, Terms terms) {
    double split = Math.max(equation.unknown.from(), Math.min(equation.unknown.to(), s));
    for (int side = -1; side <= (equation.isVolterra ? -1 : 1); side += 2) {
      double near = Math.sqrt(Math.max(0, side < 0 ? split - part.to() : part.from() - split));
      double far = Math.sqrt(Math.max(0, side < 0 ? split - part.from() : part.to() - split));
      for (int q = 0; q < rule.nodes.length && far > near; q++) {
        double root = near + (far - near) * rule.nodes[q];
        double t = split + side * root * root;
        if (t != split) {
          terms.add(
              t, 2 * root * (far - near) * rule.weights[q] * equation.kernel.applyAsDouble(s, t));
        }
      }
    }
  }
}
