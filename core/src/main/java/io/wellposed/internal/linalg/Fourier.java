package io.wellposed.internal.linalg;

import java.util.function.Consumer;
import org.jtransforms.fft.DoubleFFT_1D;
import org.jtransforms.fft.DoubleFFT_2D;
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
    CommonUtils.setThreadsBeginN_2D(Long.MAX_VALUE);
  }

  private final Consumer<double[]> forward;

  public Fourier(int rows, int columns) {
    forward =
        rows == 1 || columns == 1
            ? plan(rows * columns)::complexForward
            : new DoubleFFT_2D(rows, columns)::complexForward;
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
    forward.accept(z);
    return z;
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
