package io.wellposed.spectral;

import io.wellposed.internal.Lazy;
import io.wellposed.internal.model.Confirmation;
import io.wellposed.internal.model.LeastSquares;
import io.wellposed.internal.model.ResidualModel;
import io.wellposed.internal.model.RightVectors;
import io.wellposed.internal.model.Spectrum;
import io.wellposed.operator.LinearOperator;

/** A problem with its cached decomposition. */
final class SpectralModel extends ResidualModel {
  private final Lazy<Spectrum> spectrum;
  private final Lazy<Spectrum> forLeastSquares;
  private final boolean unpenalized;
  private final LinearOperator basis = new RightVectors(problem.unknowns(), this::spectrum);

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

  /**
   * Whether the decomposition needs no {@link Confirmation} at an alpha. That of a penalty mixes
   * the columns, which hides small ones, and drops values that a tiny alpha would let through.
   */
  boolean isAccurateFor(double alpha) {
    return !problem.hasPenalty()
        || (!problem.columns().areUnlike && alpha >= 1e-14 * operatorNorm() * operatorNorm());
  }

  @Override
  public LinearOperator basis() {
    return basis;
  }

  @Override
  public double operatorNorm() {
    return spectrum().values.length == 0 ? 1 : spectrum().values[0];
  }
}
