package io.wellposed.spectral;

import io.wellposed.Quantity;
import io.wellposed.StopReason;
import io.wellposed.Traits;
import io.wellposed.internal.Require;
import io.wellposed.internal.model.AlphaGrid;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * A factorised method with a parameter alpha. Its iterates are a path of eight alphas a decade. By
 * default that falls from the square of the largest singular value to well below that of the
 * smallest, and ends at the least-squares solution.
 *
 * @param <S> the method
 */
public abstract class SpectralPath<S extends SpectralPath<S>> extends SpectralSolver<S> {
  static final int PER_DECADE = 8;

  /** A fixed alpha, a range, or neither. */
  record Choice(OptionalDouble alpha, @Nullable AlphaGrid range) {
    static final Choice FREE = new Choice(OptionalDouble.empty(), null);
  }

  final Choice choice;

  SpectralPath(SpectralModel model, Choice choice) {
    super(model);
    this.choice = choice;
  }

  abstract S with(Choice other);

  /**
   * Fixes alpha, which is not squared; the run is then one step. An alpha of 0 gives the
   * least-squares solution, and among several the one with the least penalty.
   */
  public final S alpha(double value) {
    return with(new Choice(OptionalDouble.of(Require.nonNegative("alpha", value)), null));
  }

  /** Limits the path. A pick at either end has the reason {@link StopReason#ON_BOUNDARY}. */
  public final S range(double largestAlpha, double smallestAlpha) {
    return with(
        new Choice(
            OptionalDouble.empty(), AlphaGrid.given(largestAlpha, smallestAlpha, PER_DECADE)));
  }

  /** The same, with each alpha that ratio of the one before. */
  public final S range(double largestAlpha, double smallestAlpha, double ratio) {
    return with(
        new Choice(OptionalDouble.empty(), AlphaGrid.ofRatio(largestAlpha, smallestAlpha, ratio)));
  }

  final Traits traits(String name) {
    return traits(name, choice.alpha.isPresent() ? Traits.Steps.CONVERGE : Traits.Steps.PATH)
        .reporting(Quantity.ALPHA);
  }
}
