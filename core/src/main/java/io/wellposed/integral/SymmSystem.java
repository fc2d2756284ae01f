package io.wellposed.integral;

import io.wellposed.internal.linalg.Lu;
import io.wellposed.operator.DenseMatrix;
import io.wellposed.operator.LinearOperator;
import java.util.Arrays;
import java.util.function.UnaryOperator;

/**
 * Symm's operator on n complex coefficients: the multiplier of {@code log |sin pi (t - s)|}, plus
 * the curve's smooth kernel on the m lowest frequencies. Indices of that kernel count modulo m.
 */
final class SymmSystem {
  private final int n;
  private final int offset;
  private final DenseMatrix block;
  private final Lu factors;

  SymmSystem(int m, double[] kernel, int n) {
    this.n = n;
    offset = 2 * (Waves.lowest(m) - Waves.lowest(n));
    block =
        DenseMatrix.of(
            2 * m,
            2 * m,
            (i, j) -> {
              int k = Waves.lowest(m) + i / 2;
              int at = Waves.place(m, k, -(Waves.lowest(m) + j / 2));
              return i % 2 == j % 2
                  ? kernel[at] + (i == j ? multiplier(k) : 0)
                  : (i % 2 - j % 2) * kernel[at + 1];
            });
    factors = Lu.of(block.toArray());
  }

  static double multiplier(int k) {
    return k == 0 ? -Math.log(2) : -0.5 / Math.abs(k);
  }

  double[] solve(double[] data) {
    double[] u = new double[2 * n];
    act(data, u, -1, factors::solve);
    return u;
  }

  LinearOperator operator() {
    return LinearOperator.of(
        2 * n,
        2 * n,
        (u, f) -> act(u, f, 1, block::apply),
        (f, u) -> act(f, u, 1, block::applyAdjoint));
  }

  /** The operator on the m lowest frequencies alone. */
  LinearOperator lowest() {
    return block;
  }

  private void act(double[] in, double[] out, int power, UnaryOperator<double[]> onBlock) {
    for (int i = 0; i < out.length; i++) {
      double factor = multiplier(Waves.lowest(n) + i / 2);
      out[i] = power > 0 ? in[i] * factor : in[i] / factor;
    }
    System.arraycopy(
        onBlock.apply(Arrays.copyOfRange(in, offset, offset + block.rows())),
        0,
        out,
        offset,
        block.rows());
  }
}
