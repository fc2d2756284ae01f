package io.wellposed.nonlinear;

import io.wellposed.Bounds;
import io.wellposed.internal.Require;
import io.wellposed.internal.linalg.Variation;
import java.util.Objects;
import java.util.function.Function;

/**
 * The penalty R of {@link BanachLandweber}, which selects the kind of solution. Its norms count
 * each unknown by its cell size. A larger beta gives more weight to the term that is not quadratic.
 */
public final class ConvexPenalty {
  /** The map between x and its dual xi, for one run at a time. */
  interface Mirror {
    /** Writes a subgradient of R at x. */
    void toDual(double[] x, double[] xi);

    /** Writes the minimiser of {@code R(x) - (xi, x)}. */
    void toPrimal(double[] xi, double[] x);
  }

  /** R(t z + (1 - t) x) lies {@code modulus t (1 - t) |z - x|^convexity} below the chord. */
  final double convexity;

  final double modulus;

  /** The exponent of that norm. */
  final double exponent;

  /** Whether x can rest while xi builds up. */
  final boolean hasPlateaus;

  final Function<double[], Mirror> mirrorForCells;
  private final boolean isSeparable;

  private ConvexPenalty(
      double convexity,
      double modulus,
      double exponent,
      boolean hasPlateaus,
      boolean isSeparable,
      Function<double[], Mirror> mirrorForCells) {
    this.convexity = convexity;
    this.modulus = modulus;
    this.exponent = exponent;
    this.hasPlateaus = hasPlateaus;
    this.isSeparable = isSeparable;
    this.mirrorForCells = mirrorForCells;
  }

  private static double modulus(double beta) {
    return 0.5 / Require.positive("beta", beta);
  }

  /** {@code |x|^2 / (2 beta)}, for smooth solutions. */
  public static ConvexPenalty quadratic(double beta) {
    return new ConvexPenalty(
        2, modulus(beta), 2, false, true, cells -> new Mirrors.Shrinkage(beta, 0));
  }

  /** The quadratic penalty plus the L1 norm, for sparse solutions. */
  public static ConvexPenalty sparse(double beta) {
    return new ConvexPenalty(
        2, modulus(beta), 2, true, true, cells -> new Mirrors.Shrinkage(beta, 1));
  }

  /**
   * The quadratic penalty plus the total variation of a signal, for piecewise constant solutions.
   * The cells must be equal.
   */
  public static ConvexPenalty totalVariation(double beta) {
    return variational(
        beta,
        cells ->
            new Mirrors.Variational(
                beta, new Variation(1, cells.length, 1), Mirrors.commonSize(cells), 1));
  }

  /**
   * The same for an image with square cells.
   *
   * @param innerSteps the steps of denoising in each step of the method, such as 15; the iterates
   *     depend on it
   */
  public static ConvexPenalty totalVariation(double beta, int rows, int columns, int innerSteps) {
    Require.shape(rows, columns);
    Require.atLeast("the inner steps", innerSteps, 1);
    return variational(
        beta,
        cells ->
            new Mirrors.Variational(
                beta,
                Variation.of(rows, columns, 1, cells.length),
                Math.sqrt(Mirrors.commonSize(cells)),
                innerSteps));
  }

  private static ConvexPenalty variational(double beta, Function<double[], Mirror> mirrorForCells) {
    return new ConvexPenalty(2, modulus(beta), 2, true, false, mirrorForCells);
  }

  /**
   * For q up to 2, half the square of the Lq norm; near 1, that favours sparse solutions. Above 2,
   * its q-th power over q.
   */
  public static ConvexPenalty power(double q) {
    Require.between("q", q, 1, Double.POSITIVE_INFINITY);
    return new ConvexPenalty(
        Math.max(2, q),
        q <= 2 ? (q - 1) / 2 : Math.pow(2, 2 - q) / q,
        q,
        false,
        q >= 2,
        cells -> new Mirrors.Power(q, cells));
  }

  /**
   * This penalty with x kept within bounds.
   *
   * @throws IllegalArgumentException for total variation or a power below 2, where clipping would
   *     not be exact
   */
  public ConvexPenalty within(Bounds bounds) {
    Objects.requireNonNull(bounds, "bounds");
    Require.that(
        isSeparable, "bounds need a quadratic or sparse penalty, or a power of at least 2");
    return new ConvexPenalty(
        convexity,
        modulus,
        exponent,
        hasPlateaus,
        true,
        cells -> new Mirrors.Clipped(mirrorForCells.apply(cells), bounds));
  }
}
