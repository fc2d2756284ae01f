package io.wellposed.spectral;

import io.wellposed.internal.Require;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;

/**
 * The share of each singular component that a regularised solution keeps. It should be near 1 where
 * the square of the singular value is far above alpha, and fall to 0 below that. {@link Filtered}
 * turns any such function into a solver.
 */
@FunctionalInterface
public interface Filter {
  /** The filter factor for a positive singular value and a positive, finite alpha. */
  double factor(double singularValue, double alpha);

  /** 1 minus the factor. Override it where that subtraction would cancel. */
  default double complement(double singularValue, double alpha) {
    return 1 - factor(singularValue, alpha);
  }

  /** The power of the singular values that alpha is to be compared with. */
  default double degree() {
    return 2;
  }

  /**
   * Tikhonov's filter to a power, {@code (s^2 / (s^2 + alpha))^gamma}. Edges look sharper, and the
   * noise rises. Try 0.8; up to 0.5 the data need a {@link Shrinkage} first.
   *
   * <p>E. Klann and R. Ramlau, "Regularization by fractional filter methods and data smoothing",
   * Inverse Problems 24 (2008).
   *
   * @param gamma above 0 and at most 1
   */
  static Filter fractional(double gamma) {
    return new Filters.Fractional(Require.upTo("gamma", gamma, 0, 1));
  }

  /**
   * {@code s^(a+1) / (s^(a+1) + alpha)}: Tikhonov's method with the squared residual weighted by
   * {@code (A A')^((a-1)/2)}. Keep the exponent a from 0.5 on.
   *
   * <p>S. Morigi, L. Reichel and F. Sgallari, "Fractional Tikhonov regularization with a nonlinear
   * penalty term", J. Comput. Appl. Math. 324 (2017).
   *
   * @param exponent above 0 and at most 1
   */
  static Filter weighted(double exponent) {
    return new Filters.Weighted(1 + Require.upTo("the exponent", exponent, 0, 1));
  }

  /** Tikhonov's filter on the singular values above a cut-off, which is a function of alpha. */
  static Filter truncated(DoubleUnaryOperator cutOff) {
    Objects.requireNonNull(cutOff, "cutOff");
    return (s, alpha) -> s > cutOff.applyAsDouble(alpha) ? s * s / (s * s + alpha) : 0;
  }
}
