package io.wellposed.internal.model;

import io.wellposed.internal.Counted;
import io.wellposed.internal.Require;
import io.wellposed.internal.kernel.Vectors;
import io.wellposed.operator.LinearOperator;
import io.wellposed.operator.LinearOperators;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Factors for the rows of a problem, or none. */
public final class Weights {
  public static final Weights NONE = new Weights(null);

  private final double @Nullable [] factors;
  private final int[] zeros;

  private Weights(double @Nullable [] factors) {
    this.factors = factors;
    zeros =
        factors == null
            ? new int[0]
            : IntStream.range(0, factors.length).filter(i -> factors[i] == 0).toArray();
  }

  public static Weights of(double[] weights, int rows) {
    return new Weights(Require.weights(weights, rows));
  }

  public boolean isNone() {
    return factors == null;
  }

  /** Scales the leading entries. At a weight of 0 even a NaN becomes 0. */
  public void apply(double[] values) {
    if (factors != null) {
      Vectors.multiply(factors, values, values);
      for (int i : zeros) {
        values[i] = 0;
      }
    }
  }

  public Counted counted(int rows) {
    return factors == null ? Counted.all(rows) : Counted.of(rows, this::apply);
  }

  /** The inverse, for weights that are all positive. */
  public void undo(double[] values) {
    for (int i = 0; factors != null && i < factors.length; i++) {
      values[i] /= factors[i];
    }
  }

  public LinearOperator times(LinearOperator operator) {
    return factors == null
        ? operator
        : LinearOperators.product(LinearOperators.diagonal(factors), operator);
  }
}
