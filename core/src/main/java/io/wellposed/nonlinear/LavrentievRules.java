package io.wellposed.nonlinear;

import io.wellposed.Noise;
import io.wellposed.Progress;
import io.wellposed.Quantity;
import io.wellposed.StoppingRule;
import io.wellposed.internal.Require;
import io.wellposed.stop.Stop;
import java.util.Objects;

/**
 * The rules from the papers on {@link IteratedLavrentiev}. Those that minimise look at iterates 0
 * to 30.
 */
public final class LavrentievRules {
  private static final int LAST = 30;

  private LavrentievRules() {}

  /**
   * The first iterate whose smoothed residual is at most tau times the noise norm; tau = 1.5 is
   * usual. Use it when the noise is known. It is Mahale's rule and, on {@link
   * Lavrentiev#withDerivative()}, Tautenhahn's.
   */
  public static StoppingRule mahale(Noise noise, double tau) {
    return Stop.smoothedDiscrepancy(noise, Math.pow(Require.positive("tau", tau), 2));
  }

  /**
   * Bakushinsky and Smirnova's rule: the first iterate whose squared residual norm is at most tau
   * times the noise norm. That is not squared, so the pick depends on the units of the data.
   */
  public static StoppingRule squaredResidual(Noise noise, double tau) {
    Objects.requireNonNull(noise, "noise");
    Require.positive("tau", tau);
    return Stop.when(it -> it.residualNorm() <= Math.sqrt(tau * it.noiseNorm(noise)));
  }

  /**
   * Minimises the smoothed residual over alpha, which is a form of quasi-optimality. It is the best
   * of these for an unknown noise level.
   */
  public static StoppingRule smoothedQuotient() {
    return Stop.minimumOf(it -> it.get(Quantity.SMOOTHED_RESIDUAL) / alpha(it), LAST);
  }

  /**
   * Singh's rule, which minimises the residual norm over alpha. It works only after a very small
   * first alpha; on a linear problem it picks iterate 0 or 1, whatever the noise.
   */
  public static StoppingRule singh() {
    return Stop.minimumOf(it -> it.residualNorm() / alpha(it), LAST);
  }

  /** Jin and Wang's rule, which minimises the squared residual norm over alpha. It stops late. */
  public static StoppingRule jinWang() {
    return Stop.minimumOf(it -> it.residualNorm() / Math.sqrt(alpha(it)), LAST);
  }

  /** The infinite alpha at the start of a path would always win, and a NaN never does. */
  private static double alpha(Progress iterate) {
    double alpha = iterate.get(Quantity.ALPHA);
    return alpha == Double.MAX_VALUE ? Double.NaN : alpha;
  }
}
