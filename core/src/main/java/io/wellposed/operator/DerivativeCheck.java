package io.wellposed.operator;

import io.wellposed.internal.Require;
import io.wellposed.internal.kernel.Vectors;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Objects;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Compares a derivative with differences of F, and then checks its adjoint. Solvers stall or go
 * astray on a wrong one.
 */
public final class DerivativeCheck {
  private DerivativeCheck() {}

  /** Checks at a point where F is smooth, with a tolerance of 1e-5. */
  public static void verify(NonlinearOperator f, double[] x) {
    verify(f, x, 1e-5);
  }

  /**
   * Checks along three fixed random directions, each with the best of several steps.
   *
   * @param tolerance the allowed relative difference
   * @throws IllegalArgumentException with the datum that differs most, and both its values
   */
  public static void verify(NonlinearOperator f, double[] x, double tolerance) {
    Require.positive("the tolerance", tolerance);
    LinearOperator derivative = f.derivative(x);
    DifferenceQuotients quotients = new DifferenceQuotients(f, x);
    Random random = new Random(1);
    for (int trial = 0; trial < 3; trial++) {
      double[] direction = new double[x.length];
      Arrays.setAll(direction, j -> random.nextGaussian() * quotients.scale(j));
      double[] claimed =
          Require.length("the derivative's product", derivative.apply(direction), f.rows(), "rows");
      double[] measured =
          DoubleStream.of(1e-3, 1e-4, 1e-5, 1e-6, 1e-7)
              .mapToObj(step -> quotients.along(direction, step))
              .filter(Objects::nonNull)
              .min(Comparator.comparingDouble(quotient -> Vectors.distance(quotient, claimed)))
              .orElseThrow(
                  () ->
                      new IllegalArgumentException(
                          "x is on the edge of the domain of F; check at a point inside"));
      if (!(Vectors.distance(measured, claimed) <= tolerance * Vectors.norm(measured))) {
        int worst =
            IntStream.range(0, claimed.length)
                .boxed()
                .max(Comparator.comparingDouble(i -> Math.abs(measured[i] - claimed[i])))
                .orElseThrow();
        throw new IllegalArgumentException(
            "the derivative is wrong: along a random direction it gives "
                + claimed[worst]
                + " for datum "
                + worst
                + ", but differences of F give "
                + measured[worst]);
      }
    }
    AdjointCheck.verify(derivative, tolerance);
  }
}
