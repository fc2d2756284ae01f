package io.wellposed.spectral;

import io.wellposed.Iteration;
import io.wellposed.Quantity;
import io.wellposed.StopReason;
import io.wellposed.StoppingRule;
import io.wellposed.Traits;
import io.wellposed.internal.Require;
import io.wellposed.internal.model.AlphaGrid;
import io.wellposed.internal.model.LeastSquares;
import io.wellposed.operator.LinearOperator;
import io.wellposed.stop.Stop;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * Tikhonov regularisation, {@code min |W (b - A x)|^2 + alpha |L (x - prior)|^2}, as a path of
 * eight alphas a decade. By default the path falls from the square of the largest singular value to
 * well below that of the smallest, and ends at the least-squares solution.
 *
 * <p>A. N. Tikhonov, "Solution of incorrectly formulated problems and the regularization method",
 * Soviet Math. Dokl. 4 (1963).
 */
public final class Tikhonov extends SpectralSolver<Tikhonov> {
  private static final int PER_DECADE = 8;

  private final OptionalDouble alpha;
  private final @Nullable AlphaGrid range;
  private final double order;

  private Tikhonov(
      SpectralModel model, OptionalDouble alpha, @Nullable AlphaGrid range, double order) {
    super(model.unpenalized(alpha.orElse(1) == 0));
    this.alpha = alpha;
    this.range = range;
    this.order = order;
  }

  /** The path for an operator. */
  public static Tikhonov of(LinearOperator operator) {
    return new Tikhonov(
        new SpectralModel(new LeastSquares(operator)), OptionalDouble.empty(), null, 1);
  }

  /**
   * Fixes alpha, which is not squared; the run is then one step. An alpha of 0 gives a
   * backward-stable least-squares solution, and among several the one with the least penalty.
   */
  public Tikhonov alpha(double value) {
    return new Tikhonov(model, OptionalDouble.of(Require.nonNegative("alpha", value)), null, order);
  }

  /** Limits the path. A pick at either end has the reason {@link StopReason#ON_BOUNDARY}. */
  public Tikhonov range(double largestAlpha, double smallestAlpha) {
    AlphaGrid grid = AlphaGrid.given(largestAlpha, smallestAlpha, PER_DECADE);
    return new Tikhonov(model, OptionalDouble.empty(), grid, order);
  }

  /**
   * Iterates the method so many times for each alpha, with the last result as prior. That helps for
   * very smooth solutions. The order need not be whole; the default is 1.
   */
  public Tikhonov order(double value) {
    return new Tikhonov(model, alpha, range, Require.positive("the order", value));
  }

  @Override
  Tikhonov on(SpectralModel other) {
    return new Tikhonov(other, alpha, range, order);
  }

  @Override
  public Traits traits() {
    return traits("tikhonov", alpha.isPresent() ? Traits.Steps.CONVERGE : Traits.Steps.PATH)
        .reporting(Quantity.ALPHA, Quantity.SMOOTHED_RESIDUAL);
  }

  @Override
  public StoppingRule defaultRule() {
    return range == null ? super.defaultRule() : Stop.automatic();
  }

  @Override
  public Iteration newIteration() {
    return new State();
  }

  private final class State extends FilterIteration {
    private final AlphaGrid grid;
    private final double[] once = new double[values.length];

    State() {
      super(Tikhonov.this);
      double least = values.length == 0 ? 1 : values[values.length - 1];
      double top = Math.pow(model.operatorNorm(), 2);
      grid = range != null ? range : new AlphaGrid(top, 1e-4 * least * least, PER_DECADE, false);
    }

    @Override
    void first() {
      moveTo(grid.alpha(0));
      report(Quantity.ALPHA, alpha.orElse(grid.alpha(0)));
      if (grid.isBoundary(0)) {
        markBoundary();
      }
    }

    @Override
    protected void step() {
      if (alpha.isPresent()) {
        moveTo(alpha.getAsDouble());
        finish();
        return;
      }
      moveTo(grid.alpha(index()));
      if (grid.isBoundary(index())) {
        markBoundary();
      }
      if (grid.isLast(index())) {
        end(grid.ending());
      }
    }

    @Override
    protected void moveTo(double weight) {
      double active = weight == Double.MAX_VALUE ? 0 : 1;
      double finite = active == 0 ? 1 : weight;
      for (int i = 0; i < values.length; i++) {
        double square = active * values[i] * values[i];
        double share = 1 / (square + finite);
        kept[i] = square * share;
        once[i] = finite * share;
      }
      if (order == 1) {
        System.arraycopy(once, 0, lost, 0, once.length);
      } else {
        IteratedTikhonov.raise(kept, once, order, kept, lost);
      }
      publish(order * grid.gain(weight));
      publishSmoothed(once);
      report(Quantity.ALPHA, weight);
    }
  }
}
