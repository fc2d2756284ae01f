package io.wellposed.internal;

import java.util.Arrays;

/** The judgements on which rules and methods must agree. */
public final class Thresholds {
  /**
   * The largest square of a condition number, or clock, that counts as well conditioned. A
   * least-squares solution that early has not magnified the noise much.
   */
  public static final double WELL_CONDITIONED = 1000;

  /** A column below this share of the largest counts as zero. */
  public static final double NO_COLUMN = 1e-40;

  private static final double UNLIKE = 100;

  private Thresholds() {}

  /**
   * Whether some columns, with the given sizes, are so much smaller than others that a norm over
   * all of them overlooks them.
   */
  public static boolean areUnlike(double[] sizes) {
    double largest = Arrays.stream(sizes).max().orElse(0);
    return Arrays.stream(sizes)
        .anyMatch(size -> size > NO_COLUMN * largest && UNLIKE * size < largest);
  }
}
