package io.wellposed.models;

import io.wellposed.Iteration;
import io.wellposed.Model;
import io.wellposed.Solver;
import io.wellposed.StopReason;
import io.wellposed.StoppingRule;
import io.wellposed.Traits;
import io.wellposed.operator.LinearOperator;
import io.wellposed.stop.Stop;
import java.util.Arrays;

/**
 * The iteration {@code x <- x + omega (b - A x)} for an operator near a multiple of the identity,
 * with residuals in the maximum norm. It has no proof of convergence, so it ends once the residual
 * is twice its least.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Richardson(LinearOperator a, double omega, double[] start) implements Solver {
  @Override
  public Traits traits() {
    return Traits.of("richardson", Traits.Steps.CONVERGE).allowingFailure();
  }

  @Override
  public Model model() {
    Model plain = Model.of(a);
    return new Model() {
      @Override
      public int dataSize() {
        return a.rows();
      }

      @Override
      public void residual(double[] x, double[] b, double[] residual) {
        plain.residual(x, b, residual);
      }

      @Override
      public double norm(double[] residual) {
        return Arrays.stream(residual).map(Math::abs).max().orElseThrow();
      }
    };
  }

  @Override
  public StoppingRule defaultRule() {
    return Stop.when(it -> it.residualNorm() <= 1e-8 * it.dataNorm()).or(Stop.maxSteps(50));
  }

  @Override
  public Iteration newIteration() {
    double[] x = new double[start.length];
    double[] residual = new double[start.length];
    Model model = model();
    return new Iteration(this, x) {
      private double least;

      @Override
      protected void begin(double[] b) {
        System.arraycopy(start, 0, x, 0, x.length);
        least = Double.POSITIVE_INFINITY;
        measure();
      }

      @Override
      protected void step() {
        Arrays.setAll(x, i -> x[i] + omega * residual[i]);
        measure();
      }

      private void measure() {
        copyResidual(residual);
        reportResidualNorm(model.norm(residual));
        least = Math.min(least, residualNorm());
        if (residualNorm() > 2 * least) {
          end(StopReason.DIVERGED);
        }
      }
    };
  }
}
