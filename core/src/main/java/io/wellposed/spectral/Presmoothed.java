package io.wellposed.spectral;

import io.wellposed.Iterate;
import io.wellposed.Iteration;
import io.wellposed.Model;
import io.wellposed.Noise;
import io.wellposed.Solver;
import io.wellposed.StoppingRule;
import io.wellposed.Traits;
import io.wellposed.internal.Origin;
import io.wellposed.internal.kernel.Vectors;
import io.wellposed.internal.model.Relay;
import io.wellposed.stop.Stop;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** A solver behind a {@link Shrinkage}. */
record Presmoothed(Shrinkage shrinkage, Solver inner, Noise noise, double tau) implements Solver {
  @Override
  public Traits traits() {
    return Relay.likeOnSameUnknowns(inner.traits(), "smoothed-" + inner.traits().name())
        .reporting(Shrinkage.DISTANCE);
  }

  @Override
  public Solver withNoise(Noise level) {
    return inner.traits().steps() == Traits.Steps.CONVERGE
        ? Solver.super.withNoise(level)
        : new Presmoothed(shrinkage, inner, level, tau);
  }

  @Override
  public Model model() {
    return new Raw(inner.model(), shrinkage);
  }

  /** The inner model, without its basis. Its optimality is that for the smoothed data. */
  private record Raw(Model model, Shrinkage shrinkage) implements Model, Origin {
    @Override
    public int dataSize() {
      return model.dataSize();
    }

    @Override
    public int dataDimension() {
      return model.dataDimension();
    }

    @Override
    public void residual(double[] x, double[] b, double[] residual) {
      model.residual(x, b, residual);
    }

    @Override
    public double norm(double[] residual) {
      return model.norm(residual);
    }

    @Override
    public OptionalDouble whiteNoiseFactor() {
      return model.whiteNoiseFactor();
    }

    @Override
    public double @Nullable [] baseline() {
      return model.baseline();
    }

    @Override
    public double operatorNorm() {
      return model.operatorNorm();
    }

    @Override
    public OptionalDouble optimality(double[] x, double[] b) {
      return model.optimality(x, shrinkage.apply(b));
    }

    @Override
    public double @Nullable [] origin() {
      return Origin.of(model);
    }
  }

  @Override
  public StoppingRule defaultRule() {
    return (inner.traits().steps() == Traits.Steps.CONVERGE
            || inner.defaultRule().equals(Stop.convergence()))
        ? inner.defaultRule()
        : Stop.discrepancy(noise, tau)
            .or(Stop.when(it -> it.residualNorm() <= 1.02 * it.get(Shrinkage.DISTANCE)));
  }

  @Override
  public Iteration newIteration() {
    double[] x = new double[inner.newIteration().solutionSize()];
    return new Relay(this, x) {
      private final double[] residual = new double[dataSize()];
      private double distance;

      @Override
      protected void begin(double[] b) {
        double[] smooth = shrinkage.apply(b);
        Vectors.combine(1, b, -1, smooth, residual);

        distance = inner.model().norm(residual);
        followOnSameUnknowns(inner, smooth);
      }

      @Override
      protected void adopt(Iterate iterate) {
        iterate.copyX(x);
        copyResidual(residual);
        reportResidualNorm(inner.model().norm(residual));
        report(Shrinkage.DISTANCE, distance);
      }
    };
  }
}
