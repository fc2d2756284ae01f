package io.wellposed.integral;

import io.wellposed.internal.Require;
import io.wellposed.internal.kernel.Vectors;
import java.util.function.DoubleUnaryOperator;

/**
 * A real function of period 1, from the x of a periodic solver: the mean, and then the coefficients
 * of {@code sqrt(2) cos(2 pi k t)} and {@code sqrt(2) sin(2 pi k t)} for k = 1, 2, ... If x has an
 * even length, its last cosine has no sine and no factor. Immutable.
 */
public final class FourierSeries implements DoubleUnaryOperator {
  private final double[] x;

  private FourierSeries(double[] x) {
    Require.atLeast("the length of x", x.length, 1);
    this.x = x;
  }

  /** The series with the given coordinates. */
  public static FourierSeries of(double[] x) {
    return new FourierSeries(Require.finite("x", x.clone()));
  }

  /** The series through n values at t = 0, 1/n, 2/n, ... */
  public static FourierSeries through(double[] values) {
    Require.atLeast("the number of values", Require.finite("values", values).length, 1);
    return new FourierSeries(Waves.analysis(values.length).apply(values));
  }

  /** The factor of {@code cos(2 pi k t)}. */
  public double cosine(int k) {
    return Require.atLeast("k", k, 0) == 0
        ? x[0]
        : k > x.length / 2 ? 0 : x[2 * k - 1] * (2 * k == x.length ? 1 : Math.sqrt(2));
  }

  /** The factor of {@code sin(2 pi k t)}. */
  public double sine(int k) {
    return Require.atLeast("k", k, 0) == 0 || k > (x.length - 1) / 2 ? 0 : x[2 * k] * Math.sqrt(2);
  }

  /** The value at any t, in time proportional to the length. */
  @Override
  public double applyAsDouble(double t) {
    double angle = 2 * Math.PI * (t - Math.rint(t));
    double stepCos = Math.cos(angle);
    double stepSin = Math.sin(angle);
    double cos = 1;
    double sin = 0;
    double sum = 0;
    for (int k = 0; k <= x.length / 2; k++) {
      sum += cosine(k) * cos + sine(k) * sin;
      double turned = cos * stepCos - sin * stepSin;
      sin = sin * stepCos + cos * stepSin;
      cos = turned;
    }
    return sum;
  }

  /** The values at the solver's own points, by one FFT. */
  public double[] values() {
    return Waves.synthesis(x.length).apply(x);
  }

  /**
   * The Sobolev norm, in which frequency k counts by {@code max(k, 1)^order}. Order 0 is the RMS.
   */
  public double norm(double order) {
    return Vectors.norm(Waves.sobolev(x.length, order).apply(x));
  }
}
