package io.wellposed.sketch;

/**
 * The kinds of random matrix S that compress the N rows of a matrix to m, with {@code E[S'S] = I}.
 */
public enum Sketch {
  /** Dense normal entries. It costs m products with the adjoint. */
  GAUSSIAN,

  /** Dense random signs; as good, and cheaper to draw. */
  SIGN,

  /**
   * Random signs, a cosine transform down each column, and a sample of the rows. It mixes all rows,
   * so it does not suit a cluster.
   */
  COSINE,

  /**
   * CountSketch: each row is added to one other, with a random sign. The cheapest; but it loses
   * rows that matter alone.
   */
  COUNT,

  /** OSNAP: four CountSketches, one above the other. Nearly as cheap, and far safer. */
  OSNAP
}
