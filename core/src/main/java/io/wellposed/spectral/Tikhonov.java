package io.wellposed.spectral;

import io.wellposed.Iteration;
import io.wellposed.Quantity;
import io.wellposed.Traits;
import io.wellposed.internal.Require;
import io.wellposed.internal.model.LeastSquares;
import io.wellposed.operator.LinearOperator;

/**
 * Tikhonov regularisation, {@code min |W (b - A x)|^2 + alpha |L (x - prior)|^2}. With an alpha of
 * 0 it is a backward-stable least-squares solver.
 *
 * <p>A. N. Tikhonov, "Solution of incorrectly formulated problems and the regularization method",
 * Soviet Math. Dokl. 4 (1963).
 */
public final class Tikhonov extends SpectralPath<Tikhonov> {
  static final Filter FILTER = Filter.weighted(1);

  private final double order;

  private Tikhonov(SpectralModel model, Choice choice, double order) {
    super(model.unpenalized(choice.alpha().orElse(1) == 0), choice);
    this.order = order;
  }

  /** The path for an operator. */
  public static Tikhonov of(LinearOperator operator) {
    return new Tikhonov(new SpectralModel(new LeastSquares(operator)), Choice.FREE, 1);
  }

  /**
   * Iterates the method so many times for each alpha, with the last result as prior. That helps for
   * very smooth solutions. The order need not be whole; the default is 1.
   */
  public Tikhonov iterated(double value) {
    return new Tikhonov(model, choice, Require.positive("the order", value));
  }

  @Override
  Tikhonov on(SpectralModel other) {
    return new Tikhonov(other, choice, order);
  }

  @Override
  Tikhonov with(Choice other) {
    return new Tikhonov(model, other, order);
  }

  @Override
  public Traits traits() {
    return traits("tikhonov").reporting(Quantity.SMOOTHED_RESIDUAL);
  }

  @Override
  public Iteration newIteration() {
    return new State();
  }

  private final class State extends PathIteration {
    private final double[] once = new double[filtering.values.length];

    State() {
      super(Tikhonov.this, FILTER, Double.MAX_VALUE);
    }

    @Override
    protected void solve(double alpha) {
      super.solve(alpha);
      report(Quantity.SMOOTHED_RESIDUAL, filtering.smoothedResidual(once));
    }

    /** The filter in a loop that the JIT vectorises, since it is most of the cost of a new b. */
    @Override
    void setFilter(double alpha, int from, int to) {
      double[] values = filtering.values;
      double[] kept = filtering.kept;
      double active = alpha == Double.MAX_VALUE ? 0 : 1;
      double finite = active == 0 ? 1 : alpha;
      for (int i = from; i < to; i++) {
        double square = active * values[i] * values[i];
        double share = 1 / (square + finite);
        kept[i] = square * share;
        once[i] = finite * share;
      }
      if (order == 1) {
        System.arraycopy(once, from, filtering.lost, from, to - from);
      } else {
        IteratedTikhonov.raise(kept, once, order, kept, filtering.lost, from, to);
      }
    }

    @Override
    protected double gain(double reciprocal) {
      return order * super.gain(reciprocal);
    }

    @Override
    protected boolean isMinimizer(double alpha, double[] b) {
      return order == 1 ? holdsAt(alpha, b) : super.isMinimizer(alpha, b);
    }
  }
}
