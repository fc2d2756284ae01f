package io.wellposed.spectral;

import io.wellposed.Quantity;
import io.wellposed.StopReason;
import io.wellposed.internal.Require;
import io.wellposed.internal.batch.Foresight;
import io.wellposed.internal.model.AlphaGrid;
import io.wellposed.internal.model.PathWalk;
import io.wellposed.internal.picard.Advice;
import io.wellposed.internal.picard.Ladder;
import java.util.Objects;

/** Walks a filter along the alphas of a {@link SpectralPath}. */
class PathIteration extends PathWalk implements Advice.Source, Foresight.Source, Ladder {
  final Filtering filtering;
  final SpectralModel model;
  private final AlphaGrid alphas;
  private final Filter filter;
  private final boolean startsAtCeiling;

  /** The largest reciprocal of alpha on the method's own range, which stands for that of 0. */
  private final double mostGain;

  /** Above the ceiling, alpha no longer changes the filter. */
  PathIteration(SpectralPath<?> solver, Filter filter, double ceiling) {
    this(solver, new Filtering(solver.model), filter, ceiling);
  }

  private PathIteration(
      SpectralPath<?> solver, Filtering filtering, Filter filter, double ceiling) {
    super(solver, filtering.coordinates);
    this.filtering = filtering;
    this.filter = filter;
    model = solver.model;
    double[] values = filtering.values;
    double degree = Require.positive("the filter's degree", filter.degree());
    double top = Math.min(ceiling, Math.pow(model.operatorNorm(), degree));
    double bottom = values.length == 0 ? 1 : Math.pow(values[values.length - 1], degree);
    AlphaGrid own =
        new AlphaGrid(top, 1e-4 * Math.min(top, bottom), SpectralPath.PER_DECADE, false);
    SpectralPath.Choice choice = solver.choice;
    alphas =
        choice.alpha().isPresent()
            ? AlphaGrid.fixed(choice.alpha().getAsDouble())
            : Objects.requireNonNullElse(choice.range(), own);
    startsAtCeiling = top == ceiling && alphas.equals(own);
    mostGain = choice.alpha().orElse(1) == 0 ? own.gain(0) : Double.MAX_VALUE;
  }

  /** May move the prior to another x from which the filter is to start. */
  void centre(double[] b, double[] prior) {}

  @Override
  protected final AlphaGrid enter(double[] b) {
    model.problem.copyPrior(offset());
    adjustPrior(offset());
    centre(b, offset());
    filtering.load(b, offset());
    solve(Double.MAX_VALUE);
    if (filtering.hasNothingToFit() && isMinimizer(0, b)) {
      end(StopReason.CONVERGED);
    }
    return alphas;
  }

  @Override
  protected void solve(double alpha) {
    setFilter(alpha, 0, filtering.values.length);
    filtering.apply();
    if (filtering.isExact) {
      reportResidualNorm(filtering.residualNorm);
    } else {
      reportResidualEstimate(filtering.residualNorm);
    }
    report(Quantity.DEGREES_OF_FREEDOM, filtering.freedom);
    report(Quantity.OPTIMALITY, alphas.isFixed() && index() > 0 ? 0 : filtering.optimality);
    if (has(Quantity.PENALTY_NORM)) {
      report(Quantity.PENALTY_NORM, filtering.penaltyNorm);
    }
  }

  /** Sets a stretch of the filter, for any alpha from 0 to infinity. */
  void setFilter(double alpha, int from, int to) {
    double[] values = filtering.values;
    double[] kept = filtering.kept;
    double[] lost = filtering.lost;
    boolean isEnd = alpha == 0 || alpha == Double.MAX_VALUE;
    double atEnd = alpha == 0 ? 1 : 0;
    for (int i = from; i < to; i++) {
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
  }

  @Override
  protected double gain(double reciprocal) {
    return Math.pow(Math.min(reciprocal, mostGain), 2 / filter.degree());
  }

  @Override
  protected final boolean startsAtCeiling() {
    return startsAtCeiling;
  }

  /**
   * All filters agree at an alpha of 0. Elsewhere this class knows of no problem that they
   * minimise.
   */
  @Override
  protected boolean isMinimizer(double alpha, double[] b) {
    return alpha > 0 || holdsAt(0, b);
  }

  /** Whether x is Tikhonov's solution for an alpha. */
  final boolean holdsAt(double alpha, double[] b) {
    boolean holds =
        model.isAccurateFor(alpha)
            || model.problem.withPrior(offset()).withAlpha(alpha).confirms(x(), b);
    if (!holds) {
      report(Quantity.OPTIMALITY, 1); // A tolerance must not pass either.
    }
    return holds;
  }

  @Override
  public final boolean adviceIsCostly() {
    return false;
  }

  @Override
  public final Advice advice() {
    return filtering.adviser(this).advise(data(), dataNorm());
  }

  @Override
  public final int next(int index) {
    return alphas.isLast(index) ? -1 : index + 1;
  }

  @Override
  public final void factors(int index, int from, int to, double[] into) {
    setFilter(alphas.alpha(index), from, to);
    System.arraycopy(filtering.kept, from, into, from, to - from);
  }

  @Override
  public final Foresight foresight() {
    return filtering;
  }
}
