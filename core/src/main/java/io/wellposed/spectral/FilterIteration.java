package io.wellposed.spectral;

import static io.wellposed.internal.kernel.Vectors.EPSILON;
import static io.wellposed.internal.kernel.Vectors.dot;
import static io.wellposed.internal.kernel.Vectors.multiply;
import static io.wellposed.internal.kernel.Vectors.norm;

import io.wellposed.Iteration;
import io.wellposed.Quantity;
import io.wellposed.StopReason;
import io.wellposed.internal.kernel.Vectors;
import io.wellposed.internal.model.Spectrum;
import java.util.Arrays;

/**
 * An iteration whose every iterate is a filter: x has the coefficient {@code kept[i] c[i] / s[i]}
 * and the residual {@code lost[i] c[i]}, for the data's coefficients c. The two factors add up to
 * 1, but a method gives both, since either may be too small to get by subtraction.
 */
abstract class FilterIteration extends Iteration {
  final double[] values;
  final double[] kept;
  final double[] lost;

  private final SpectralModel model;
  private final Spectrum spectrum;
  private final double[] coordinates;
  private final double[] data;
  private final double[] scratch;
  private final double[] coefficients;
  private final double[] unfiltered;
  private final double[] ones;

  /** The data's coefficients and the residual's, divided by {@link #unit} to keep squares safe. */
  private final double[] scaled;

  private final double[] residual;
  private double unit;
  private double inside;
  private double outside;

  FilterIteration(SpectralSolver<?> solver) {
    this(solver, new double[solver.model.basis().columns()]);
  }

  private FilterIteration(SpectralSolver<?> solver, double[] coordinates) {
    super(solver, coordinates);
    this.coordinates = coordinates;
    model = solver.model;
    spectrum = model.spectrum();
    values = spectrum.values;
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

  /** May move the prior to another x from which the filter is to start. */
  void centre(double[] b, double[] prior) {}

  /** Sets and publishes the filter of iterate 0, which keeps nothing. */
  abstract void first();

  @Override
  protected final void begin(double[] b) {
    double[] prior = offset();
    model.problem.copyPrior(prior);
    adjustPrior(prior);
    centre(b, prior);
    if (norm(prior) == 0) {
      Vectors.copy(b, data);
    } else {
      model.residual(prior, b, data);
    }
    model.weigh(data);
    double size = norm(data);
    unit = size > 0 ? size : 1;
    outside = spectrum.analyze(data, coefficients, scratch) / unit;
    for (int i = 0; i < values.length; i++) {
      unfiltered[i] = coefficients[i] / values[i];
      scaled[i] = coefficients[i] / unit;
    }
    inside = norm(scaled);
    Vectors.copy(coefficients, coordinates);

    Arrays.fill(kept, 0);
    Arrays.fill(lost, 1);
    first();
    if (inside <= 4 * EPSILON) {
      end(StopReason.CONVERGED);
    }
  }

  /** Reports the iterate that the filter gives. */
  final void publish(double gain) {
    multiply(kept, unfiltered, coordinates);
    multiply(lost, scaled, residual);
    double unfitted = norm(residual);
    double residualNorm = unit * Vectors.hypot(unfitted, outside);
    double size = norm(coordinates, values.length);
    // The formula ignores the rounding error of forming x, which matters once x is huge.
    if (spectrum.isPlain && EPSILON * model.operatorNorm() * size < 1e-11 * residualNorm) {
      reportResidualNorm(residualNorm);
    } else {
      reportResidualEstimate(residualNorm);
    }
    report(Quantity.GAIN, gain);
    report(Quantity.DEGREES_OF_FREEDOM, spectrum.trends + dot(kept, ones));
    report(Quantity.OPTIMALITY, inside > 0 ? unfitted / inside : 0);
    if (has(Quantity.PENALTY_NORM)) {
      report(Quantity.PENALTY_NORM, size);
    }
  }

  /** Reports the norm of the residual just published, with a factor on each component's square. */
  final void publishSmoothed(double[] factors) {
    multiply(residual, residual, residual);
    report(
        Quantity.SMOOTHED_RESIDUAL, unit * Math.sqrt(dot(residual, factors) + outside * outside));
  }

  /** Ends a run whose one step has given the answer. */
  final void finish() {
    report(Quantity.OPTIMALITY, 0);
    end(StopReason.CONVERGED);
  }
}
