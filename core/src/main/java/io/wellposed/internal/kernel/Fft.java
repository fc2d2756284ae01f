package io.wellposed.internal.kernel;

/**
 * The discrete Fourier transform of one length, on real and imaginary parts in turns. It is
 * thread-safe, and allocates nothing once warm.
 */
public interface Fft {
  /** For any positive length. */
  static Fft of(int length) {
    return PanelFft.suits(length) ? new FactoredFft(length) : new ChirpFft(length);
  }

  /** Replaces the n numbers from z[at] on by the sums of {@code z[j] exp(-2 pi i j k / n)}. */
  void forward(double[] z, int at);

  /** Writes {@code exp(-2 pi i k / n)} as entry j of a table, for any k that is not negative. */
  static void putRoot(long k, long n, double[] table, int j) {
    // Whole quarter turns are exact, and the small angle that is left has a small rounding error.
    long quarters = (8 * k + n) / (2 * n);
    double angle = Math.PI / 2 * (4 * k - quarters * n) / n;
    double sign = quarters % 4 < 2 ? 1 : -1;
    double cos = sign * Math.cos(angle);
    double sin = sign * Math.sin(angle);
    table[2 * j] = quarters % 2 == 0 ? cos : -sin;
    table[2 * j + 1] = quarters % 2 == 0 ? -sin : -cos;
  }
}
