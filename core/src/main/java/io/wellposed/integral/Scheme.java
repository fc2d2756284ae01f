package io.wellposed.integral;

import io.wellposed.Model;
import io.wellposed.internal.Origin;
import io.wellposed.internal.kernel.Vectors;
import io.wellposed.operator.LinearOperator;
import java.util.OptionalDouble;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;

/**
 * A discretised equation, and the norm of its data.
 *
 * @param operator from the unknowns to orthonormal coordinates of the data
 * @param prediction from the unknowns to the samples
 * @param analysis from samples to those coordinates
 * @param whiteNoiseFactor the Frobenius norm of the analysis, over the root of the number of
 *     samples
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Scheme(
    LinearOperator operator,
    LinearOperator prediction,
    LinearOperator analysis,
    double whiteNoiseFactor,
    double[] points,
    Function<DoubleUnaryOperator, double[]> sampling,
    Function<double[], DoubleUnaryOperator> synthesis) {

  Model model(DoubleSupplier operatorNorm) {
    class Sampled implements Model, Origin {
      @Override
      public int dataSize() {
        return points.length;
      }

      @Override
      public int dataDimension() {
        return operator.rows();
      }

      @Override
      public void residual(double[] x, double[] b, double[] residual) {
        prediction.apply(x, residual);
        Vectors.axpby(1, b, -1, residual);
      }

      @Override
      public double norm(double[] residual) {
        return Vectors.norm(analysis.apply(residual));
      }

      @Override
      public OptionalDouble whiteNoiseFactor() {
        return OptionalDouble.of(whiteNoiseFactor);
      }

      @Override
      public double operatorNorm() {
        return operatorNorm.getAsDouble();
      }

      @Override
      public double[] origin() {
        return new double[operator.columns()];
      }
    }
    return new Sampled();
  }
}
