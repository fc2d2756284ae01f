package io.wellposed.iterative;

import io.wellposed.internal.batch.Forecast;
import io.wellposed.internal.batch.Foresight;
import io.wellposed.internal.kernel.Vectors;
import io.wellposed.internal.linalg.GolubKahan;
import io.wellposed.internal.model.Analysis;
import io.wellposed.operator.LinearOperator;
import org.jspecify.annotations.Nullable;

/**
 * A {@link LeastSquaresIteration}'s products with its operator, as far as a batch can foresee them.
 */
final class Lookahead implements Foresight {
  private final LeastSquaresIteration owner;
  private final LinearOperator forward;
  private final @Nullable Analysis analysis;

  /** The owner's first operator. One with rescaled columns is its own, and is not shared. */
  private final LinearOperator shared;

  private final Forecast forecast;
  private @Nullable GolubKahan process;

  /** With an analysis, the owner works in the singular basis, and that is all there is to share. */
  Lookahead(LeastSquaresIteration owner, LinearOperator forward, @Nullable Analysis analysis) {
    this.owner = owner;
    this.forward = forward;
    this.analysis = analysis;
    shared = owner.operator;
    forecast = new Forecast(shared);
  }

  GolubKahan newProcess() {
    process =
        new GolubKahan(
            shared.rows(), shared.columns(), this::sweep, owner.problem.reorthogonalizes());
    return process;
  }

  private void sweep(double[] v, double beta, double[] u, double[] z, double[] work) {
    if (owner.operator == shared) {
      forecast.applyThenAdjoint(v, beta, u, z, work);
    } else {
      owner.operator.applyThenAdjoint(v, beta, u, z, work);
    }
  }

  void applyAdjoint(double[] r, double[] gradient) {
    if (owner.operator == shared) {
      forecast.applyAdjoint(r, gradient);
    } else {
      owner.operator.applyAdjoint(r, gradient);
    }
  }

  @Override
  public int batchSize() {
    return analysis != null ? analysis.batchSize() : process != null ? shared.batchSize() : 1;
  }

  /** It holds for a start of zeros, which is the usual one. The start overwrites what this does. */
  @Override
  public Forecast foreseeStart(double[] b) {
    if (analysis != null) {
      return analysis.foresee(b);
    }
    owner.problem.copyPrior(owner.x);
    owner.problem.rightHandSide(b, owner.x, owner.r);
    Vectors.normalize(owner.r);
    return forecast.expectAdjoint(owner.r);
  }

  @Override
  public @Nullable Forecast foreseeStep() {
    return analysis != null || process == null || owner.operator != shared
        ? null
        : forecast.expectSweep(process.v, -process.alpha / process.beta, process.u);
  }

  @Override
  public LinearOperator forward() {
    return forward;
  }
}
