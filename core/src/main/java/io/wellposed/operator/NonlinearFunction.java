package io.wellposed.operator;

import io.wellposed.internal.Require;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A nonlinear operator made of a function and, if there is one, its derivative. */
record NonlinearFunction(
    int rows,
    int columns,
    BiConsumer<double[], double[]> function,
    @Nullable Function<double[], LinearOperator> slope)
    implements NonlinearOperator {
  NonlinearFunction {
    Require.shape(rows, columns);
    Objects.requireNonNull(function, "function");
  }

  @Override
  public Supplier<LinearOperator> evaluate(double[] x, double[] y) {
    Arrays.fill(Require.length("y", y, rows, "rows"), 0);
    function.accept(Require.length("x", x, columns, "columns"), y);
    return () -> slope == null ? new DifferenceQuotients(this, x).matrix() : slope.apply(x);
  }
}
