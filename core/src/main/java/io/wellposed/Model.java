package io.wellposed;

import io.wellposed.internal.Lazy;
import io.wellposed.internal.kernel.Vectors;
import io.wellposed.operator.LinearOperator;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * How a solver's unknowns relate to its data. With it, a rule can check an iterate without trusting
 * the recurrence that made it. Needed only to write a solver; it must be immutable.
 */
public interface Model {
  /** The model b = A x in the Euclidean norm. */
  static Model of(LinearOperator operator) {
    Lazy<Double> norm = new Lazy<>(operator::norm);
    return new Model() {
      @Override
      public int dataSize() {
        return operator.rows();
      }

      @Override
      public void residual(double[] x, double[] b, double[] residual) {
        operator.apply(x, residual);
        Vectors.axpby(1, b, -1, residual);
      }

      @Override
      public double operatorNorm() {
        return norm.get();
      }
    };
  }

  /** The number of data. */
  int dataSize();

  /**
   * The number of independent components that {@link #norm} sees. By default it is that of the
   * data.
   */
  default int dataDimension() {
    return dataSize();
  }

  /** Overwrites {@code residual} with the data minus what x predicts. */
  void residual(double[] x, double[] b, double[] residual);

  /** Multiplies data or a residual by the data's weights, if there are any. */
  default void weigh(double[] values) {}

  /** The norm in which weighted data, residuals and noise are measured. Euclidean by default. */
  default double norm(double[] residual) {
    return Vectors.norm(residual);
  }

  /**
   * The weighted data that a nonlinear model gives at its start, or null for zeros. Rules measure
   * progress against the rest of the data. The array is only read.
   */
  default double @Nullable [] baseline() {
    return null;
  }

  /**
   * The {@link #norm} of white noise over its Euclidean norm, which turns noise per sample into a
   * noise norm. It is 1 by default, and empty for a norm that has no such factor.
   */
  default OptionalDouble whiteNoiseFactor() {
    return OptionalDouble.of(1);
  }

  /** The norm of the forward operator, whose square frees {@link Quantity#GAIN} of units. */
  default double operatorNorm() {
    return 1;
  }

  /**
   * The map from the coordinates that an iteration works in to x minus the run's {@linkplain
   * Iteration#offset() offset}, or null if they are x. With it, x is formed only for the iterates
   * whose x is asked for.
   */
  default @Nullable LinearOperator basis() {
    return null;
  }

  /** {@link Quantity#OPTIMALITY} computed afresh from x, if the model can do that. */
  default OptionalDouble optimality(double[] x, double[] b) {
    return OptionalDouble.empty();
  }
}
