package io.wellposed.internal.picard;

/** The iterates of a filter method, from the most regularised on, as candidates for a choice. */
public interface Ladder {
  /** The index of the candidate after one, or -1 after the last. The first has the index 0. */
  int next(int index);

  /**
   * Writes the filter factors of an iterate for the singular values from one place up to another.
   */
  void factors(int index, int from, int to, double[] into);
}
