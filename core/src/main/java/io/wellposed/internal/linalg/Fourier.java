package io.wellposed.internal.linalg;

import io.wellposed.internal.Pool;
import org.jtransforms.fft.DoubleFFT_1D;
import org.jtransforms.utils.CommonUtils;

/**
 * The discrete Fourier transform of a signal or an image, in place, on real and imaginary parts in
 * turns.
 */
public final class Fourier {
  static {
    stayOnThisThread();
  }

  static void stayOnThisThread() {
    // JTransforms' own threads ignore our setting, and on an interrupt leave a transform half done.
    CommonUtils.setThreadsBeginN_1D_FFT_2Threads(Long.MAX_VALUE);
    CommonUtils.setThreadsBeginN_1D_FFT_4Threads(Long.MAX_VALUE);
  }

  private final int rows;
  private final int columns;
  private final DoubleFFT_1D across;
  private final DoubleFFT_1D down;
  private final Pool<double[]> lines;

  /** The library's own plan for images changes while it runs, so threads could not share it. */
  public Fourier(int rows, int columns) {
    this.rows = columns == 1 ? 1 : rows;
    this.columns = columns == 1 ? rows : columns;
    across = plan(this.columns);
    down = plan(this.rows);
    lines = new Pool<>(() -> new double[2 * rows]);
  }

  static DoubleFFT_1D plan(int length) {
    return new DoubleFFT_1D(length);
  }

  /** Real values as complex ones. */
  public static double[] complex(double[] real) {
    double[] z = new double[2 * real.length];
    for (int j = 0; j < real.length; j++) {
      z[2 * j] = real[j];
    }
    return z;
  }

  /** Replaces z by the sums of {@code z[j] exp(-2 pi i j k / n)}, and returns it. */
  public double[] forward(double[] z) {
    for (int i = 0; i < rows; i++) {
      across.complexForward(z, 2 * i * columns);
    }
    if (rows > 1) {
      transformColumns(z);
    }
    return z;
  }

  private void transformColumns(double[] z) {
    double[] line = lines.take();
    for (int j = 0; j < columns; j++) {
      for (int i = 0; i < rows; i++) {
        line[2 * i] = z[2 * (i * columns + j)];
        line[2 * i + 1] = z[2 * (i * columns + j) + 1];
      }
      down.complexForward(line);
      for (int i = 0; i < rows; i++) {
        z[2 * (i * columns + j)] = line[2 * i];
        z[2 * (i * columns + j) + 1] = line[2 * i + 1];
      }
    }
    lines.give(line);
  }

  /** The same with the opposite sign in the exponent, and no factor. */
  public double[] backward(double[] z) {
    return conjugate(forward(conjugate(z)));
  }

  private static double[] conjugate(double[] z) {
    for (int j = 1; j < z.length; j += 2) {
      z[j] = -z[j];
    }
    return z;
  }
}
