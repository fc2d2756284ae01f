package io.wellposed.integral;

import io.wellposed.Model;
import io.wellposed.internal.Origin;
import io.wellposed.internal.kernel.Norms;
import io.wellposed.internal.kernel.Vectors;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import java.util.function.DoubleSupplier;

/** A model whose data are measured in a p-norm. The prediction overwrites its second array. */
record NormedModel(
    int dataSize,
    int unknowns,
    double p,
    BiConsumer<double[], double[]> prediction,
    DoubleSupplier size)
    implements Model, Origin {
  @Override
  public double[] origin() {
    return new double[unknowns];
  }

  @Override
  public void residual(double[] x, double[] b, double[] residual) {
    prediction.accept(x, residual);
    Vectors.axpby(1, b, -1, residual);
  }

  @Override
  public double norm(double[] residual) {
    return Norms.of(residual, p);
  }

  @Override
  public OptionalDouble whiteNoiseFactor() {
    return p == 2 ? OptionalDouble.of(1) : OptionalDouble.empty();
  }

  @Override
  public double operatorNorm() {
    return size.getAsDouble();
  }
}
