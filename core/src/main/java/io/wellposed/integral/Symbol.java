package io.wellposed.integral;

/**
 * A real convolution kernel of period 1, by its integrals against waves of each frequency k from 0
 * on.
 */
@FunctionalInterface
public interface Symbol {
  /**
   * The integral of the kernel times {@code cos(2 pi k t)}: the factor by which an even kernel
   * multiplies that wave.
   */
  double cosine(int k);

  /** The same with the sine, which is 0 for an even kernel. */
  default double sine(int k) {
    return 0;
  }
}
