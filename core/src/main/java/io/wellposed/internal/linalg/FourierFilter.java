package io.wellposed.internal.linalg;

import io.wellposed.internal.Require;
import io.wellposed.internal.kernel.GridFilter;
import java.util.Arrays;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * Filters a grid circularly by FFT. Rows take a real transform. Columns are transformed, multiplied
 * and transformed back a few at a time, while they are in cache.
 */
public final class FourierFilter implements GridFilter {
  /** So many complex columns share a cache line. */
  private static final int PANEL = 4;

  private final int rows;
  private final int columns;
  private final int stride;
  private final DoubleFFT_1D alongRows;
  private final DoubleFFT_1D alongColumns;

  /** The transform of the taps, column after column, with the scaling of the inverse. */
  private final double[] transfer;

  /** The number of columns must be even. Taps beyond the grid wrap around. */
  public FourierFilter(double[][] taps, int rows, int columns) {
    this.rows = rows;
    this.columns = columns;
    stride = (columns / 2 + PANEL) / PANEL * 2 * PANEL;
    transfer = new double[Require.arrayLength("the padded image", (long) rows * stride)];
    alongRows = new DoubleFFT_1D(columns);
    alongColumns = new DoubleFFT_1D(rows);
    Work work = new Work();
    for (int i = 0; i < taps.length; i++) {
      for (int j = 0; j < taps[i].length; j++) {
        work.grid[i % rows * stride + j % columns] += taps[i][j];
      }
    }
    work.transformRows();
    for (int first = 0; first < stride; first += 2 * PANEL) {
      work.transformPanel(first);
      System.arraycopy(work.panel, 0, transfer, first * rows, work.panel.length);
    }
    // The unscaled inverse of a real row gains half its length if that is a power of two.
    double[] probe = new double[columns];
    probe[0] = 1;
    alongRows.realForward(probe);
    alongRows.realInverse(probe, false);
    Arrays.setAll(transfer, k -> transfer[k] / (rows * Math.rint(probe[0])));
  }

  /** The least even length from n on with no prime factor above 5; or 1, if n is. */
  public static int fastLength(int n) {
    for (int length = n; ; length++) {
      int rest = length;
      for (int prime : new int[] {2, 3, 5}) {
        while (rest % prime == 0) {
          rest /= prime;
        }
      }
      if (rest == 1 && (length == 1 || length % 2 == 0)) {
        return length;
      }
    }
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
  public int stride() {
    return stride;
  }

  @Override
  public int adjointOffset() {
    return 0;
  }

  @Override
  public Pad newPad() {
    return new Work();
  }

  private final class Work implements Pad {
    final double[] grid = new double[rows * stride];
    final double[] panel = new double[2 * PANEL * rows];

    @Override
    public double[] grid() {
      return grid;
    }

    /** A correlation multiplies by the conjugate. */
    @Override
    public void filter() {
      run(-1);
    }

    @Override
    public void filterAdjoint() {
      run(1);
    }

    private void run(double sign) {
      transformRows();
      for (int first = 0; first < stride; first += 2 * PANEL) {
        transformPanel(first);
        for (int k = 0, at = first * rows; k < panel.length; k += 2, at += 2) {
          double real = panel[k];
          double twist = sign * transfer[at + 1];
          panel[k] = real * transfer[at] - panel[k + 1] * twist;
          panel[k + 1] = real * twist + panel[k + 1] * transfer[at];
        }
        restorePanel(first);
      }
      for (int start = 0; start < grid.length; start += stride) {
        grid[start + 1] = grid[start + columns];
        alongRows.realInverse(grid, start, false);
      }
    }

    /** Moves the top frequency out of the packed layout, into a column of its own. */
    void transformRows() {
      for (int start = 0; start < grid.length; start += stride) {
        alongRows.realForward(grid, start);
        Arrays.fill(grid, start + columns, start + stride, 0);
        grid[start + columns] = grid[start + 1];
        grid[start + 1] = 0;
      }
    }

    void transformPanel(int first) {
      for (int i = 0; i < rows; i++) {
        for (int c = 0; c < PANEL; c++) {
          panel[2 * (c * rows + i)] = grid[i * stride + first + 2 * c];
          panel[2 * (c * rows + i) + 1] = grid[i * stride + first + 2 * c + 1];
        }
      }
      for (int c = 0; c < PANEL && rows > 1; c++) {
        alongColumns.complexForward(panel, 2 * c * rows);
      }
    }

    private void restorePanel(int first) {
      for (int c = 0; c < PANEL && rows > 1; c++) {
        alongColumns.complexInverse(panel, 2 * c * rows, false);
      }
      for (int i = 0; i < rows; i++) {
        for (int c = 0; c < PANEL; c++) {
          grid[i * stride + first + 2 * c] = panel[2 * (c * rows + i)];
          grid[i * stride + first + 2 * c + 1] = panel[2 * (c * rows + i) + 1];
        }
      }
    }
  }
}
