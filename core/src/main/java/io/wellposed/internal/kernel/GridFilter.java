package io.wellposed.internal.kernel;

/**
 * Correlates a grid with fixed taps, in place: {@code grid[i][j] <- sum of taps[s][t] grid[i + s][j
 * + t]}. The result is valid where the sum stays on the grid. Rows follow each other in one array.
 */
public interface GridFilter {
  /** A grid with the scratch to filter it, for one thread at a time. */
  interface Pad {
    double[] grid();

    /** For the adjoint, the input lies in zeros from {@link GridFilter#adjointOffset()} on. */
    void filter(boolean adjoint);
  }

  int rows();

  int columns();

  /** From the start of one row to that of the next. */
  default int stride() {
    return columns();
  }

  default int adjointOffset() {
    return 0;
  }

  Pad newPad();
}
