package io.wellposed.internal.picard;

/** What both ways of reading a plot share: the three steps on it, and the end. */
abstract class Reader {
  /** Up to this condition number a problem is solved, whatever its data are. */
  private static final double HARMLESS = 10;

  /** With so many data the plot is sharp enough for a condition number from 2 on. */
  private static final int MANY = 200;

  /** Such a plot has so many bands. */
  private static final int BANDS = 10;

  /** Below this condition number, bands of a factor 2 are too few to end on. */
  static final double NARROW = 20;

  /**
   * The factor that a band spans, or 0 if the problem is to be solved without a look at the data.
   */
  static double bandWidth(double condition, int rows) {
    if (rows >= MANY && condition < NARROW) {
      return condition > 2 ? Math.pow(condition, 1.0 / BANDS) : 0;
    }
    return condition > HARMLESS ? 2 : 0;
  }

  final Plot plot = new Plot();
  final Hypotheses hypotheses = new Hypotheses();
  final Choice choice = new Choice();

  /** Whether the latest look had a plot to judge. */
  boolean isJudged;

  private double beyond;

  /**
   * Says how many times as large the data are as the residual of the start, which is what is read.
   */
  public final void scale(double ratio) {
    plot.whole = ratio > 1 ? Math.min(1e30, ratio * ratio) : 1;
  }

  /** Shows the choice so many candidates on all bands of the plot. */
  abstract void describe(int candidates);

  /**
   * Judges the plot, and returns whether later candidates are clearly worse, so that the reading
   * can end.
   */
  final boolean judge(int candidates, boolean isLast) {
    // While the last band stands far above the remainder, or no floor is likely, nothing can end.
    boolean isOpen =
        !isLast && plot.hasRemainder && plot.height[plot.bands - 1] > plot.height[plot.bands] + 5;
    if (!isOpen) {
      hypotheses.weigh(plot);
      beyond = hypotheses.beyond(plot);
    }
    isJudged = isLast || (!isOpen && beyond <= 0.06);
    if (!isJudged) {
      choice.pick = candidates - 1;
      return false;
    }
    describe(candidates);
    choice.choose(plot, hypotheses, candidates);
    return choice.rise >= 0.4 && beyond <= 0.06;
  }

  /** The estimated noise norm as a share of the data's, or NaN if no floor was seen. */
  public final double noise() {
    return isJudged && beyond <= 0.06 ? estimatedNoise() : Double.NaN;
  }

  /** The same after any look that judged. Without a floor it is a loose guess from above. */
  public final double estimatedNoise() {
    return hypotheses.noise(plot);
  }

  /** What to say if the last candidate is the pick. */
  public final String whySolved() {
    return isJudged
        ? "The data show no noise that would matter, so the problem was not regularised."
        : "The problem is well conditioned, so it was not regularised.";
  }
}
