package io.wellposed.iterative;

/** How {@link Landweber} chooses its steps. The numbers are those of Mesgarani and Azari (2019). */
public enum StepRule {
  /** One fixed size: the safe choice, and the only one sure to converge under constraints. */
  CONSTANT,
  /**
   * Rule I, {@code |r|^2 / |A'r|^2}: the least error if the data are exact, but erratic on noise.
   */
  LEAST_ERROR,
  /** Rule II: steps that shrink like 1/k, so that running too long does little harm. Slow. */
  DIMINISHING,
  /** Rule III: the same with steps about twice as long. */
  DIMINISHING_LONG,
  /**
   * Rule IV: the least residual along the gradient, for another product in each step. It is the
   * fastest, but under constraints it can cycle.
   */
  LINE_SEARCH
}
