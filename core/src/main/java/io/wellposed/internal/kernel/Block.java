package io.wellposed.internal.kernel;

import java.util.Arrays;

/** A view of a rectangle in an array of rows, or of its transpose. It copies nothing. */
public final class Block extends Factor {
  final double[][] rows;

  /** The corner, as a place in the array of rows. */
  final int top;

  final int left;
  final boolean isTransposed;

  private Block(double[][] rows, int top, int left, int height, int width, boolean isTransposed) {
    super(height, width);
    this.rows = rows;
    this.top = top;
    this.left = left;
    this.isTransposed = isTransposed;
  }

  /** The matrix with the given rows. */
  public static Block of(double[][] rows) {
    return of(rows, 0, rows.length, 0, rows.length == 0 ? 0 : rows[0].length);
  }

  /** Of the rows [top, bottom), the entries [left, right). */
  public static Block of(double[][] rows, int top, int bottom, int left, int right) {
    return new Block(rows, top, left, bottom - top, right - left, false);
  }

  public Block transposed() {
    return new Block(rows, top, left, /* height= */ width, /* width= */ height, !isTransposed);
  }

  @Override
  double[] panel(int row, int depth, int column, int count, int strip, double[] scratch) {
    for (int j = 0; j < count; j += strip) {
      int filled = Math.min(strip, count - j);
      if (filled < strip) {
        Arrays.fill(scratch, j * depth, (j + strip) * depth, 0);
      }
      if (isTransposed) {
        for (int i = 0; i < filled; i++) {
          spread(rows[top + column + j + i], left + row, depth, scratch, j * depth + i, strip);
        }
      }
    }
    for (int k = 0; k < depth && !isTransposed; k++) {
      deal(rows[top + row + k], left + column, count, scratch, k * strip, strip, depth);
    }
    return scratch;
  }

  /** Copies a column of the panel. */
  private static void spread(double[] in, int from, int depth, double[] out, int to, int strip) {
    for (int k = 0; k < depth; k++) {
      out[to + k * strip] = in[from + k];
    }
  }

  /** Copies a row of the panel. */
  private static void deal(
      double[] in, int from, int count, double[] out, int to, int strip, int depth) {
    for (int j = 0; j < count; j += strip) {
      System.arraycopy(in, from + j, out, to + j * depth, Math.min(strip, count - j));
    }
  }

  /** Copies so many entries of some rows to the start of other arrays. */
  void copyRows(int row, int count, int column, int length, double[][] into) {
    for (int i = 0; i < count; i++) {
      if (isTransposed) {
        for (int k = 0; k < length; k++) {
          into[i][k] = rows[top + column + k][left + row + i];
        }
      } else {
        System.arraycopy(rows[top + row + i], left + column, into[i], 0, length);
      }
    }
  }
}
