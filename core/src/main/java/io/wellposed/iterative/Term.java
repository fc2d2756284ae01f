package io.wellposed.iterative;

import io.wellposed.internal.kernel.Norms;
import io.wellposed.internal.kernel.Vectors;
import io.wellposed.internal.linalg.Denoiser;
import io.wellposed.internal.linalg.Variation;
import io.wellposed.internal.model.LeastSquares;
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

  /** The value of every unknown in the best fit to weighted data that R does not penalise. */
  default double freeLevel(LeastSquares problem, double[] data) {
    return 0;
  }

  /** About the alpha above which x stays at that fit, from the gradient there. */
  default double largestAlpha(double[] gradient) {
    return 2 * Vectors.largest(gradient);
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
      return Norms.of(x, 1);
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

    @Override
    public double freeLevel(LeastSquares problem, double[] data) {
      double[] ones = new double[problem.unknowns()];
      Arrays.fill(ones, 1);
      double[] image = problem.system().apply(ones);
      double length = Vectors.normalize(image);
      return length > 1e-8 * problem.operatorNorm() * Math.sqrt(ones.length)
          ? Vectors.dot(image, data) / length
          : 0;
    }

    /** For a signal, the running sum makes it exact. */
    @Override
    public double largestAlpha(double[] gradient) {
      double[] sums = gradient.clone();
      for (int i = 1; variation.isSignal() && i < sums.length; i++) {
        sums[i] += sums[i - 1];
      }
      return 2 * Vectors.largest(sums);
    }
  }
}
