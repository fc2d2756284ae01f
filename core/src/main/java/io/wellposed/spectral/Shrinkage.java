package io.wellposed.spectral;

import io.wellposed.Noise;
import io.wellposed.Quantity;
import io.wellposed.Solver;
import io.wellposed.internal.Require;
import io.wellposed.internal.kernel.Vectors;
import io.wellposed.operator.LinearOperator;
import io.wellposed.operator.Wavelet;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.ToDoubleFunction;

/**
 * Denoises data by dropping their small wavelet details, as a step before any solver. The data must
 * be in their natural order, with white noise. Each option returns a new shrinkage.
 *
 * <p>For m data with a noise norm d, the threshold is {@code 2 d sqrt(|ln(d / (m unit))| / m)}.
 *
 * <p>E. Klann and R. Ramlau, "Regularization by fractional filter methods and data smoothing",
 * Inverse Problems 24 (2008).
 */
public final class Shrinkage {
  /** How far the shrinkage has moved the data. A residual norm tends to this, not to 0. */
  public static final Quantity DISTANCE = Quantity.named("distance of the smoothed data");

  private final Wavelet wavelet;
  private final Noise noise;
  private final ToDoubleFunction<double[]> threshold;
  private final boolean soft;
  private final int kept;

  private Shrinkage(
      Wavelet wavelet, Noise noise, ToDoubleFunction<double[]> threshold, boolean soft, int kept) {
    this.wavelet = Objects.requireNonNull(wavelet, "wavelet");
    this.noise = Objects.requireNonNull(noise, "noise");
    this.threshold = threshold;
    this.soft = soft;
    this.kept = kept;
  }

  /** Hard shrinkage, with the largest datum for the unit. */
  public static Shrinkage of(Wavelet wavelet, Noise noise) {
    return new Shrinkage(
        wavelet, noise, b -> threshold(b, noise, Vectors.largest(b)), false, Integer.MAX_VALUE);
  }

  private static double threshold(double[] b, Noise noise, double unit) {
    double norm = noise.normFor(b);
    return norm == 0 || unit == 0
        ? 0
        : 2 * norm * Math.sqrt(Math.abs(Math.log(norm / unit / b.length)) / b.length);
  }

  /** Sets the typical size of a datum. The paper takes 1. */
  public Shrinkage unit(double size) {
    Require.positive("the unit", size);
    return new Shrinkage(wavelet, noise, b -> threshold(b, noise, size), soft, kept);
  }

  /** Fixes the threshold. */
  public Shrinkage threshold(double value) {
    Require.nonNegative("the threshold", value);
    return new Shrinkage(wavelet, noise, b -> value, soft, kept);
  }

  /** Moves the surviving details towards 0 by the threshold too. */
  public Shrinkage soft() {
    return new Shrinkage(wavelet, noise, threshold, true, kept);
  }

  /** Drops all details beyond so many of the coarsest coefficients. */
  public Shrinkage keeping(int coefficients) {
    return new Shrinkage(
        wavelet,
        noise,
        threshold,
        soft,
        Require.atLeast("the number of coefficients", coefficients, 1));
  }

  /** The smoothed data. */
  public double[] apply(double[] b) {
    LinearOperator transform = wavelet.transform(Require.finite("b", b).length);
    double[] coefficients = transform.apply(b);
    double least = threshold.applyAsDouble(b);
    for (int i = Wavelet.coarseLength(b.length); i < b.length; i++) {
      boolean survives = i < kept && Math.abs(coefficients[i]) > least;
      coefficients[i] =
          survives ? coefficients[i] - (soft ? Math.copySign(least, coefficients[i]) : 0) : 0;
    }
    return transform.applyAdjoint(coefficients);
  }

  /**
   * A solver that smooths its data first. Residuals still refer to the raw data. Its default rule
   * takes the first residual norm within 1.1 times the noise norm or 1.02 times {@link #DISTANCE}.
   */
  public Solver before(Solver solver) {
    return before(solver, 1.1);
  }

  /** The same with another factor than 1.1. */
  public Solver before(Solver solver, double tau) {
    double[] weights = new double[solver.model().dataSize()];
    Arrays.fill(weights, 1);
    solver.model().weigh(weights);
    Require.that(
        Arrays.stream(weights).allMatch(weight -> weight == 1),
        "wavelet shrinkage needs the same noise in every datum, so it takes no weights");
    return new Presmoothed(this, solver, noise, Require.positive("tau", tau));
  }
}
