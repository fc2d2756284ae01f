package io.wellposed.spectral;

import io.wellposed.Iteration;
import io.wellposed.Traits;
import io.wellposed.internal.model.LeastSquares;
import io.wellposed.operator.LinearOperator;
import java.util.Objects;

/**
 * The method that a {@link Filter} defines: x has the components {@code factor(s, alpha) (u'b) /
 * s}.
 *
 * <pre>  Filtered.of(a, (s, alpha) -&gt; -Math.expm1(-s * s / alpha))  // Showalter's method</pre>
 */
public final class Filtered extends SpectralPath<Filtered> {
  private final Filter filter;

  private Filtered(SpectralModel model, Choice choice, Filter filter) {
    super(model, choice);
    this.filter = filter;
  }

  /** The path of a filter for an operator. */
  public static Filtered of(LinearOperator operator, Filter filter) {
    return new Filtered(
        new SpectralModel(new LeastSquares(operator)),
        Choice.FREE,
        Objects.requireNonNull(filter, "filter"));
  }

  /** Another filter on the same decomposition. */
  public Filtered filter(Filter other) {
    return new Filtered(model, choice, Objects.requireNonNull(other, "filter"));
  }

  @Override
  Filtered on(SpectralModel other) {
    return new Filtered(other, choice, filter);
  }

  @Override
  Filtered with(Choice other) {
    return new Filtered(model, other, filter);
  }

  @Override
  public Traits traits() {
    return traits("filtered");
  }

  @Override
  public Iteration newIteration() {
    return new PathIteration(this, filter, Double.MAX_VALUE);
  }
}
