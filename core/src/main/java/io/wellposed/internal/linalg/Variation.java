package io.wellposed.internal.linalg;

import io.wellposed.internal.Require;
import io.wellposed.internal.kernel.Vectors;

/**
 * The total variation of a signal, or of the channels of an image: the sum over the pixels of the
 * length of D x, their pair of forward differences. A dual field has the horizontal components and
 * then the vertical ones, with 0 across the last column and row.
 */
public record Variation(int rows, int columns, int channels) {
  /** Refuses another shape than the operator is known to act on; 1 known row stands for none. */
  public static Variation of(int rows, int columns, int channels, int unknowns, int knownRows) {
    Variation variation = of(rows, columns, channels, unknowns);
    Require.that(
        knownRows == 1 || knownRows == (long) rows * channels,
        "the operator acts on an image of "
            + knownRows
            + " rows and "
            + unknowns / knownRows
            + " columns, not "
            + rows
            + " x "
            + columns);
    return variation;
  }

  /** For an operator with so many columns. */
  public static Variation of(int rows, int columns, int channels, int unknowns) {
    Require.shape(rows, columns);
    Require.that(
        (double) rows * columns * Require.atLeast("the channels", channels, 1) == unknowns,
        "an image of "
            + rows
            + " x "
            + columns
            + (channels > 1 ? " x " + channels : "")
            + " does not have "
            + unknowns
            + " unknowns");
    return new Variation(rows, columns, channels);
  }

  public int size() {
    return rows * columns * channels;
  }

  public boolean isSignal() {
    return channels == 1 && (rows == 1 || columns == 1);
  }

  /** A bound on the square of the norm of D. */
  public double squaredNorm() {
    return rows == 1 || columns == 1 ? 4 : 8;
  }

  public double[] newField() {
    return new double[Require.arrayLength("the gradient", 2L * size())];
  }

  /** The distance to the pixel below, or 0 in a last row. */
  private int below(int line) {
    return (line + 1) % rows == 0 ? 0 : columns;
  }

  public double of(double[] x) {
    double sum = 0;
    for (int line = 0; line < rows * channels; line++) {
      int below = below(line);
      int last = (line + 1) * columns - 1;
      for (int i = line * columns; i <= last; i++) {
        sum += Vectors.hypot(x[Math.min(i + 1, last)] - x[i], x[i + below] - x[i]);
      }
    }
    return sum;
  }

  /** Sets {@code to <- P(from + rate D x)}, where P cuts each pair down to length 1. */
  public void ascend(double[] from, double rate, double[] x, double[] to) {
    int size = size();
    for (int line = 0; line < rows * channels; line++) {
      int below = below(line);
      int last = (line + 1) * columns - 1;
      for (int i = line * columns; i <= last; i++) {
        double across = from[i] + rate * (x[Math.min(i + 1, last)] - x[i]);
        double down = from[size + i] + rate * (x[i + below] - x[i]);
        double square = across * across + down * down;
        double cut = square > 1 ? 1 / Math.sqrt(square) : 1;
        to[i] = cut * across;
        to[size + i] = cut * down;
      }
    }
  }

  /** Sets {@code x <- v - factor D'field}; x may be v. */
  public void descend(double[] v, double factor, double[] field, double[] x) {
    int size = size();
    x[0] = v[0] + factor * (field[0] + field[size]);
    for (int i = 1; i < columns; i++) {
      x[i] = v[i] - factor * (field[i - 1] - field[i] - field[size + i]);
    }
    for (int i = columns; i < size; i++) {
      x[i] =
          v[i] - factor * (field[i - 1] + field[size + i - columns] - field[i] - field[size + i]);
    }
  }
}
