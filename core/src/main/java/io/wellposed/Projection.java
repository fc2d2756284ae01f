package io.wellposed;

/** The Euclidean projection on a closed convex set, such as {@link Bounds}. It must be pure. */
@FunctionalInterface
public interface Projection {
  /** Moves x to the nearest point of the set. */
  void project(double[] x);
}
