package io.wellposed.operator;

import io.wellposed.internal.Require;
import java.util.stream.DoubleStream;

/**
 * Orthonormal wavelets. The number in a name is that of the vanishing moments: polynomials of a
 * lower degree have no details.
 *
 * <p>I. Daubechies, "Ten Lectures on Wavelets", SIAM (1992).
 */
public enum Wavelet {
  /** Haar's steps, with one vanishing moment. */
  HAAR,

  /** Daubechies' wavelet with four taps. */
  DAUBECHIES_2,

  /** Daubechies' wavelet with six taps. */
  DAUBECHIES_3,

  /** The least asymmetric wavelet with eight taps; orthonormal to twelve digits. */
  SYMLET_4;

  private static final int COARSEST = 8;

  /** The transform that leaves at most eight coarse values. */
  public LinearOperator transform(int length) {
    return transform(length, COARSEST);
  }

  /**
   * The periodic transform, an orthogonal matrix that is applied in O(length) time. Coefficients
   * run from coarse to fine. A level of odd length passes its last value on to the next unchanged.
   *
   * @param coarsest the halving ends once so many values or fewer are left
   */
  public LinearOperator transform(int length, int coarsest) {
    return new WaveletTransform(
        taps(), length, Require.atLeast("the coarsest length", coarsest, 1));
  }

  /** The number of leading coefficients of {@link #transform(int)} that are no details. */
  public static int coarseLength(int length) {
    return length > COARSEST ? coarseLength(length - length / 2) : length;
  }

  private double[] taps() {
    double root = Math.sqrt(3);
    return switch (this) {
      case HAAR -> new double[] {Math.sqrt(0.5), Math.sqrt(0.5)};
      case DAUBECHIES_2 ->
          DoubleStream.of(1 + root, 3 + root, 3 - root, 1 - root)
              .map(tap -> tap / Math.sqrt(32))
              .toArray();
      case DAUBECHIES_3 -> {
        double a = Math.sqrt(10);
        double b = Math.sqrt(5 + 2 * a);
        yield DoubleStream.of(
                1 + a + b,
                5 + a + 3 * b,
                10 - 2 * a + 2 * b,
                10 - 2 * a - 2 * b,
                5 + a - 3 * b,
                1 + a - b)
            .map(tap -> tap / Math.sqrt(512))
            .toArray();
      }
      case SYMLET_4 ->
          new double[] {
            0.0322231006040427,
            -0.012603967262038,
            -0.099219543576847,
            0.297857795605277,
            0.803738751805916,
            0.497618667632015,
            -0.029635527645999,
            -0.075765714789273
          };
    };
  }
}
