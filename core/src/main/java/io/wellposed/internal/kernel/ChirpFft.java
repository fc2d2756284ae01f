package io.wellposed.internal.kernel;

import io.wellposed.internal.Pool;
import java.util.Arrays;

/**
 * Bluestein's transform, for a length with a large prime factor. With the chirp {@code c[j] =
 * exp(-pi i j^2 / n)}, the transform of z is c times the convolution of c z with the conjugate of
 * c, and that convolution can be padded to a convenient length.
 */
final class ChirpFft implements Fft {
  private final Fft padded;
  private final double[] chirp;
  private final double[] transfer;
  private final Pool<double[]> pool;

  ChirpFft(int length) {
    int size = PanelFft.WIDTH * PanelFft.fastLength(2 * length / PanelFft.WIDTH + 1);
    padded = new FactoredFft(size);
    chirp = new double[2 * length];
    transfer = new double[2 * size];
    for (int j = 0; j < length; j++) {
      Fft.putRoot((long) j * j % (2L * length), 2L * length, chirp, j);
      int mirror = (size - j) % size;
      transfer[2 * j] = transfer[2 * mirror] = chirp[2 * j] / size;
      transfer[2 * j + 1] = transfer[2 * mirror + 1] = -chirp[2 * j + 1] / size;
    }
    padded.forward(transfer, 0);
    pool = new Pool<>(() -> new double[2 * size]);
  }

  /** The inverse transform is the forward one between two conjugations. */
  @Override
  public void forward(double[] z, int at) {
    double[] work = pool.take();
    multiply(z, at, 1, chirp, work, 0, 1);
    Arrays.fill(work, chirp.length, work.length, 0);
    padded.forward(work, 0);
    multiply(work, 0, 1, transfer, work, 0, -1);
    padded.forward(work, 0);
    multiply(work, 0, -1, chirp, z, at, 1);
    pool.give(work);
  }

  /** A sign of -1 conjugates the input or the output. */
  private static void multiply(
      double[] in, int from, double inSign, double[] by, double[] out, int to, double outSign) {
    for (int j = 0; j < by.length; j += 2) {
      double x = in[from + j];
      double y = inSign * in[from + j + 1];
      out[to + j] = x * by[j] - y * by[j + 1];
      out[to + j + 1] = outSign * (x * by[j + 1] + y * by[j]);
    }
  }
}
