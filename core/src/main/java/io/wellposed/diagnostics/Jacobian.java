package io.wellposed.diagnostics;

import io.wellposed.internal.Require;
import io.wellposed.internal.kernel.Vectors;
import io.wellposed.operator.LinearOperator;
import java.util.Arrays;

/**
 * The derivative J of M x with respect to z, the parameters followed by the data. With P the
 * inverse of S'S, the residual r and the derivative E of A along e:
 *
 * <pre>  J [e; f] = M P (A'(f - E x) + E'r)</pre>
 */
final class Jacobian implements LinearOperator {
  final double[] z;

  /** M x. */
  final double[] output;

  private final Structure structure;
  private final Stack stack;
  private final LinearOperator selection;
  private final double[] x;
  private final double[] r;

  Jacobian(Structure structure, double[] b, Stack stack, LinearOperator selection) {
    this.structure = structure;
    this.stack = stack;
    this.selection = selection;
    z = Structures.join(structure.parameters(), b);
    x = stack.solve(b);
    // P would magnify the rounding error of b - A x.
    r = b.clone();
    Vectors.combine(1, r, -1, stack.project(b), r);
    output = selection.apply(x);
    Require.that(Vectors.norm(output) > 0, "the solution is zero, so it has no relative error");
  }

  @Override
  public int rows() {
    return output.length;
  }

  @Override
  public int columns() {
    return z.length;
  }

  @Override
  public void apply(double[] change, double[] y) {
    int count = z.length - r.length;
    LinearOperator e = structure.derivative(Arrays.copyOf(change, count));
    double[] sum = stack.solveTransposed(e.applyAdjoint(r));
    Vectors.axpy(1, Arrays.copyOfRange(change, count, z.length), sum);
    Vectors.axpy(-1, e.apply(x), sum);
    selection.apply(stack.solve(sum), y);
  }

  @Override
  public void applyAdjoint(double[] h, double[] change) {
    double[] y = stack.solveTransposed(selection.applyAdjoint(h));
    double[] q = Arrays.copyOf(y, r.length);
    double[] gradient = structure.gradient(r, stack.solve(y));
    Vectors.axpy(-1, structure.gradient(q, x), gradient);
    Vectors.copy(Structures.join(gradient, q), change);
  }

  /** The numbers for a norm of J, and a measure of each row of J diag(z). */
  ConditionNumbers numbers(double norm, double[] rowSizes) {
    double componentwise = 0;
    for (int i = 0; i < output.length; i++) {
      componentwise =
          Math.max(componentwise, rowSizes[i] == 0 ? 0 : rowSizes[i] / Math.abs(output[i]));
    }
    return new ConditionNumbers(
        normwise(norm), Vectors.largest(rowSizes) / Vectors.largest(output), componentwise);
  }

  double normwise(double norm) {
    return norm * Vectors.norm(z) / Vectors.norm(output);
  }
}
