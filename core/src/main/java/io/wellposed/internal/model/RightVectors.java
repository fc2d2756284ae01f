package io.wellposed.internal.model;

import io.wellposed.operator.LinearOperator;
import java.util.function.Supplier;

/**
 * The map from singular coordinates to x. Only a use of it sets the decomposition off, so that a
 * run can exist before that.
 */
public final class RightVectors implements LinearOperator {
  private final int unknowns;
  private final Supplier<Spectrum> spectrum;

  public RightVectors(int unknowns, Supplier<Spectrum> spectrum) {
    this.unknowns = unknowns;
    this.spectrum = spectrum;
  }

  @Override
  public int rows() {
    return unknowns;
  }

  @Override
  public int columns() {
    return spectrum.get().right.rows();
  }

  @Override
  public void apply(double[] coordinates, double[] x) {
    spectrum.get().right.applyAdjoint(coordinates, x);
  }

  @Override
  public void applyAll(double[][] coordinates, double[][] x) {
    spectrum.get().right.applyAdjointAll(coordinates, x);
  }

  @Override
  public void applyAdjoint(double[] x, double[] coordinates) {
    spectrum.get().right.apply(x, coordinates);
  }
}
