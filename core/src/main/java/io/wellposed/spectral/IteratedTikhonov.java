package io.wellposed.spectral;

import io.wellposed.Iteration;
import io.wellposed.Quantity;
import io.wellposed.Traits;
import io.wellposed.internal.Require;
import io.wellposed.internal.kernel.Vectors;
import io.wellposed.internal.model.LeastSquares;
import io.wellposed.operator.LinearOperator;
import java.util.OptionalDouble;

/**
 * Iterated Tikhonov regularisation: each step solves Tikhonov's problem for one fixed alpha, with
 * the last iterate as prior. The number of steps regularises. Its {@link
 * Quantity#SMOOTHED_RESIDUAL} is the root of {@code (r_k + r_k+1, r_k+1) / 2}.
 *
 * <p>M. Hanke and H. W. Engl, "An optimal stopping rule for the nu-method for solving ill-posed
 * problems, using Christoffel functions", J. Approx. Theory 79 (1994).
 */
public final class IteratedTikhonov extends SpectralSolver<IteratedTikhonov> {
  private static final int LIMIT = 100_000;

  private final OptionalDouble alpha;

  private IteratedTikhonov(SpectralModel model, OptionalDouble alpha) {
    super(model);
    this.alpha = alpha;
  }

  /** The method for an operator. */
  public static IteratedTikhonov of(LinearOperator operator) {
    return new IteratedTikhonov(
        new SpectralModel(new LeastSquares(operator)), OptionalDouble.empty());
  }

  /** Sets the alpha of each step. By default it is a hundredth of the operator's squared norm. */
  public IteratedTikhonov alpha(double value) {
    return new IteratedTikhonov(model, OptionalDouble.of(Require.positive("alpha", value)));
  }

  @Override
  IteratedTikhonov on(SpectralModel other) {
    return new IteratedTikhonov(other, alpha);
  }

  @Override
  public Traits traits() {
    return traits("iterated-tikhonov", Traits.Steps.REGULARIZE)
        .reporting(Quantity.SMOOTHED_RESIDUAL)
        .limitedTo(LIMIT)
        .startingWarm();
  }

  @Override
  public Iteration newIteration() {
    return new State();
  }

  /** The filter that results from applying another so many times. */
  static void raise(
      double[] keptOnce,
      double[] lostOnce,
      double times,
      double[] kept,
      double[] lost,
      int from,
      int to) {
    for (int i = from; i < to; i++) {
      double log = keptOnce[i] < 0.5 ? Math.log1p(-keptOnce[i]) : Math.log(lostOnce[i]);
      kept[i] = -Math.expm1(times * log);
      lost[i] = Math.exp(times * log);
    }
  }

  private final class State extends FilterIteration {
    private final double weight = alpha.orElse(0.01 * Math.pow(model.operatorNorm(), 2));
    private final double[] keptOnce = new double[values.length];
    private final double[] lostOnce = new double[values.length];
    private final double[] smoothing = new double[values.length];

    State() {
      super(IteratedTikhonov.this);
      for (int i = 0; i < values.length; i++) {
        keptOnce[i] = values[i] * values[i] / (values[i] * values[i] + weight);
        lostOnce[i] = weight / (values[i] * values[i] + weight);
        smoothing[i] = lostOnce[i] * (1 + lostOnce[i]) / 2;
      }
    }

    /** Each iterate is the next one's prior, so the first prior is a start. */
    @Override
    void centre(double[] prior) {
      adjustStart(prior);
    }

    @Override
    void first() {
      publish(0);
      report(Quantity.SMOOTHED_RESIDUAL, filtering.smoothedResidual(smoothing));
    }

    @Override
    protected void step() {
      raise(keptOnce, lostOnce, index(), kept, lost, 0, kept.length);
      publish(index() / weight);
      report(Quantity.SMOOTHED_RESIDUAL, filtering.smoothedResidual(smoothing));
      if (lost[lost.length - 1] <= Vectors.EPSILON) {
        claim();
      }
    }

    @Override
    public int next(int index) {
      return thinned(index, LIMIT);
    }

    @Override
    public void factors(int index, int from, int to, double[] into) {
      raise(keptOnce, lostOnce, index, into, lost, from, to);
    }
  }
}
