package io.wellposed.spectral;

import io.wellposed.internal.kernel.Vectors;
import io.wellposed.internal.model.Spectrum;
import java.util.Arrays;

/**
 * Data under a filter: x has the coefficient {@code kept[i] c[i] / s[i]} and the residual {@code
 * lost[i] c[i]}, for the data's coefficients c. The two factors add up to 1, but a method gives
 * both, since either may be too small to get by subtraction.
 */
final class Filtering {
  final double[] values;
  final double[] kept;
  final double[] lost;

  /** Those of x, as of the latest {@link #apply}. */
  final double[] coordinates;

  double residualNorm;

  /** Whether that is the norm of the true residual. */
  boolean isExact;

  double penaltyNorm;
  double freedom;
  double optimality;

  private final SpectralModel model;
  private final Spectrum spectrum;
  private final double[] data;
  private final double[] scratch;
  private final double[] coefficients;
  private final double[] unfiltered;
  private final double[] ones;

  /** The data's coefficients and the residual's, divided by {@link #unit} to keep squares safe. */
  final double[] scaled;

  private final double[] residual;
  private double unit;
  private double inside;

  /** The norm of the rest of the data, in the same unit. */
  double outside;

  Filtering(SpectralModel model) {
    this.model = model;
    spectrum = model.spectrum();
    values = spectrum.values;
    coordinates = new double[spectrum.right.rows()];
    data = new double[model.dataSize()];
    scratch = new double[data.length];
    coefficients = new double[spectrum.left.rows()];
    kept = new double[values.length];
    lost = new double[values.length];
    unfiltered = new double[values.length];
    scaled = new double[values.length];
    residual = new double[values.length];
    ones = new double[values.length];
    Arrays.fill(ones, 1);
  }

  /** Takes the data, and the x from which the filter starts. It keeps nothing yet. */
  void load(double[] b, double[] centre) {
    if (Vectors.norm(centre) == 0) {
      Vectors.copy(b, data);
    } else {
      model.residual(centre, b, data);
    }
    model.weigh(data);
    double size = Vectors.norm(data);
    unit = size > 0 ? size : 1;
    outside = spectrum.analyze(data, coefficients, scratch) / unit;
    for (int i = 0; i < values.length; i++) {
      unfiltered[i] = coefficients[i] / values[i];
      scaled[i] = coefficients[i] / unit;
    }
    inside = Vectors.norm(scaled);
    Vectors.copy(coefficients, coordinates);
    Arrays.fill(kept, 0);
    Arrays.fill(lost, 1);
  }

  boolean hasNothingToFit() {
    return inside <= 4 * Vectors.EPSILON;
  }

  /** The residual norm of a filter that keeps nothing. */
  double unfittedNorm() {
    return unit * Vectors.hypot(inside, outside);
  }

  /** Forms the iterate that the filter gives. */
  void apply() {
    Vectors.multiply(kept, unfiltered, coordinates);
    Vectors.multiply(lost, scaled, residual);
    double unfitted = Vectors.norm(residual);
    residualNorm = unit * Vectors.hypot(unfitted, outside);
    penaltyNorm = Vectors.norm(coordinates, values.length);
    // The formula ignores the rounding error of forming x, which matters once x is huge.
    isExact =
        spectrum.isPlain
            && Vectors.EPSILON * model.operatorNorm() * penaltyNorm < 1e-11 * residualNorm;
    freedom = spectrum.trends + Vectors.dot(kept, ones);
    optimality = inside > 0 ? unfitted / inside : 0;
  }

  /** The norm of the residual just formed, with a factor on each component's square. */
  double smoothedResidual(double[] factors) {
    Vectors.multiply(residual, residual, residual);
    return unit * Math.sqrt(Vectors.dot(residual, factors) + outside * outside);
  }
}
