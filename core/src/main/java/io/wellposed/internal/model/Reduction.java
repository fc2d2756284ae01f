package io.wellposed.internal.model;

import io.wellposed.internal.kernel.Vectors;
import io.wellposed.operator.DenseMatrix;
import io.wellposed.operator.LinearOperator;
import io.wellposed.operator.LinearOperators;
import java.util.Arrays;
import java.util.function.BooleanSupplier;

/**
 * A problem with its data in singular coordinates: its own, or those of its projection on a Krylov
 * space.
 *
 * @param right the orthonormal right vectors as rows, and then a row of zeros
 * @param isComplete whether they hold the least-squares solution
 */
public record Reduction(TikhonovCurve curve, LinearOperator right, boolean isComplete) {
  /** Stands in until there are data. */
  public static final Reduction NONE =
      new Reduction(
          new TikhonovCurve(new double[0], new double[0], 0), LinearOperators.identity(1), false);

  public static Reduction of(Spectrum spectrum, double[] b) {
    return new Reduction(spectrum.curve(b), spectrum.right, true);
  }

  /** Takes so many Golub-Kahan steps, or fewer if the space is exhausted or the run cut short. */
  public static Reduction of(
      LinearOperator operator, double[] b, int steps, BooleanSupplier cutShort) {
    KrylovProjection space = new KrylovProjection(operator, operator.rows());
    space.start(b.clone());
    while (space.dimension() < steps
        && !space.isExhausted()
        && !(space.dimension() > 0 && cutShort.getAsBoolean())) {
      space.extend();
    }
    TikhonovCurve curve = space.decompose();
    double[][] vectors = new double[curve.values.length + 1][operator.columns()];
    for (int i = 0; i < curve.values.length; i++) {
      space.addTo(vectors[i], Vectors.unit(i + 1, i));
    }
    return new Reduction(
        curve, DenseMatrix.of(vectors), space.isExhausted() || space.solvesLeastSquares());
  }

  /** The x with the given coefficients. */
  public double[] expand(double[] coefficients) {
    return right.applyAdjoint(Arrays.copyOf(coefficients, right.rows()));
  }

  public double[] solution(double alpha) {
    return expand(curve.solution(alpha));
  }
}
