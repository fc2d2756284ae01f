package io.wellposed.spectral;

import io.wellposed.Quantity;
import io.wellposed.internal.Require;
import io.wellposed.internal.model.AlphaGrid;
import java.util.Objects;
import java.util.OptionalDouble;

/** Walks a filter along the alphas of a {@link SpectralPath}. */
class PathIteration extends FilterIteration {
  final AlphaGrid grid;

  private final OptionalDouble fixed;
  private final Filter filter;
  private final boolean startsAtCeiling;

  /** Above the ceiling, alpha no longer changes the filter. */
  PathIteration(SpectralPath<?> solver, Filter filter, double ceiling) {
    super(solver);
    this.filter = filter;
    fixed = solver.choice.alpha();
    double degree = Require.positive("the filter's degree", filter.degree());
    double top = Math.min(ceiling, Math.pow(solver.model.operatorNorm(), degree));
    startsAtCeiling = top == ceiling && solver.choice.range() == null;
    double bottom = values.length == 0 ? 1 : Math.pow(values[values.length - 1], degree);
    grid =
        Objects.requireNonNullElse(
            solver.choice.range(),
            new AlphaGrid(top, 1e-4 * Math.min(top, bottom), SpectralPath.PER_DECADE, false));
  }

  @Override
  final void first() {
    moveTo(grid.alpha(0));
    report(Quantity.ALPHA, fixed.orElse(grid.alpha(0)));
    if (grid.isBoundary(0)) {
      markBoundary();
    }
  }

  @Override
  protected final void step() {
    if (fixed.isPresent()) {
      moveTo(fixed.getAsDouble());
      finish();
      return;
    }
    moveTo(grid.alpha(index()));
    if (grid.isBoundary(index()) || (startsAtCeiling && index() == 1)) {
      markBoundary();
    }
    if (grid.isLast(index())) {
      end(grid.ending());
    }
  }

  @Override
  protected void moveTo(double alpha) {
    boolean isEnd = alpha == 0 || alpha == Double.MAX_VALUE;
    double atEnd = alpha == 0 ? 1 : 0;
    for (int i = 0; i < values.length; i++) {
      kept[i] = isEnd ? atEnd : filter.factor(values[i], alpha);
      lost[i] = isEnd ? 1 - atEnd : filter.complement(values[i], alpha);
      if (!Double.isFinite(kept[i] + lost[i])) {
        throw new ArithmeticException(
            "the filter gives "
                + kept[i]
                + " for the singular value "
                + values[i]
                + " and alpha "
                + alpha);
      }
    }
    publish(Math.pow(grid.gain(alpha), 2 / filter.degree()));
    report(Quantity.ALPHA, alpha);
  }
}
