package io.wellposed.internal.linalg;

import io.wellposed.internal.kernel.GridFilter;
import org.jtransforms.fft.DoubleFFT_1D;

/** Filters a grid of one row circularly, by FFT. */
public final class SignalFilter implements GridFilter {
  private final DoubleFFT_1D transform;
  private final double[] transfer;

  /** The length must be even. Taps beyond it wrap around. */
  public SignalFilter(double[] taps, int length) {
    transform = Fourier.plan(length);
    transfer = new double[length];
    for (int j = 0; j < taps.length; j++) {
      transfer[j % length] += taps[j];
    }
    transform.realForward(transfer);
  }

  @Override
  public int rows() {
    return 1;
  }

  @Override
  public int columns() {
    return transfer.length;
  }

  @Override
  public Pad newPad() {
    double[] grid = new double[transfer.length];
    return new Pad() {
      @Override
      public double[] grid() {
        return grid;
      }

      /** A correlation multiplies by the conjugate. The first two entries are real frequencies. */
      @Override
      public void filter(boolean adjoint) {
        transform.realForward(grid);
        grid[0] *= transfer[0];
        grid[1] *= transfer[1];
        for (int k = 2; k < grid.length; k += 2) {
          double real = grid[k];
          double twist = adjoint ? transfer[k + 1] : -transfer[k + 1];
          grid[k] = real * transfer[k] - grid[k + 1] * twist;
          grid[k + 1] = real * twist + grid[k + 1] * transfer[k];
        }
        transform.realInverse(grid, true);
      }
    };
  }
}
