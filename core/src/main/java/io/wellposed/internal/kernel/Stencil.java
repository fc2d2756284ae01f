package io.wellposed.internal.kernel;

import io.wellposed.internal.Require;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Filters a grid by direct sums. On the flat array, each tap is just an offset, so one loop serves
 * all shapes. Zero taps cost nothing, and taps of rank one are applied as a column and then a row.
 */
public final class Stencil implements GridFilter {
  private final int rows;
  private final int columns;
  private final int reach;
  private final List<Taps> forward;
  private final List<Taps> adjoint;

  /** Weights, and how far ahead in the array each applies. The reach is that of the whole block. */
  private static final class Taps {
    final int[] offsets;
    final double[] weights;
    final int reach;

    Taps(double[][] taps, int stride, boolean flipped) {
      int width = taps[0].length;
      int span = (taps.length - 1) * stride + width - 1;
      int[] used =
          IntStream.range(0, taps.length * width)
              .filter(k -> taps[k / width][k % width] != 0)
              .toArray();
      reach = span;
      weights = IntStream.of(used).mapToDouble(k -> taps[k / width][k % width]).toArray();
      offsets =
          IntStream.of(used)
              .map(k -> k / width * stride + k % width)
              .map(k -> flipped ? span - k : k)
              .toArray();
    }
  }

  public Stencil(double[][] taps, int rows, int columns) {
    this.rows = rows;
    this.columns = columns;
    Require.arrayLength("the padded image", 2L * rows * columns + Kernels.FILTER_BLOCK);
    reach = (taps.length - 1) * columns + taps[0].length - 1;
    List<double[][]> factors = factors(taps);
    forward = factors.stream().map(factor -> new Taps(factor, columns, false)).toList();
    adjoint = factors.stream().map(factor -> new Taps(factor, columns, true)).toList();
  }

  /** The multiplications for each entry of the grid. */
  public int cost() {
    return forward.stream().mapToInt(taps -> taps.weights.length).sum();
  }

  /** A column and a row whose product is the taps up to rounding error, or else the taps. */
  private static List<double[][]> factors(double[][] taps) {
    int top = 0;
    int left = 0;
    for (int i = 0; i < taps.length; i++) {
      for (int j = 0; j < taps[i].length; j++) {
        if (Math.abs(taps[i][j]) > Math.abs(taps[top][left])) {
          top = i;
          left = j;
        }
      }
    }
    double peak = taps[top][left];
    double[][] column = new double[taps.length][1];
    boolean separable = peak != 0 && taps.length > 1 && taps[0].length > 1;
    for (int i = 0; i < taps.length && separable; i++) {
      column[i][0] = taps[i][left] / peak;
      for (int j = 0; j < taps[i].length; j++) {
        separable &= Math.abs(taps[i][j] - column[i][0] * taps[top][j]) <= 1e-15 * Math.abs(peak);
      }
    }
    return separable ? List.of(column, new double[][] {taps[top]}) : List.<double[][]>of(taps);
  }

  @Override
  public int rows() {
    return rows;
  }

  @Override
  public int columns() {
    return columns;
  }

  @Override
  public int adjointOffset() {
    return reach;
  }

  @Override
  public Pad newPad() {
    double[] grid = new double[rows * columns + reach + Kernels.FILTER_BLOCK];
    return new Pad() {
      @Override
      public double[] grid() {
        return grid;
      }

      @Override
      public void filter(boolean backwards) {
        run(backwards ? adjoint : forward, grid, rows * columns + (backwards ? reach : 0));
      }
    };
  }

  private static void run(List<Taps> passes, double[] grid, int inputLength) {
    int valid = inputLength;
    for (int pass = 0; pass < passes.size(); pass++) {
      Taps taps = passes.get(pass);
      valid -= taps.reach;
      Kernels.ACTIVE.weightedSum(grid, 0, taps.offsets, taps.weights, grid, 0, valid);
    }
  }
}
