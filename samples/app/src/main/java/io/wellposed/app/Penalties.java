package io.wellposed.app;

import io.wellposed.app.files.Source;
import io.wellposed.operator.DenseMatrix;
import io.wellposed.operator.LinearOperator;
import io.wellposed.operator.LinearOperators;
import java.io.IOException;

/** The values of the option --penalty. */
final class Penalties {
  private Penalties() {}

  static LinearOperator parse(String text, Problem problem, Given given) throws IOException {
    int n = problem.operator().columns();
    Shape shape = problem.shape();
    if (text.matches("d[1-9]")) {
      return LinearOperators.difference(n, text.charAt(1) - '0');
    } else if (text.matches("trend\\d")) {
      int degree = text.charAt(5) - '0';
      return LinearOperators.detrend(
          DenseMatrix.of(degree + 1, n, (k, j) -> Math.pow((2.0 * j + 1) / n - 1, k)).toArray());
    } else if (text.equals("gradient") && shape != null) {
      return shape.onEachChannel(LinearOperators.gradient(shape.rows(), shape.columns()));
    } else if (!text.contains(".")) {
      throw new IllegalArgumentException(
          "--penalty can be d1, d2, d3, gradient (with --shape), trend0, trend1 or a file, but is "
              + text);
    }
    return Formats.readMatrix(given.input(Source.parse(text)));
  }
}
