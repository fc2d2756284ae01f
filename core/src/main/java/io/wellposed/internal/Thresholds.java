package io.wellposed.internal;

/** The judgements on which rules and methods must agree. */
public final class Thresholds {
  /**
   * The largest square of a condition number, or clock, that counts as well conditioned. A
   * least-squares solution that early has not magnified the noise much.
   */
  public static final double WELL_CONDITIONED = 1000;

  private Thresholds() {}
}
