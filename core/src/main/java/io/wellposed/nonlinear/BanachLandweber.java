package io.wellposed.nonlinear;

import io.wellposed.Iteration;
import io.wellposed.Quantity;
import io.wellposed.StopReason;
import io.wellposed.StoppingRule;
import io.wellposed.Traits;
import io.wellposed.internal.Require;
import io.wellposed.internal.kernel.Norms;
import io.wellposed.internal.kernel.Vectors;
import io.wellposed.operator.LinearOperator;
import io.wellposed.operator.NonlinearOperator;
import io.wellposed.stop.Stop;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Landweber's iteration in Banach spaces, for a linear, nonlinear or non-smooth F. The {@link
 * #penalty} selects the kind of solution, and the {@link #dataNorm} the kind of noise. With d the
 * steepest descent of the residual norm rho, and p the penalty's convexity, a step is
 *
 * <pre>  xi += m rho^(p-1) d,   m = min(mu0 / |d|^p, mu1),   x = argmin R(z) - (xi, z).</pre>
 *
 * <p>It is slow, with hundreds to tens of thousands of steps; the default limit is 100,000, or
 * 400,000 for L1 data. Its {@link Quantity#STEP_SIZE} is m, and its gain is exact only for the
 * quadratic penalty on Euclidean data.
 *
 * <p>R. R. Real, "Hanke-Raus rule for Landweber iteration in Banach spaces", Numer. Math. (2023).
 */
public final class BanachLandweber extends DescentSolver<BanachLandweber> {
  /** Mu0 is infinite for a constant step. */
  private record Steps(double mu0, double mu1) {}

  private final ConvexPenalty penalty;
  private final @Nullable Steps steps;
  private final double eta;

  private BanachLandweber(
      NonlinearModel model, ConvexPenalty penalty, @Nullable Steps steps, double eta) {
    super(model);
    this.penalty = penalty;
    this.steps = steps;
    this.eta = eta;
  }

  /** The method for F, with a quadratic penalty and Euclidean data. */
  public static BanachLandweber of(NonlinearOperator f) {
    return new BanachLandweber(new NonlinearModel(f), ConvexPenalty.quadratic(1), null, 0);
  }

  /** The method for a linear operator. */
  public static BanachLandweber of(LinearOperator operator) {
    return of(NonlinearOperator.of(operator));
  }

  /** Sets the penalty R. */
  public BanachLandweber penalty(ConvexPenalty value) {
    return new BanachLandweber(model, Objects.requireNonNull(value, "penalty"), steps, eta);
  }

  /**
   * Measures data in the Ls norm: 1 for outliers, 2 for Gaussian noise, and up to infinity for
   * bounded noise. For cells of size h, give {@link #weights} of {@code h^(1/s)}. A noise level is
   * then in this norm, so give it as a norm or as relative, not per sample.
   */
  public BanachLandweber dataNorm(double s) {
    return on(model.withExponent(s));
  }

  /**
   * Sets the constants of the step. For p = 2, mu0 beta must be below 2 (1 - eta). By default it is
   * half that, or a twentieth for L1 data, and mu1 is {@code mu0 / |J|^p}. A far larger mu1 is
   * faster, but makes the run erratic.
   */
  public BanachLandweber steps(double mu0, double mu1) {
    return new BanachLandweber(
        model, penalty, new Steps(Require.positive("mu0", mu0), Require.positive("mu1", mu1)), eta);
  }

  /** Makes m constant. Too large a value ends the run as {@link StopReason#DIVERGED}. */
  public BanachLandweber stepSize(double m) {
    return new BanachLandweber(
        model, penalty, new Steps(Double.POSITIVE_INFINITY, Require.positive("the step", m)), eta);
  }

  /**
   * Sets eta, by default 0: the largest share of a change of F that its linearisation misses near
   * the solution. It is below 1, and shortens the steps.
   */
  public BanachLandweber nonlinearity(double value) {
    Require.that(value >= 0 && value < 1, "eta must be at least 0 and below 1, but is " + value);
    return new BanachLandweber(model, penalty, steps, value);
  }

  @Override
  BanachLandweber on(NonlinearModel other) {
    return new BanachLandweber(other, penalty, steps, eta);
  }

  @Override
  public Traits traits() {
    Traits traits =
        traits("banach-landweber", Traits.Steps.REGULARIZE, Quantity.STEP_SIZE, Quantity.CONVEXITY)
            .limitedTo(model.exponent == 1 ? 400_000 : 100_000);
    return model.f.isLinear() ? traits.allocatingNothing() : traits;
  }

  /**
   * {@link Stop#countedHankeRaus}, with an offset of 10,000 for L1 data, 1,000 for a sparse or
   * total-variation penalty, and else 100.
   */
  @Override
  public StoppingRule defaultRule() {
    if (model.exponent == 1) {
      return Stop.countedHankeRaus(10_000, 4);
    }
    return penalty.hasPlateaus ? Stop.countedHankeRaus(1000, 4) : Stop.countedHankeRaus(100, 10);
  }

  @Override
  public Iteration newIteration() {
    return new State(steps == null ? usualSteps() : checked(steps));
  }

  /** Below this limit, each step brings x nearer to the solution in the Bregman distance of R. */
  private Steps checked(Steps given) {
    double p = penalty.convexity;
    double limit = p * penalty.modulus * Math.pow(Norms.conjugate(p) * (1 - eta), p - 1);
    Require.that(
        given.mu0 < limit || Double.isInfinite(given.mu0),
        "with this penalty mu0 must be below " + limit + ", but is " + given.mu0);
    return given;
  }

  /** The norm between the two spaces is taken as for functions that are spread over all cells. */
  private Steps usualSteps() {
    double mu0 =
        (model.exponent == 1 ? 0.2 : 2)
            * penalty.modulus
            * Math.pow(1 - eta, penalty.convexity - 1);
    double norm =
        model.operatorNorm()
            * Math.pow(model.counted.count(), 1 / model.exponent - 0.5)
            * Math.pow(Arrays.stream(model.cells()).sum(), 0.5 - 1 / penalty.exponent);
    return new Steps(mu0, mu0 / Math.pow(norm, penalty.convexity));
  }

  private final class State extends DescentIteration {
    private final ConvexPenalty.Mirror mirror = penalty.mirrorForCells.apply(model.cells());
    private final double[] xi = new double[x.length];
    private final double p = penalty.convexity;
    private final Steps constants;

    State(Steps constants) {
      super(BanachLandweber.this);
      this.constants = constants;
    }

    @Override
    void placeStart(double[] start) {
      adjustStart(start);
      mirror.toDual(start, xi);
    }

    @Override
    void first() {
      report(Quantity.GAIN, 0);
      report(Quantity.STEP_SIZE, 0);
      report(Quantity.CONVEXITY, p);
    }

    @Override
    void next() {
      double length = Mirrors.norm(descent, Norms.conjugate(penalty.exponent), model.cells());
      double m = Math.min(constants.mu0 / Math.pow(length, p), constants.mu1);
      Vectors.axpy(m * Math.pow(residualNorm(), p - 1), descent, xi);
      mirror.toPrimal(xi, trial);
      if (moveToTrial()) {
        report(Quantity.GAIN, get(Quantity.GAIN) + m / (2 * penalty.modulus));
        report(Quantity.STEP_SIZE, m);
      }
    }
  }
}
