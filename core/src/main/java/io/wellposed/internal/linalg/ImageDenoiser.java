package io.wellposed.internal.linalg;

import io.wellposed.internal.kernel.Vectors;
import java.util.Arrays;

/**
 * Approaches the minimiser of {@code |x - v|^2 / 2 + lambda sum |D x|} for an image, where D x is
 * each pixel's pair of forward differences. It takes accelerated projected gradient steps on the
 * dual field q, with {@code x = v - lambda D'q}, and keeps q between calls. Not thread-safe.
 */
public final class ImageDenoiser {
  private final int columns;
  private final int pixels;
  private final double[] x;

  /** Horizontal components, then vertical ones; 0 across the last column and row. */
  private final double[] field;

  private final double[] ahead;

  public ImageDenoiser(int rows, int columns) {
    this.columns = columns;
    pixels = rows * columns;
    x = new double[pixels];
    field = new double[2 * pixels];
    ahead = new double[2 * pixels];
  }

  /**
   * Sets q to the directions of an image's gradient, and writes D'q: a subgradient of its total
   * variation.
   */
  public void startAt(double[] image, double[] subgradient) {
    for (int i = 0; i < pixels; i++) {
      double across = across(image, i);
      double down = down(image, i);
      double length = Math.hypot(across, down);
      field[i] = length > 0 ? across / length : 0;
      field[pixels + i] = length > 0 ? down / length : 0;
    }
    Arrays.fill(subgradient, 0);
    addAdjoint(1, field, subgradient);
  }

  /** Replaces v by x. */
  public void denoise(double[] v, double lambda, int steps) {
    Vectors.copy(field, ahead);
    double rate = 1 / (8 * lambda);
    double t = 1;
    for (int step = 0; step < steps; step++) {
      Vectors.copy(v, x);
      addAdjoint(-lambda, ahead, x);
      double next = (1 + Math.sqrt(1 + 4 * t * t)) / 2;
      double momentum = (t - 1) / next;
      t = next;
      for (int i = 0; i < pixels; i++) {
        double across = ahead[i] + rate * across(x, i);
        double down = ahead[pixels + i] + rate * down(x, i);
        double shrink = 1 / Math.max(1, Math.sqrt(across * across + down * down));
        move(i, shrink * across, momentum);
        move(pixels + i, shrink * down, momentum);
      }
    }
    addAdjoint(-lambda, field, v);
  }

  private void move(int i, double value, double momentum) {
    ahead[i] = value + momentum * (value - field[i]);
    field[i] = value;
  }

  private double across(double[] image, int i) {
    return (i + 1) % columns == 0 ? 0 : image[i + 1] - image[i];
  }

  private double down(double[] image, int i) {
    return i + columns < pixels ? image[i + columns] - image[i] : 0;
  }

  private void addAdjoint(double factor, double[] q, double[] image) {
    for (int i = 0; i < pixels; i++) {
      double inflow = (i > 0 ? q[i - 1] : 0) + (i >= columns ? q[pixels + i - columns] : 0);
      image[i] += factor * (inflow - q[i] - q[pixels + i]);
    }
  }
}
