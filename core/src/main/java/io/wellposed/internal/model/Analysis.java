package io.wellposed.internal.model;

import io.wellposed.Model;
import io.wellposed.internal.batch.Forecast;
import io.wellposed.internal.kernel.Vectors;
import org.jspecify.annotations.Nullable;

/** One run's weighted data in the left vectors of a {@link Spectrum}. */
public final class Analysis {
  /** The last is always 0. */
  public final double[] coefficients;

  /** The norm of the data, and that of their part outside those vectors. */
  public double norm;

  public double outside;

  private final Model model;
  private final Spectrum spectrum;
  private final Forecast left;
  private final double[] data;
  private final double[] scratch;

  public Analysis(Model model, Spectrum spectrum) {
    this.model = model;
    this.spectrum = spectrum;
    left = new Forecast(spectrum.left);
    coefficients = new double[spectrum.left.rows()];
    data = new double[model.dataSize()];
    scratch = new double[data.length];
  }

  /** Takes the residual of an x; for null, the data themselves. */
  public void load(double[] b, double @Nullable [] x) {
    if (x == null) {
      Vectors.copy(b, data);
    } else {
      model.residual(x, b, data);
    }
    model.weigh(data);
    left.apply(data, coefficients);
    norm = Vectors.norm(data);
    outside = spectrum.outside(data, coefficients, scratch);
  }

  /** The product of a {@link #load} of the data themselves. */
  public Forecast foresee(double[] b) {
    Vectors.copy(b, data);
    model.weigh(data);
    return left.expectApply(data);
  }

  public int batchSize() {
    return spectrum.left.batchSize();
  }

  /**
   * Whether a residual norm that was found in these coordinates is the true one. That ignores the
   * rounding error of forming x, which matters once x is huge.
   */
  public boolean isExact(double residualNorm, double solutionNorm) {
    double largest = spectrum.values.length == 0 ? 1 : spectrum.values[0];
    return spectrum.isPlain && Vectors.EPSILON * largest * solutionNorm < 1e-11 * residualNorm;
  }
}
