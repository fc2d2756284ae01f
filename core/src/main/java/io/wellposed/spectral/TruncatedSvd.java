package io.wellposed.spectral;

import io.wellposed.Iteration;
import io.wellposed.Quantity;
import io.wellposed.StopReason;
import io.wellposed.Traits;
import io.wellposed.internal.Require;
import io.wellposed.internal.model.LeastSquares;
import io.wellposed.operator.LinearOperator;
import java.util.Arrays;
import java.util.OptionalInt;

/**
 * The truncated singular value decomposition: iterate k has the k leading components, up to the
 * numerical rank. With a penalty it is the truncated generalised SVD, and the components in the
 * penalty's null space do not count towards k. The gain is 1 over the last singular value squared.
 *
 * <p>P. C. Hansen, "The truncated SVD as a method for regularization", BIT 27 (1987).
 */
public final class TruncatedSvd extends SpectralSolver<TruncatedSvd> {
  private final OptionalInt rank;

  private TruncatedSvd(SpectralModel model, OptionalInt rank) {
    super(model);
    this.rank = rank;
  }

  /** The method for an operator. */
  public static TruncatedSvd of(LinearOperator operator) {
    return new TruncatedSvd(new SpectralModel(new LeastSquares(operator)), OptionalInt.empty());
  }

  /** Fixes the number of components, at most the numerical rank; the run is then one step. */
  public TruncatedSvd rank(int components) {
    return new TruncatedSvd(model, OptionalInt.of(Require.atLeast("the rank", components, 1)));
  }

  @Override
  TruncatedSvd on(SpectralModel other) {
    return new TruncatedSvd(other, rank);
  }

  @Override
  public Traits traits() {
    return traits("tsvd", rank.isPresent() ? Traits.Steps.CONVERGE : Traits.Steps.REGULARIZE)
        .reporting(Quantity.RANK);
  }

  @Override
  public Iteration newIteration() {
    return new FilterIteration(this) {
      @Override
      void first() {
        publish(0);
        report(Quantity.RANK, 0);
      }

      @Override
      protected void step() {
        int count = Math.min(rank.orElse(index()), values.length);
        Arrays.fill(kept, 0, count, 1);
        Arrays.fill(lost, 0, count, 0);
        publish(1 / (values[count - 1] * values[count - 1]));
        report(Quantity.RANK, count);
        if (rank.isPresent() && count == rank.getAsInt()) {
          report(Quantity.OPTIMALITY, 0);
          end(StopReason.CONVERGED);
        } else if (count == values.length) {
          claim();
        }
      }

      @Override
      public int next(int index) {
        return thinned(index, values.length);
      }

      @Override
      public void factors(int index, int from, int to, double[] into) {
        for (int i = from; i < to; i++) {
          into[i] = i < index ? 1 : 0;
        }
      }
    };
  }
}
