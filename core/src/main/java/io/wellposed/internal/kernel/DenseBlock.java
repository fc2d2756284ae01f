package io.wellposed.internal.kernel;

import org.jspecify.annotations.Nullable;

/** Consecutive rows of a dense matrix in one array, of either doubles or floats. */
final class DenseBlock {
  private static final int CACHE_LINE = 64;

  /** G1 puts a large array at the start of a region, with its entries behind such a header. */
  private static final int ARRAY_HEADER = 16;

  final double @Nullable [] doubles;
  final float[] floats;
  final int rows;
  final int columns;

  /** From the start of one row to that of the next. */
  final int stride;

  /** Entries before the first row, to start it on a cache line; that saves a sixth of the time. */
  private final int lead;

  DenseBlock(int rows, int columns, boolean single) {
    this.rows = rows;
    this.columns = columns;
    int bytes = single ? Float.BYTES : Double.BYTES;
    int line = CACHE_LINE / bytes;
    stride = columns >= 32 * line ? roundUp(columns, line) : columns;
    lead = (CACHE_LINE - ARRAY_HEADER) / bytes;
    int length = Math.toIntExact(lead + (long) rows * stride + Kernels.MOST_LANES);
    doubles = single ? null : new double[length];
    floats = new float[single ? length : 0];
  }

  static int roundUp(int value, int multiple) {
    return (value + multiple - 1) / multiple * multiple;
  }

  int offset(int row) {
    return lead + row * stride;
  }

  double get(int position) {
    return doubles != null ? doubles[position] : floats[position];
  }

  void set(int position, double value) {
    if (doubles != null) {
      doubles[position] = value;
    } else {
      floats[position] = (float) value;
    }
  }
}
