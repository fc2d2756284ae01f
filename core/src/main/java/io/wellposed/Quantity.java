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

  /**
   * The weight of the penalty {@code alpha |L (x - prior)|^2}. At the start of a path it is
   * infinite, for which {@link Double#MAX_VALUE} stands.
   */
  public static final Quantity ALPHA = named("alpha");

  /** The norm of the gradient of half the objective: {@code |A'(b - A x)|} without a penalty. */
  public static final Quantity NORMAL_RESIDUAL = named("normal residual");

  /**
   * How far x is from solving its problem, as a number without units that falls to 0. For least
   * squares it is the smaller of {@code |r| / |b|} and {@code |A'r| / (|A| |r|)}.
   */
  public static final Quantity OPTIMALITY = named("optimality");

  /** The size {@code |L (x - prior)|} of x. Rules use it in place of the norm of x. */
  public static final Quantity PENALTY_NORM = named("penalty norm");

  /** The length of the last step over that of the x before it, and at most 1. */
  public static final Quantity RELATIVE_CHANGE = named("relative change");

  /** The square root of the function that the method minimises. */
  public static final Quantity ROOT_OBJECTIVE = named("root of the objective");

  /** The sum of the filter factors; for a Krylov method, crudely, the number of steps. */
  public static final Quantity DEGREES_OF_FREEDOM = named("degrees of freedom");

  /** The number of singular components in x. */
  public static final Quantity RANK = named("rank");

  /** The level of a discretisation: its dimension, degree or number of cells. */
  public static final Quantity LEVEL = named("level");

  /**
   * By how much a level's equations can underrate the data of one of its functions. It is at least
   * 1, and 0 at the start.
   */
  public static final Quantity STABILITY = named("stability constant");

  /** A relative of the residual norm for which the discrepancy principle is order-optimal. */
  public static final Quantity SMOOTHED_RESIDUAL = named("smoothed residual");

  /** The residual norm over the residual's degrees of freedom: the root of the GCV function. */
  public static final Quantity CROSS_VALIDATION = named("cross-validation score");

  /**
   * The length of the step that led here, as a multiple of the gradient or, for conjugate
   * gradients, of their direction; 0 at the start.
   */
  public static final Quantity STEP_SIZE = named("step size");

  /**
   * The weight of the penalty on the step that led here, which a later step does not remember; 0 at
   * the start.
   */
  public static final Quantity DAMPING = named("damping");

  /** The steps of an inner iteration that led here from the iterate before. */
  public static final Quantity INNER_STEPS = named("inner steps");

  /** The share of the residual norm that this inner iteration had to get below. */
  public static final Quantity INNER_TOLERANCE = named("inner tolerance");

  /** The exponent of convexity of the method's penalty; 2 for a quadratic one. */
  public static final Quantity CONVEXITY = named("convexity");

  /** The noise norm as a method has estimated it for itself; 0 if it has not. */
  public static final Quantity NOISE_ESTIMATE = named("noise estimate");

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
