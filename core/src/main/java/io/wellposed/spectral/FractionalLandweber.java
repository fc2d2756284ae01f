package io.wellposed.spectral;

import io.wellposed.Iteration;
import io.wellposed.Traits;
import io.wellposed.internal.Require;
import io.wellposed.internal.kernel.Vectors;
import io.wellposed.internal.model.LeastSquares;
import io.wellposed.operator.LinearOperator;
import java.util.OptionalDouble;

/**
 * The filter of m Landweber steps to a power, {@code (1 - (1 - omega s^2)^m)^gamma}. Iterate k has
 * m = k up to 200; from there m grows by 2% a step. The gain is omega m.
 *
 * <p>E. Klann and R. Ramlau, "Regularization by fractional filter methods and data smoothing",
 * Inverse Problems 24 (2008).
 */
public final class FractionalLandweber extends SpectralSolver<FractionalLandweber> {
  private static final int SINGLE_STEPS = 200;

  private final double gamma;
  private final OptionalDouble stepSize;

  private FractionalLandweber(SpectralModel model, double gamma, OptionalDouble stepSize) {
    super(model);
    this.gamma = gamma;
    this.stepSize = stepSize;
  }

  /**
   * The method for an operator.
   *
   * @param gamma above 0 and at most 1. Try 0.8; up to 0.5 the data need a {@link Shrinkage} first
   */
  public static FractionalLandweber of(LinearOperator operator, double gamma) {
    return new FractionalLandweber(
        new SpectralModel(new LeastSquares(operator)),
        Require.upTo("gamma", gamma, 0, 1),
        OptionalDouble.empty());
  }

  /** Fixes omega, which must be below {@code 2 / |A|^2}. The default is half of that. */
  public FractionalLandweber stepSize(double omega) {
    return new FractionalLandweber(
        model, gamma, OptionalDouble.of(Require.positive("the step size", omega)));
  }

  @Override
  FractionalLandweber on(SpectralModel other) {
    return new FractionalLandweber(other, gamma, stepSize);
  }

  @Override
  public Traits traits() {
    return traits("fractional-landweber", Traits.Steps.REGULARIZE);
  }

  @Override
  public Iteration newIteration() {
    double unit = Math.pow(model.operatorNorm(), -2);
    double omega = Require.between("the step size", stepSize.orElse(unit), 0, 2 * unit);
    return new FilterIteration(this) {
      @Override
      void first() {
        publish(0);
      }

      @Override
      protected void step() {
        factors(index(), 0, values.length, kept);
        publish(omega * steps(index()));
        if (Vectors.largest(lost) <= Vectors.EPSILON) {
          claim();
        }
      }

      /** The last candidate has all but converged. */
      @Override
      public int next(int index) {
        boolean isLast =
            values.length == 0
                || omega * steps(index) * Math.pow(values[values.length - 1], 2) > 40;
        return isLast ? -1 : index + 1 + Math.min(index / 25, 8);
      }

      @Override
      public void factors(int index, int from, int to, double[] into) {
        double m = steps(index);
        for (int i = from; i < to; i++) {
          double share = omega * values[i] * values[i];
          double exponent = share < 1 ? m * Math.log1p(-share) : 0;
          double rest = share < 1 ? Math.exp(exponent) : Math.pow(1 - share, m);
          double log =
              rest > 0.5 && share < 1 ? Math.log(-Math.expm1(exponent)) : Math.log1p(-rest);
          into[i] = Math.exp(gamma * log);
          lost[i] = -Math.expm1(gamma * log);
        }
      }
    };
  }

  private static double steps(int index) {
    return index <= SINGLE_STEPS
        ? index
        : Math.ceil(SINGLE_STEPS * Math.pow(1.02, index - SINGLE_STEPS));
  }
}
