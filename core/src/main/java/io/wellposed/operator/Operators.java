package io.wellposed.operator;

import io.wellposed.internal.Require;
import java.util.List;

/** Structured operators, and operators composed of others. None of them stores a matrix. */
public final class Operators {
  private Operators() {}

  /** The identity on vectors of the given size. */
  public static LinearOperator identity(int size) {
    return new Identity(size);
  }

  /** The operator times a number. */
  public static LinearOperator scaled(double factor, LinearOperator operator) {
    return new Scaled(Require.finite("the factor", factor), operator);
  }

  /** The operators one above the other: they share the unknowns, and their data are joined. */
  public static LinearOperator stack(LinearOperator top, LinearOperator... below) {
    LinearOperator result = top;
    for (LinearOperator next : List.of(below)) {
      result = new Stacked(result, next);
    }
    return result;
  }
}
