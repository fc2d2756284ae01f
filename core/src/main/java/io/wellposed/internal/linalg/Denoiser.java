package io.wellposed.internal.linalg;

import io.wellposed.internal.kernel.Vectors;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Minimises {@code |x - v|^2 / 2 + lambda TV(x)}. For a signal that is exact. For an image it takes
 * accelerated projected gradient steps on the dual field q, with {@code x = v - lambda D'q}, and
 * keeps q between calls. Not thread-safe.
 *
 * <p>A. Beck and M. Teboulle, "Fast gradient-based algorithms for constrained total variation image
 * denoising and deblurring problems", IEEE Trans. Image Process. 18 (2009).
 */
public final class Denoiser {
  private final Variation variation;
  private final Consumer<double[]> clip;
  private final @Nullable TautString string;
  private final double[] x;
  private final double[] ahead;
  private double[] field;
  private double[] previous;

  public Denoiser(Variation variation) {
    this(variation, x -> {}, true);
  }

  /**
   * Keeps x within bounds.
   *
   * @param isUniform whether all unknowns have the same ones; otherwise a signal is iterated too
   */
  public Denoiser(Variation variation, Consumer<double[]> clip, boolean isUniform) {
    this.variation = variation;
    this.clip = clip;
    string = variation.isSignal() && isUniform ? new TautString(variation.size()) : null;
    x = new double[variation.size()];
    ahead = variation.newField();
    field = variation.newField();
    previous = variation.newField();
  }

  public void reset() {
    Arrays.fill(field, 0);
  }

  /** Sets q to the directions of a gradient, and writes D'q: a subgradient of the variation. */
  public void startAt(double[] image, double[] subgradient) {
    reset();
    double size = Vectors.largest(image);
    variation.ascend(field, size > 0 ? Math.min(1e100 / size, Double.MAX_VALUE) : 0, image, field);
    Arrays.fill(subgradient, 0);
    variation.descend(subgradient, -1, field, subgradient);
  }

  /** Replaces v by x. */
  public void denoise(double[] v, double lambda, int steps) {
    if (lambda > 0 && string != null) {
      string.denoise(v, lambda);
    } else if (lambda > 0) {
      approach(v, lambda, steps);
      variation.descend(v, lambda, field, v);
    }
    clip.accept(v);
  }

  private void approach(double[] v, double lambda, int steps) {
    Vectors.copy(field, ahead);
    double t = 1;
    for (int step = 0; step < steps; step++) {
      variation.descend(v, lambda, ahead, x);
      clip.accept(x);
      double[] fresh = previous;
      previous = field;
      field = fresh;
      variation.ascend(ahead, 1 / (variation.squaredNorm() * lambda), x, field);
      double next = nextWeight(t);
      Vectors.combine(1 + (t - 1) / next, field, (1 - t) / next, previous, ahead);
      t = next;
    }
  }

  /** Nesterov's sequence, which starts at 1. The momentum is {@code (t - 1) / next}. */
  public static double nextWeight(double t) {
    return (1 + Math.sqrt(1 + 4 * t * t)) / 2;
  }
}
