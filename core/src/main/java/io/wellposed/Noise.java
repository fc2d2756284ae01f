package io.wellposed;

import io.wellposed.internal.Require;

/** The size of the noise in the data, stated in one of three ways. */
public final class Noise {
  private enum Kind {
    NORM,
    RELATIVE,
    PER_SAMPLE
  }

  private final Kind kind;
  private final double value;

  private Noise(Kind kind, double value) {
    this.kind = kind;
    this.value = value;
  }

  /** The norm of the whole noise vector. */
  public static Noise norm(double norm) {
    return new Noise(Kind.NORM, Require.nonNegative("the noise norm", norm));
  }

  /** The noise norm as a share of the norm of the data: 0.01 for 1%. */
  public static Noise relative(double share) {
    return new Noise(Kind.RELATIVE, Require.nonNegative("the relative noise level", share));
  }

  /** The standard deviation of each datum. For m data, the noise norm is sqrt(m) times this. */
  public static Noise perSample(double sigma) {
    return new Noise(Kind.PER_SAMPLE, Require.nonNegative("the noise per sample", sigma));
  }

  /** The noise norm for data of the given norm and count. */
  public double normFor(double dataNorm, int dataSize) {
    return switch (kind) {
      case NORM -> value;
      case RELATIVE -> value * dataNorm;
      case PER_SAMPLE -> value * Math.sqrt(dataSize);
    };
  }

  @Override
  public String toString() {
    return switch (kind) {
      case NORM -> "noise norm " + value;
      case RELATIVE -> "relative noise " + value;
      case PER_SAMPLE -> "noise per sample " + value;
    };
  }
}
