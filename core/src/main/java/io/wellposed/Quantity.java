package io.wellposed;

import java.util.Objects;

/**
 * The key of a number that some methods report with each iterate. Keys are compared by identity, so
 * keep your own in constants.
 */
public final class Quantity {
  /**
   * The slope at 0 of the method's residual polynomial. It plays the role of 1/alpha for every
   * linear method: noise enters x magnified by about its square root. It is 0 at the start.
   */
  public static final Quantity GAIN = named("gain");

  /** The weight of the penalty {@code alpha |L (x - prior)|^2}. */
  public static final Quantity ALPHA = named("alpha");

  /** The norm of the gradient of half the objective: {@code |A'(b - A x)|} without a penalty. */
  public static final Quantity NORMAL_RESIDUAL = named("normal residual");

  /**
   * How far x is from solving its problem, as a number without units that falls to 0. For least
   * squares it is the smaller of {@code |r| / |b|} and {@code |A'r| / (|A| |r|)}.
   */
  public static final Quantity OPTIMALITY = named("optimality");

  private final String name;

  private Quantity(String name) {
    this.name = name;
  }

  /** A new key, for a method of your own. */
  public static Quantity named(String name) {
    return new Quantity(Objects.requireNonNull(name, "name"));
  }

  /** The name, as it appears in messages. */
  @Override
  public String toString() {
    return name;
  }
}
