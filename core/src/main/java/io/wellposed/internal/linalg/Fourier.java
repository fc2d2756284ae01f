package io.wellposed.internal.linalg;

import io.wellposed.internal.Pool;
import io.wellposed.internal.kernel.Fft;

/**
 * The discrete Fourier transform of a signal or an image, in place, on real and imaginary parts in
 * turns.
 */
public final class Fourier {
  private final int rows;
  private final int columns;
  private final Fft across;
  private final Fft down;
  private final Pool<double[]> lines;

  public Fourier(int rows, int columns) {
    this.rows = columns == 1 ? 1 : rows;
    this.columns = columns == 1 ? rows : columns;
    across = Fft.of(this.columns);
    down = Fft.of(this.rows);
    lines = new Pool<>(() -> new double[2 * rows]);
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
      across.forward(z, 2 * i * columns);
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
      down.forward(line, 0);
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
