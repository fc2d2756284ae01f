package io.wellposed.internal.linalg;

import org.jtransforms.fft.DoubleFFT_1D;

/** The power of a real signal at the frequencies 1 to length / 2. Not thread-safe. */
public final class Periodogram {
  private final DoubleFFT_1D transform;
  private final double[] power;

  public Periodogram(int length) {
    transform = Fourier.plan(length);
    power = new double[length / 2];
  }

  /** Destroys the signal. The result is overwritten by the next call. */
  public double[] of(double[] signal) {
    transform.realForward(signal);
    int top = power.length;
    for (int j = 1; j < top; j++) {
      power[j - 1] = signal[2 * j] * signal[2 * j] + signal[2 * j + 1] * signal[2 * j + 1];
    }
    // The packed layout puts one part of the top frequency at index 1.
    double other = signal.length % 2 == 0 ? 0 : signal[signal.length - 1];
    power[top - 1] = signal[1] * signal[1] + other * other;
    return power;
  }
}
