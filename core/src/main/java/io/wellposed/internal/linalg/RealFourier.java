package io.wellposed.internal.linalg;

import io.wellposed.internal.kernel.Fft;

/**
 * The transform of n real samples, in place, in an array from {@link #newArray}. The spectrum is
 * that of the frequencies 0 to n / 2, as real and imaginary parts in turns. An even number of
 * samples is transformed as half as many complex ones.
 */
final class RealFourier {
  private final int length;
  private final Fft fft;
  private final double[] roots;

  RealFourier(int length) {
    this.length = length;
    fft = Fft.of(isOdd() ? length : length / 2);
    roots = new double[isOdd() ? 0 : 2 * (length / 4 + 1)];
    for (int k = 0; 2 * k < roots.length; k++) {
      Fft.putRoot(k, length, roots, k);
    }
  }

  private boolean isOdd() {
    return length % 2 == 1;
  }

  double[] newArray() {
    return new double[isOdd() ? 2 * length : length + 2];
  }

  void forward(double[] z) {
    if (isOdd()) {
      for (int j = length - 1; j >= 0; j--) {
        z[2 * j] = z[j];
        z[2 * j + 1] = 0;
      }
      fft.forward(z, 0);
    } else {
      fft.forward(z, 0);
      z[length] = z[0];
      z[length + 1] = z[1];
      untangle(z, 1, 0.5);
    }
  }

  /** Undoes {@link #forward}, by the transform of the conjugate. */
  void inverse(double[] z) {
    if (isOdd()) {
      for (int k = 1; 2 * k < length; k++) {
        z[2 * (length - k)] = z[2 * k];
        z[2 * (length - k) + 1] = z[2 * k + 1];
        z[2 * k + 1] = -z[2 * k + 1];
      }
      fft.forward(z, 0);
      for (int j = 0; j < length; j++) {
        z[j] = z[2 * j] / length;
      }
    } else {
      untangle(z, -1, 1.0 / length);
      fft.forward(z, 0);
      for (int j = 1; j < length; j += 2) {
        z[j] = -z[j];
      }
    }
  }

  /**
   * With a = z[k] and b the conjugate of z[n / 2 - k], sets {@code z[k] <- scale (a + b - i root[k]
   * (a - b))}. A sign of -1 conjugates z first, which makes it the way back.
   */
  private void untangle(double[] z, double sign, double scale) {
    double signed = sign * scale;
    for (int low = 0; low < roots.length; low += 2) {
      int high = length - low;
      double sumRe = scale * (z[low] + z[high]);
      double sumIm = signed * (z[low + 1] - z[high + 1]);
      double differenceRe = scale * (z[low] - z[high]);
      double differenceIm = signed * (z[low + 1] + z[high + 1]);
      double turnedRe = differenceIm * roots[low] + differenceRe * roots[low + 1];
      double turnedIm = differenceIm * roots[low + 1] - differenceRe * roots[low];
      z[low] = sumRe + turnedRe;
      z[low + 1] = sumIm + turnedIm;
      z[high] = sumRe - turnedRe;
      z[high + 1] = turnedIm - sumIm;
    }
  }
}
