package io.wellposed.spectral;

import io.wellposed.internal.Lazy;
import io.wellposed.internal.model.LeastSquares;
import io.wellposed.internal.model.ResidualModel;
import io.wellposed.internal.model.Spectrum;
import io.wellposed.operator.LinearOperator;
import io.wellposed.operator.LinearOperators;

/** A problem with its cached decomposition. */
final class SpectralModel extends ResidualModel {
  private final Lazy<Spectrum> spectrum;
  private final Lazy<Spectrum> forLeastSquares;
  private final boolean unpenalized;
  private final Lazy<LinearOperator> basis =
      new Lazy<>(() -> LinearOperators.transpose(spectrum().right));

  SpectralModel(LeastSquares problem) {
    this(problem, new Lazy<>(() -> Spectrum.of(problem)));
  }

  SpectralModel(LeastSquares problem, Lazy<Spectrum> spectrum) {
    this(
        problem,
        spectrum,
        new Lazy<>(() -> Spectrum.ofFullRank(problem).orElseGet(spectrum)),
        false);
  }

  private SpectralModel(
      LeastSquares problem,
      Lazy<Spectrum> spectrum,
      Lazy<Spectrum> forLeastSquares,
      boolean unpenalized) {
    super(problem);
    this.spectrum = spectrum;
    this.forLeastSquares = forLeastSquares;
    this.unpenalized = unpenalized;
  }

  SpectralModel withPrior(double[] prior) {
    return new SpectralModel(problem.withPrior(prior), spectrum, forLeastSquares, unpenalized);
  }

  /** The same problem, in the coordinates that suit an alpha of 0 or in those for any alpha. */
  SpectralModel unpenalized(boolean value) {
    return value == unpenalized
        ? this
        : new SpectralModel(problem, spectrum, forLeastSquares, value);
  }

  boolean sharesSpectrumWith(SpectralModel other) {
    return spectrum == other.spectrum;
  }

  Spectrum spectrum() {
    return (unpenalized ? forLeastSquares : spectrum).get();
  }

  @Override
  public LinearOperator basis() {
    return basis.get();
  }

  @Override
  public double operatorNorm() {
    return spectrum().values.length == 0 ? 1 : spectrum().values[0];
  }
}
