package io.wellposed.penalized;

import io.wellposed.internal.kernel.Vectors;
import io.wellposed.internal.model.Spectrum;
import java.util.Arrays;

/**
 * Adds a constant to each channel of x, which total variation does not see. It works in singular
 * coordinates, and belongs to one iteration.
 */
final class Levelling {
  /** For each channel, the data of a constant 1, divided by the norm of A. */
  private final double[][] images;

  /** The same, times the weights of the misfit and divided by their squared length under those. */
  private final double[][] duals;

  private final double norm;

  /** For the misfit whose components have the weights {@code s^(exponent - 1)}. */
  Levelling(Spectrum spectrum, int channels, double exponent) {
    double[] s = spectrum.values;
    int size = spectrum.right.columns() / channels;
    norm = s.length > 0 ? s[0] : 1;
    images = new double[channels][s.length];
    duals = new double[channels][s.length];
    for (int channel = 0; channel < channels; channel++) {
      double[] ones = new double[size * channels];
      Arrays.fill(ones, channel * size, (channel + 1) * size, 1);
      double[] coefficients = spectrum.right.apply(ones);
      double[] image = images[channel];
      Arrays.setAll(image, i -> s[i] / norm * coefficients[i]);
      // An operator that maps constants to rounding error leaves them free.
      if (Vectors.norm(image) > 1e-10 * Math.sqrt(size)) {
        Arrays.setAll(duals[channel], i -> Math.pow(s[i] / norm, exponent - 1) * image[i]);
        Vectors.scale(1 / Vectors.dot(duals[channel], image), duals[channel]);
      }
    }
  }

  /** The most by which the best constant for one channel would change a residual. */
  double effect(double[] residual) {
    double most = 0;
    for (int channel = 0; channel < images.length; channel++) {
      most =
          Math.max(
              most,
              Math.abs(Vectors.dot(duals[channel], residual)) * Vectors.norm(images[channel]));
    }
    return most;
  }

  /** Adds the best constants in turn, and updates the residual of x. */
  void apply(double[] x, double[] residual) {
    int size = x.length / images.length;
    for (int channel = 0; channel < images.length; channel++) {
      double amount = Vectors.dot(duals[channel], residual);
      Vectors.axpy(-amount, images[channel], residual);
      for (int i = channel * size; i < (channel + 1) * size; i++) {
        x[i] += amount / norm;
      }
    }
  }
}
