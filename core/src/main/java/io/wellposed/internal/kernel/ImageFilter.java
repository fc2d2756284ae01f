package io.wellposed.internal.kernel;

import static io.wellposed.internal.kernel.PanelFft.WIDTH;

import io.wellposed.internal.Require;

/**
 * Filters a grid circularly, by FFT. The left and right halves of the grid serve as the real and
 * imaginary parts of the transform down the columns. Its rows k and -k together give row k of both
 * halves; a panel of such rows is transformed, multiplied and transformed back while it is in
 * cache.
 */
public final class ImageFilter implements GridFilter {
  private final PanelFft down;
  private final PanelFft across;
  private final int half;
  private final int stride;

  /** The transform of the taps, panel by panel, with the scaling of the way back. */
  private final double[][] transfer;

  /** Both sizes must be {@linkplain #fastLength fast}. Taps beyond the grid wrap around. */
  public ImageFilter(double[][] taps, int rows, int columns) {
    down = new PanelFft(rows);
    across = new PanelFft(columns);
    half = columns / 2;
    stride = columns + Kernels.MOST_LANES; // A power of two would put a column in one cache set.
    Require.arrayLength("the padded image", (long) rows * stride);
    Work work = new Work();
    for (int i = 0; i < taps.length; i++) {
      for (int j = 0; j < taps[i].length; j++) {
        work.grid[i % rows * stride + j % columns] += taps[i][j];
      }
    }
    work.transformColumns(false);
    transfer = new double[rows / 2 / WIDTH + 1][];
    for (int panel = 0; panel < transfer.length; panel++) {
      work.transformRows(panel * WIDTH);
      transfer[panel] = work.rowPanels[0].clone();
      Vectors.scale(0.25 / rows / columns, transfer[panel]);
    }
  }

  /** The least multiple of 4 from n on that has no prime factor above 5. */
  public static int fastLength(int n) {
    return PanelFft.fastLength(n);
  }

  @Override
  public int rows() {
    return down.length;
  }

  @Override
  public int columns() {
    return across.length;
  }

  @Override
  public int stride() {
    return stride;
  }

  @Override
  public Pad newPad() {
    return new Work();
  }

  private final class Work implements Pad {
    final double[] grid = new double[down.length * stride];
    final double[][] columnPanels = down.newPanels();
    final double[][] rowPanels = across.newPanels();

    @Override
    public double[] grid() {
      return grid;
    }

    /** A correlation multiplies by the conjugate. */
    @Override
    public void filter(boolean adjoint) {
      transformColumns(false);
      for (int panel = 0; panel < transfer.length; panel++) {
        transformRows(panel * WIDTH);
        Kernels.ACTIVE.multiplyComplex(
            rowPanels[0], transfer[panel], across.imaginary, adjoint ? 1 : -1);
        restoreRows(panel * WIDTH);
      }
      transformColumns(true);
    }

    void transformColumns(boolean inverse) {
      for (int first = 0; first < half; first += WIDTH) {
        int count = Math.min(WIDTH, half - first);
        for (int i = 0; i < down.length; i++) {
          System.arraycopy(grid, i * stride + first, columnPanels[0], i * WIDTH, count);
          System.arraycopy(
              grid, i * stride + half + first, columnPanels[0], down.imaginary + i * WIDTH, count);
        }
        down.transform(columnPanels, inverse);
        for (int i = 0; i < down.length; i++) {
          System.arraycopy(columnPanels[0], i * WIDTH, grid, i * stride + first, count);
          System.arraycopy(
              columnPanels[0], down.imaginary + i * WIDTH, grid, i * stride + half + first, count);
        }
      }
    }

    /** With Z = L + i R in row k, twice L is Z + conj(Z') and twice R is (Z - conj(Z')) / i. */
    void transformRows(int first) {
      double[] panel = rowPanels[0];
      int im = across.imaginary;
      int right = half * WIDTH;
      for (int from = 0; from < half; from += WIDTH) {
        int to = Math.min(half, from + WIDTH);
        for (int k = first; k < first + WIDTH && k <= down.length / 2; k++) {
          int row = k * stride;
          int mirror = (down.length - k) % down.length * stride;
          for (int j = from, at = from * WIDTH + k - first; j < to; j++, at += WIDTH) {
            double a = grid[row + j];
            double b = grid[row + half + j];
            double c = grid[mirror + j];
            double d = grid[mirror + half + j];
            panel[at] = a + c;
            panel[im + at] = b - d;
            panel[right + at] = b + d;
            panel[im + right + at] = c - a;
          }
        }
      }
      across.transform(rowPanels, false);
    }

    private void restoreRows(int first) {
      across.transform(rowPanels, true);
      double[] panel = rowPanels[0];
      int im = across.imaginary;
      int right = half * WIDTH;
      for (int from = 0; from < half; from += WIDTH) {
        int to = Math.min(half, from + WIDTH);
        for (int k = first; k < first + WIDTH && k <= down.length / 2; k++) {
          int row = k * stride;
          int mirror = (down.length - k) % down.length * stride;
          for (int j = from, at = from * WIDTH + k - first; j < to; j++, at += WIDTH) {
            double a = panel[at];
            double b = panel[im + at];
            double c = panel[right + at];
            double d = panel[im + right + at];
            grid[row + j] = a - d;
            grid[row + half + j] = b + c;
            grid[mirror + j] = a + d;
            grid[mirror + half + j] = c - b;
          }
        }
      }
    }
  }
}
