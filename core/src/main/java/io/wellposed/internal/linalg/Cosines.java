package io.wellposed.internal.linalg;

import org.jtransforms.dct.DoubleDCT_1D;

/** The orthonormal cosine transform of the second type, in place. */
public final class Cosines {
  private final DoubleDCT_1D transform;

  public Cosines(int length) {
    Fourier.stayOnThisThread();
    transform = new DoubleDCT_1D(length);
  }

  public double[] forward(double[] x) {
    transform.forward(x, true);
    return x;
  }

  public double[] inverse(double[] x) {
    transform.inverse(x, true);
    return x;
  }
}
