package io.wellposed.operator;

import io.wellposed.internal.Pool;
import io.wellposed.internal.Require;
import io.wellposed.internal.Structured;
import io.wellposed.internal.kernel.GridFilter;
import io.wellposed.internal.kernel.ImageFilter;
import io.wellposed.internal.kernel.Stencil;
import io.wellposed.internal.kernel.Vectors;
import io.wellposed.internal.linalg.SignalFilter;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A convolution of an image, or of a signal as an image of one row: extend beyond the edges, filter
 * and crop. The adjoint embeds, filters and folds the extension back.
 */
final class Convolution extends CheckedOperator implements Structured<LinearOperator> {
  /**
   * One direction: the lengths of the input, the output and the kernel, and the kernel's centre.
   */
  record Extent(int input, int output, int kernel, int centre) {
    int extended() {
      return Require.arrayLength("the padded signal", output + (kernel - 1L));
    }

    /** A periodic signal of a fast length needs no padding. */
    int fftLength(Boundary boundary) {
      boolean fits = boundary == Boundary.PERIODIC && ImageFilter.fastLength(input) == input;
      return fits ? input : ImageFilter.fastLength(extended());
    }

    /** The place in the grid at which the input itself begins. */
    int lead() {
      return kernel - 1 - centre;
    }

    int[] sources(int gridLength, Boundary boundary) {
      int[] sources = new int[gridLength];
      Arrays.setAll(sources, p -> p < extended() ? boundary.source(p - lead(), input) : -1);
      return sources;
    }
  }

  /** An FFT and its inverse cost about so many taps for each entry and doubling of the size. */
  private static final double FFT_COST = Vectors.usesVectorApi() ? 8 : 2;

  private final Extent down;
  private final Extent across;
  private final Boundary boundary;
  private final GridFilter filter;
  private final int[] rowSources;
  private final int[] columnSources;

  /** The first row of the grid that each row of the input appears in; every row has one. */
  private final int[] firstRows;

  /** The middle of a grid's row is one block of the input; only the margins need the table. */
  private final int blockStart;

  private final int blockLength;
  private final int[] margins;
  private final Pool<GridFilter.Pad> pads;

  Convolution(double[][] kernel, Extent down, Extent across, Boundary boundary) {
    super(
        Require.arrayLength("the image", (long) down.output * across.output),
        Require.arrayLength("the image", (long) down.input * across.input));
    this.down = down;
    this.across = across;
    this.boundary = boundary;
    double[][] taps = new double[down.kernel][across.kernel];
    for (int i = 0; i < down.kernel; i++) {
      double[] row = kernel[down.kernel - 1 - i];
      Arrays.setAll(taps[i], j -> row[across.kernel - 1 - j]);
    }
    Stencil stencil = new Stencil(taps, down.extended(), across.extended());
    boolean isSignal = down.extended() == 1;
    int fftRows = isSignal ? 1 : down.fftLength(boundary);
    int fftColumns = across.fftLength(boundary);
    double area = (double) fftRows * fftColumns;
    double directCost = (double) stencil.cost() * stencil.rows() * stencil.columns();
    boolean direct = directCost <= FFT_COST * area * Math.log(area) / Math.log(2);
    if (direct) {
      filter = stencil;
    } else {
      filter =
          isSignal
              ? new SignalFilter(taps[0], fftColumns)
              : new ImageFilter(taps, fftRows, fftColumns);
    }
    rowSources = down.sources(filter.rows(), boundary);
    firstRows = new int[down.input];
    for (int p = rowSources.length - 1; p >= 0; p--) {
      if (rowSources[p] >= 0) {
        firstRows[rowSources[p]] = p;
      }
    }
    columnSources = across.sources(filter.columns(), boundary);
    blockStart = Math.min(across.lead(), columnSources.length);
    blockLength = Math.min(across.input, columnSources.length - blockStart);
    margins =
        IntStream.range(0, columnSources.length)
            .filter(q -> q < blockStart || q >= blockStart + blockLength)
            .toArray();
    pads = new Pool<>(filter::newPad);
  }

  @Override
  public int periodicRows() {
    return boundary == Boundary.PERIODIC ? down.input : 0;
  }

  @Override
  public int imageRows() {
    return down.input;
  }

  boolean usesFft() {
    return !(filter instanceof Stencil);
  }

  @Override
  void forward(double[] x, double[] y) {
    GridFilter.Pad pad = pads.take();
    double[] grid = pad.grid();
    for (int p = 0; p < rowSources.length; p++) {
      int start = p * filter.stride();
      if (rowSources[p] < 0) {
        Arrays.fill(grid, start, start + columnSources.length, 0);
      } else {
        extendRow(x, rowSources[p] * across.input, grid, start);
      }
    }
    pad.filter(false);
    for (int i = 0; i < down.output; i++) {
      System.arraycopy(grid, i * filter.stride(), y, i * across.output, across.output);
    }
    pads.give(pad);
  }

  private void extendRow(double[] x, int from, double[] grid, int start) {
    System.arraycopy(x, from, grid, start + blockStart, blockLength);
    for (int q : margins) {
      grid[start + q] = columnSources[q] < 0 ? 0 : x[from + columnSources[q]];
    }
  }

  @Override
  void adjoint(double[] y, double[] x) {
    GridFilter.Pad pad = pads.take();
    double[] grid = pad.grid();
    Arrays.fill(grid, 0);
    for (int i = 0; i < down.output; i++) {
      int start = filter.adjointOffset() + i * filter.stride();
      System.arraycopy(y, i * across.output, grid, start, across.output);
    }
    pad.filter(true);

    for (int p = 0; p < rowSources.length; p++) {
      if (rowSources[p] >= 0) {
        foldRow(
            grid,
            p * filter.stride(),
            x,
            rowSources[p] * across.input,
            firstRows[rowSources[p]] == p);
      }
    }
    pads.give(pad);
  }

  private void foldRow(double[] grid, int start, double[] x, int to, boolean isFirst) {
    if (isFirst) {
      System.arraycopy(grid, start + blockStart, x, to, blockLength);
      Arrays.fill(x, to + blockLength, to + across.input, 0);
    }
    for (int j = 0; j < blockLength && !isFirst; j++) {
      x[to + j] += grid[start + blockStart + j];
    }
    for (int q : margins) {
      if (columnSources[q] >= 0) {
        x[to + columnSources[q]] += grid[start + q];
      }
    }
  }
}
