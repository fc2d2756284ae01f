package io.wellposed.spectral;

import io.wellposed.Iteration;
import io.wellposed.Quantity;
import io.wellposed.StopReason;
import io.wellposed.internal.batch.Foresight;
import io.wellposed.internal.model.Confirmation;
import io.wellposed.internal.picard.Advice;
import io.wellposed.internal.picard.Ladder;

/** An iteration whose every iterate is a {@link Filtering}, and that is no path over alpha. */
abstract class FilterIteration extends Iteration
    implements Advice.Source, Foresight.Source, Ladder {
  final Filtering filtering;
  final double[] values;
  final double[] kept;
  final double[] lost;
  private final SpectralModel model;
  private double[] data = {};

  FilterIteration(SpectralSolver<?> solver) {
    this(solver, new Filtering(solver.model));
  }

  private FilterIteration(SpectralSolver<?> solver, Filtering filtering) {
    super(solver, filtering.coordinates);
    this.filtering = filtering;
    model = solver.model;
    values = filtering.values;
    kept = filtering.kept;
    lost = filtering.lost;
  }

  /** Moves the prior to the x from which the filter is to start. */
  void centre(double[] prior) {
    adjustPrior(prior);
  }

  /** Publishes the filter of iterate 0, which keeps nothing. */
  abstract void first();

  @Override
  protected final void begin(double[] b) {
    data = b;
    model.problem.copyPrior(offset());
    centre(offset());
    filtering.load(b, offset());
    first();
    if (filtering.hasNothingToFit()) {
      claim();
    }
  }

  /** Reports the iterate that the filter gives. */
  final void publish(double gain) {
    filtering.apply();
    if (filtering.isExact) {
      reportResidualNorm(filtering.residualNorm);
    } else {
      reportResidualEstimate(filtering.residualNorm);
    }
    report(Quantity.GAIN, gain);
    report(Quantity.DEGREES_OF_FREEDOM, filtering.freedom);
    report(Quantity.OPTIMALITY, filtering.optimality);
    if (has(Quantity.PENALTY_NORM)) {
      report(Quantity.PENALTY_NORM, filtering.penaltyNorm);
    }
  }

  /** Ends a run that has kept all components, at the least-squares solution. */
  final void claim() {
    if (model.isAccurateFor(0) || model.problem.confirms(x(), data)) {
      end(StopReason.CONVERGED);
    } else {
      report(Quantity.OPTIMALITY, 1);
      end(StopReason.UNCONFIRMED, Confirmation.DOUBT);
    }
  }

  @Override
  public final boolean adviceIsCostly() {
    return false;
  }

  @Override
  public final Advice advice() {
    return filtering.adviser(this).advise(data, dataNorm());
  }

  /** The candidate after one, up to a last: every index at first, and then a few per cent apart. */
  static int thinned(int index, int last) {
    return index >= last ? -1 : Math.min(last, index + 1 + index / 25);
  }

  @Override
  public final Foresight foresight() {
    return filtering;
  }
}
