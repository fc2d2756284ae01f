package io.wellposed.penalized;

import io.wellposed.Iteration;
import io.wellposed.Model;
import io.wellposed.Noise;
import io.wellposed.Quantity;
import io.wellposed.Solver;
import io.wellposed.StoppingRule;
import io.wellposed.Traits;
import io.wellposed.internal.Lazy;
import io.wellposed.internal.Require;
import io.wellposed.internal.model.LeastSquares;
import io.wellposed.internal.model.ResidualModel;
import io.wellposed.internal.model.Spectrum;
import io.wellposed.operator.LinearOperator;
import io.wellposed.stop.Stop;
import java.util.Objects;

/**
 * The modulus iteration for {@code min |b - A x|^2 + alpha |x|^2} with x at least 0. It writes x as
 * {@code z + |z|}, which turns the constraint into a fixed-point equation for z. It needs about |A|
 * / sqrt(alpha) steps for each digit; {@code BoundedLeastSquares} is usually faster.
 *
 * <p>H. Mesgarani and Y. Azari, "Numerical investigation of Fredholm integral equation of the first
 * kind with noisy data", Math. Sci. 13 (2019).
 */
public final class Modulus implements Solver {
  static final double TOLERANCE = 1e-10;

  /** How alpha is found. */
  sealed interface Choice {
    record Fixed(double alpha) implements Choice {}

    record Discrepancy(Noise noise, double tau) implements Choice {}
  }

  final LeastSquares problem;
  final Lazy<Spectrum> spectrum;
  final Choice choice;

  /** The dimension of the Krylov space, or 0 for the full space. */
  final int dimension;

  final boolean asPublished;

  private Modulus(
      LeastSquares problem,
      Lazy<Spectrum> spectrum,
      Choice choice,
      int dimension,
      boolean asPublished) {
    this.problem = problem;
    this.spectrum = spectrum;
    this.choice = choice;
    this.dimension = dimension;
    this.asPublished = asPublished;
  }

  private static Modulus of(LinearOperator operator, Choice choice) {
    LeastSquares problem = new LeastSquares(operator);
    return new Modulus(problem, new Lazy<>(() -> Spectrum.of(problem)), choice, 0, false);
  }

  /** For a fixed, positive alpha. The operator is decomposed on first use. */
  public static Modulus of(LinearOperator operator, double alpha) {
    Require.positive("alpha", alpha);
    return of(operator, new Choice.Fixed(alpha));
  }

  /** With the alpha at which the unconstrained solution's residual is tau times the noise norm. */
  public static Modulus of(LinearOperator operator, Noise noise, double tau) {
    Require.positive("tau", tau);
    return of(operator, new Choice.Discrepancy(Objects.requireNonNull(noise, "noise"), tau));
  }

  /**
   * Iterates in a Krylov space of the given dimension, such as 30, without a decomposition of A.
   * The limit is nonnegative, but it is not the constrained minimiser.
   */
  public Modulus reduced(int krylovSteps) {
    return new Modulus(
        problem, spectrum, choice, Require.atLeast("the Krylov steps", krylovSteps, 1), false);
  }

  /**
   * The reduced form as its paper prints it, to reproduce the paper's tables. That starts twice too
   * far out and reports x from the wrong vector; prefer {@link #reduced}.
   */
  Modulus reducedAsPublished(int krylovSteps) {
    return new Modulus(problem, spectrum, choice, reduced(krylovSteps).dimension, true);
  }

  @Override
  public Traits traits() {
    Traits traits =
        Traits.of("modulus", Traits.Steps.CONVERGE, Quantity.ALPHA, Quantity.OPTIMALITY)
            .limitedTo(100_000);
    return choice instanceof Choice.Fixed ? traits : traits.takingNoiseLevel();
  }

  @Override
  public Solver withNoise(Noise noise) {
    return choice instanceof Choice.Discrepancy given
        ? new Modulus(
            problem, spectrum, new Choice.Discrepancy(noise, given.tau), dimension, asPublished)
        : Solver.super.withNoise(noise);
  }

  @Override
  public Model model() {
    return new ResidualModel(problem);
  }

  /**
   * A tolerance on the relative change: 1e-10, or 1e-4 for the reduced forms. Among columns of
   * unlike size, the full form holds the gradient to it too.
   */
  @Override
  public StoppingRule defaultRule() {
    return Stop.tolerance(dimension == 0 ? TOLERANCE : 1e-4);
  }

  @Override
  public Iteration newIteration() {
    return new ModulusIteration(this, new double[problem.unknowns()]);
  }
}
