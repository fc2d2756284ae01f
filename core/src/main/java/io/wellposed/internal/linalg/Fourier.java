package io.wellposed.internal.linalg;

import java.util.function.Consumer;
import org.jtransforms.fft.DoubleFFT_1D;
import org.jtransforms.fft.DoubleFFT_2D;

/**
 * The discrete Fourier transform of a signal or an image, in place, on real and imaginary parts in
 * turns.
 */
public final class Fourier {
  private final Consumer<double[]> forward;

  public Fourier(int rows, int columns) {
    forward =
        rows == 1 || columns == 1
            ? new DoubleFFT_1D((long) rows * columns)::complexForward
            : new DoubleFFT_2D(rows, columns)::complexForward;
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
