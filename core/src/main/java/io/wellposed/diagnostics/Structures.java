package io.wellposed.diagnostics;

import io.wellposed.internal.Require;
import io.wellposed.internal.kernel.Vectors;
import io.wellposed.operator.Boundary;
import io.wellposed.operator.DenseMatrix;
import io.wellposed.operator.LinearOperator;
import io.wellposed.operator.LinearOperators;
import java.util.Arrays;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.IntBinaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The built-in structures. */
final class Structures {
  private Structures() {}

  /** A structure whose derivative can be formed as an operator. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Plain(
      LinearOperator operator,
      double[] values,
      Function<double[], LinearOperator> along,
      BinaryOperator<double[]> gradients)
      implements Structure {
    @Override
    public double[] parameters() {
      return values.clone();
    }

    @Override
    public LinearOperator derivative(double[] direction) {
      return along.apply(direction);
    }

    @Override
    public double[] gradient(double[] w, double[] x) {
      return gradients.apply(w, x);
    }
  }

  private static Structure linear(
      double[] parameters,
      int count,
      Function<double[], LinearOperator> operator,
      BinaryOperator<double[]> gradient) {
    Require.that(
        parameters.length == count,
        "this structure has " + count + " parameters, not " + parameters.length);
    double[] copy = Require.finite("parameters", parameters.clone());
    return new Plain(operator.apply(copy), copy, operator, gradient);
  }

  static Structure linear(List<LinearOperator> basis, double[] parameters) {
    Require.atLeast("the number of operators", basis.size(), 1);
    return linear(
        parameters,
        basis.size(),
        a ->
            IntStream.range(0, a.length)
                .mapToObj(t -> LinearOperators.scaled(a[t], basis.get(t)))
                .reduce(LinearOperators::sum)
                .orElseThrow(),
        (w, x) -> basis.stream().mapToDouble(it -> Vectors.dot(w, it.apply(x))).toArray());
  }

  /** Each entry is one of the parameters. */
  static Structure indexed(
      int rows, int columns, double[] parameters, int count, IntBinaryOperator index) {
    Require.shape(rows, columns);
    return linear(
        parameters,
        count,
        a -> DenseMatrix.of(rows, columns, (i, j) -> a[index.applyAsInt(i, j)]),
        (w, x) -> {
          double[] sums = new double[count];
          for (int j = 0; j < columns; j++) {
            for (int i = 0; i < rows; i++) {
              sums[index.applyAsInt(i, j)] += w[i] * x[j];
            }
          }
          return sums;
        });
  }

  static Structure blur(DenseMatrix psf, int rows, int columns) {
    int height = psf.rows();
    int width = psf.columns();
    return linear(
        Stream.of(psf.toArray()).flatMapToDouble(Arrays::stream).toArray(),
        height * width,
        a ->
            LinearOperators.convolution(
                DenseMatrix.of(height, width, a).toArray(), rows, columns, Boundary.ZERO),
        (w, x) ->
            IntStream.range(0, height * width)
                .mapToDouble(
                    k -> correlation(w, x, columns, k / width - height / 2, k % width - width / 2))
                .toArray());
  }

  private static double correlation(double[] w, double[] x, int columns, int down, int across) {
    int rows = x.length / columns;
    double sum = 0;
    for (int i = Math.max(0, down); i < Math.min(rows, rows + down); i++) {
      for (int j = Math.max(0, across); j < Math.min(columns, columns + across); j++) {
        sum += w[i * columns + j] * x[(i - down) * columns + j - across];
      }
    }
    return sum;
  }

  static Structure vandermonde(int rows, double[] nodes) {
    DenseMatrix slopes =
        DenseMatrix.of(rows, nodes.length, (i, j) -> i == 0 ? 0 : i * Math.pow(nodes[j], i - 1));
    return new Plain(
        DenseMatrix.of(rows, nodes.length, (i, j) -> Math.pow(nodes[j], i)),
        nodes,
        e -> LinearOperators.product(slopes, LinearOperators.diagonal(e)),
        (w, x) -> LinearOperators.diagonal(x).apply(slopes.applyAdjoint(w)));
  }

  static Structure cauchy(double[] u, double[] v) {
    DenseMatrix a =
        DenseMatrix.of(
            u.length,
            v.length,
            (i, j) -> {
              if (u[i] == v[j]) {
                throw new IllegalArgumentException(
                    "u[" + i + "] and v[" + j + "] are both " + u[i]);
              }
              return 1 / (u[i] - v[j]);
            });
    DenseMatrix squares = DenseMatrix.of(u.length, v.length, (i, j) -> a.get(i, j) * a.get(i, j));
    return new Plain(
        a,
        join(u, v),
        e ->
            DenseMatrix.of(
                u.length, v.length, (i, j) -> (e[u.length + j] - e[i]) * squares.get(i, j)),
        (w, x) ->
            join(
                LinearOperators.scaled(-1, LinearOperators.diagonal(w)).apply(squares.apply(x)),
                LinearOperators.diagonal(x).apply(squares.applyAdjoint(w))));
  }

  static double[] join(double[] first, double[] second) {
    return DoubleStream.concat(Arrays.stream(first), Arrays.stream(second)).toArray();
  }
}
