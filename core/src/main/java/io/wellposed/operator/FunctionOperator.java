package io.wellposed.operator;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.BiConsumer;

/** A user's pair of functions. */
final class FunctionOperator extends CheckedOperator {
  private final BiConsumer<double[], double[]> forward;
  private final BiConsumer<double[], double[]> adjoint;

  FunctionOperator(
      int rows,
      int columns,
      BiConsumer<double[], double[]> forward,
      BiConsumer<double[], double[]> adjoint) {
    super(rows, columns);
    this.forward = Objects.requireNonNull(forward, "forward");
    this.adjoint = Objects.requireNonNull(adjoint, "adjoint");
  }

  @Override
  void forward(double[] x, double[] y) {
    Arrays.fill(y, 0);
    forward.accept(x, y);
  }

  @Override
  void adjoint(double[] y, double[] x) {
    Arrays.fill(x, 0);
    adjoint.accept(y, x);
  }
}
