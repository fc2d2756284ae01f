package io.wellposed.spectral;

import io.wellposed.internal.batch.Forecast;
import io.wellposed.internal.batch.Foresight;
import io.wellposed.internal.kernel.Vectors;
import io.wellposed.internal.model.Analysis;
import io.wellposed.internal.model.Spectrum;
import io.wellposed.internal.picard.Ladder;
import io.wellposed.operator.LinearOperator;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Data under a filter: x has the coefficient {@code kept[i] c[i] / s[i]} and the residual {@code
 * lost[i] c[i]}, for the data's coefficients c. The two factors add up to 1, but a method gives
 * both, since either may be too small to get by subtraction.
 */
final class Filtering implements Foresight {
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
  private final Analysis analysis;

  private final boolean hasPrior;

  private final double[] unfiltered;
  private final double[] ones;

  /** The data's coefficients and the residual's, divided by {@link #unit} to keep squares safe. */
  final double[] scaled;

  private final double[] residual;
  private @Nullable Adviser adviser;
  private double unit;
  private double inside;

  /** The norm of the rest of the data, in the same unit. */
  double outside;

  Filtering(SpectralModel model) {
    this.model = model;
    spectrum = model.spectrum();
    values = spectrum.values;
    coordinates = new double[spectrum.right.rows()];
    analysis = new Analysis(model, spectrum);
    hasPrior = Vectors.norm(model.origin()) > 0;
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
    analysis.load(b, Vectors.norm(centre) == 0 ? null : centre);
    double[] coefficients = analysis.coefficients;
    unit = analysis.norm > 0 ? analysis.norm : 1;
    outside = analysis.outside / unit;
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

  /** For the iteration that owns this. It is made on first use, since most rules never ask. */
  Adviser adviser(Ladder owner) {
    if (adviser == null) {
      adviser = new Adviser(model, this, owner);
    }
    return adviser;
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
    isExact = analysis.isExact(residualNorm, penaltyNorm);
    freedom = spectrum.trends + Vectors.dot(kept, ones);
    optimality = inside > 0 ? unfitted / inside : 0;
  }

  /** The norm of the residual just formed, with a factor on each component's square. */
  double smoothedResidual(double[] factors) {
    Vectors.multiply(residual, residual, residual);
    return unit * Math.sqrt(Vectors.dot(residual, factors) + outside * outside);
  }

  @Override
  public int batchSize() {
    return analysis.batchSize();
  }

  /**
   * To foresee a prior's residual would take the product with A twice, which costs more than it
   * saves.
   */
  @Override
  public @Nullable Forecast foreseeStart(double[] b) {
    return hasPrior ? null : analysis.foresee(b);
  }

  @Override
  public LinearOperator forward() {
    return model.problem.operator();
  }
}
