package io.wellposed.internal.linalg;

import io.wellposed.internal.kernel.GridFilter;

/** Filters a grid of one row circularly, by FFT. */
public final class SignalFilter implements GridFilter {
  private final int length;
  private final RealFourier transform;
  private final double[] transfer;

  /** Taps beyond the length wrap around. */
  public SignalFilter(double[] taps, int length) {
    this.length = length;
    transform = new RealFourier(length);
    transfer = transform.newArray();
    for (int j = 0; j < taps.length; j++) {
      transfer[j % length] += taps[j];
    }
    transform.forward(transfer);
  }

  @Override
  public int rows() {
    return 1;
  }

  @Override
  public int columns() {
    return length;
  }

  @Override
  public Pad newPad() {
    double[] grid = transform.newArray();
    return new Pad() {
      @Override
      public double[] grid() {
        return grid;
      }

      /** A correlation multiplies by the conjugate. */
      @Override
      public void filter(boolean adjoint) {
        transform.forward(grid);
        for (int k = 0; k <= length; k += 2) {
          double real = grid[k];
          double twist = adjoint ? transfer[k + 1] : -transfer[k + 1];
          grid[k] = real * transfer[k] - grid[k + 1] * twist;
          grid[k + 1] = real * twist + grid[k + 1] * transfer[k];
        }
        transform.inverse(grid);
      }
    };
  }
}
