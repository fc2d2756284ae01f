package io.wellposed.internal.linalg;

/** The power of a real signal at the frequencies 1 to length / 2. Not thread-safe. */
public final class Periodogram {
  private final RealFourier transform;
  private final double[] z;
  private final double[] power;

  public Periodogram(int length) {
    transform = new RealFourier(length);
    z = transform.newArray();
    power = new double[length / 2];
  }

  /** The result is overwritten by the next call. */
  public double[] of(double[] signal) {
    System.arraycopy(signal, 0, z, 0, signal.length);
    transform.forward(z);
    for (int k = 1; k <= power.length; k++) {
      power[k - 1] = z[2 * k] * z[2 * k] + z[2 * k + 1] * z[2 * k + 1];
    }
    return power;
  }
}
