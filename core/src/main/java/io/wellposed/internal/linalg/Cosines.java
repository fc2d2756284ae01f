package io.wellposed.internal.linalg;

import io.wellposed.internal.Pool;
import io.wellposed.internal.kernel.Fft;

/**
 * The orthonormal cosine transform of the second type, in place, by Makhoul's method. Take the even
 * samples and then the odd ones backwards. Their spectrum times {@code exp(-pi i k / 2n)} has
 * coefficient k as its real part, and minus coefficient n - k as its imaginary part.
 */
public final class Cosines {
  private final int length;
  private final RealFourier transform;
  private final double[] roots;
  private final Pool<double[]> pool;

  public Cosines(int length) {
    this.length = length;
    transform = new RealFourier(length);
    roots = new double[2 * (length / 2 + 1)];
    for (int k = 0; 2 * k <= length; k++) {
      Fft.putRoot(k, 4L * length, roots, k);
    }
    pool = new Pool<>(transform::newArray);
  }

  public double[] forward(double[] x) {
    double[] z = pool.take();
    for (int j = 0; j < length; j++) {
      z[place(j)] = x[j];
    }
    transform.forward(z);
    double scale = Math.sqrt(2.0 / length);
    x[0] = z[0] / Math.sqrt(length);
    for (int k = 1; 2 * k <= length; k++) {
      x[length - k] = -scale * (z[2 * k] * roots[2 * k + 1] + z[2 * k + 1] * roots[2 * k]);
      x[k] = scale * (z[2 * k] * roots[2 * k] - z[2 * k + 1] * roots[2 * k + 1]);
    }
    pool.give(z);
    return x;
  }

  public double[] inverse(double[] x) {
    double[] z = pool.take();
    double scale = Math.sqrt(length / 2.0);
    z[0] = x[0] * Math.sqrt(length);
    z[1] = 0;
    for (int k = 1; 2 * k <= length; k++) {
      z[2 * k] = scale * (x[k] * roots[2 * k] - x[length - k] * roots[2 * k + 1]);
      z[2 * k + 1] = -scale * (x[k] * roots[2 * k + 1] + x[length - k] * roots[2 * k]);
    }
    transform.inverse(z);
    for (int j = 0; j < length; j++) {
      x[j] = z[place(j)];
    }
    pool.give(z);
    return x;
  }

  private int place(int j) {
    return (j & 1) == 0 ? j >> 1 : length - 1 - (j >> 1);
  }
}
