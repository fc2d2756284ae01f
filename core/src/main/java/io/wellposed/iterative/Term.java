package io.wellposed.iterative;

import io.wellposed.internal.kernel.Vectors;
import io.wellposed.internal.linalg.Denoiser;
import io.wellposed.internal.linalg.Variation;
import io.wellposed.internal.model.LeastSquares;
import io.wellposed.operator.LinearOperator;
import java.util.Arrays;

/** The term R of {@link Fista}. */
sealed interface Term {
  /** Replaces v by the minimiser of {@code |x - v|^2 / 2 + lambda R(x)} within the bounds. */
  interface Proximal {
    /** The effort is the number of steps, if this is an iteration. */
    void apply(double[] v, double lambda, int effort);

    default void reset() {}
  }

  Proximal newProximal(LeastSquares problem);

  double value(double[] x);

  /** Whether the proximal step is exact, and not itself an iteration. */
  default boolean isExact(LeastSquares problem) {
    return true;
  }

  /** About the alpha above which x no longer changes, for weighted data. */
  default double largestAlpha(LinearOperator a, double[] data) {
    return 2 * Vectors.largest(a.applyAdjoint(data));
  }

  record None() implements Term {
    @Override
    public Proximal newProximal(LeastSquares problem) {
      return (v, lambda, effort) -> problem.project(v);
    }

    @Override
    public double value(double[] x) {
      return 0;
    }
  }

  record Sparse() implements Term {
    @Override
    public Proximal newProximal(LeastSquares problem) {
      return (v, lambda, effort) -> {
        Vectors.shrink(lambda, v);
        problem.project(v);
      };
    }

    @Override
    public double value(double[] x) {
      return Arrays.stream(x).map(Math::abs).sum();
    }
  }

  record Piecewise(Variation variation) implements Term {
    @Override
    public Proximal newProximal(LeastSquares problem) {
      Denoiser denoiser = new Denoiser(variation, problem::project, problem.hasUniformBounds());
      return new Proximal() {
        @Override
        public void apply(double[] v, double lambda, int effort) {
          denoiser.denoise(v, lambda, effort);
        }

        @Override
        public void reset() {
          denoiser.reset();
        }
      };
    }

    @Override
    public double value(double[] x) {
      return variation.of(x);
    }

    @Override
    public boolean isExact(LeastSquares problem) {
      return variation.isSignal() && problem.hasUniformBounds();
    }

    /**
     * From the gradient at the best constant: its running sum for a signal, where that is exact.
     */
    @Override
    public double largestAlpha(LinearOperator a, double[] data) {
      double[] ones = new double[a.columns()];
      Arrays.fill(ones, 1);
      double[] rest = a.apply(ones);
      Vectors.normalize(rest);
      Vectors.axpby(1, data, -Vectors.dot(rest, data), rest);
      double[] gradient = a.applyAdjoint(rest);
      for (int i = 1; variation.isSignal() && i < gradient.length; i++) {
        gradient[i] += gradient[i - 1];
      }
      return 2 * Vectors.largest(gradient);
    }
  }
}
