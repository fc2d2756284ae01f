package io.wellposed.sketch;

import io.wellposed.Iteration;
import io.wellposed.Model;
import io.wellposed.Noise;
import io.wellposed.Quantity;
import io.wellposed.Solver;
import io.wellposed.StopReason;
import io.wellposed.StoppingRule;
import io.wellposed.Traits;
import io.wellposed.internal.Require;
import io.wellposed.internal.model.LeastSquares;
import io.wellposed.internal.model.PosedModel;
import io.wellposed.internal.model.ResidualModel;
import io.wellposed.internal.model.WellConditioned;
import io.wellposed.operator.LinearOperator;
import io.wellposed.operator.LinearOperators;
import io.wellposed.stop.Stop;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.Consumer;

/**
 * The momentum iterative Hessian sketch, M-IHS. It solves Tikhonov's problem in a few dozen passes
 * over A, whatever its condition, with a small random compression of A as preconditioner. That pays
 * for a dense A that is very tall or very wide, for one on a cluster, and for many data. For a
 * sparse or well-conditioned A, plain LSQR is cheaper than the sketch.
 *
 * <p>Without an alpha, each step chooses one by GCV on the sketch, unless the problem is well
 * conditioned. Either way the steps only converge: early ones are not smoother, and may be far
 * worse than the start. {@link Quantity#OPTIMALITY} is the relative change of x.
 *
 * <p>A wide A is solved in the dual form. A sketch on which the iteration stalls or grows is
 * doubled, three times at most; then the run ends as {@link StopReason#DIVERGED}. Sketches are kept
 * for all data and alphas.
 *
 * <p>I. K. Ozaslan, "Fast and robust solution techniques for large scale linear least squares
 * problems", thesis, Bilkent University (2020).
 */
public final class HessianSketch implements Solver {
  /**
   * The rows of the sketch in use. If they are as many as A has on its long side, the sketch is A.
   */
  public static final Quantity SKETCH_SIZE = Quantity.named("sketch size");

  final LeastSquares problem;
  final Sketching options;
  final Sketches ofRows;
  final Sketches ofColumns;

  private HessianSketch(
      LeastSquares problem, Sketching options, Sketches ofRows, Sketches ofColumns) {
    this.problem = problem;
    this.options = options;
    this.ofRows = ofRows;
    this.ofColumns = ofColumns;
  }

  /** The method for an operator, with an OSNAP sketch. */
  public static HessianSketch of(LinearOperator operator) {
    return drawn(new LeastSquares(operator), new Sketching());
  }

  private static HessianSketch drawn(LeastSquares problem, Sketching options) {
    LinearOperator a = problem.countedSystem();
    return new HessianSketch(
        problem,
        options,
        new Sketches(a, options, 0),
        new Sketches(LinearOperators.transpose(a), options, 0));
  }

  private HessianSketch with(Consumer<Sketching> change) {
    return new HessianSketch(problem, options.with(change), ofRows, ofColumns);
  }

  HessianSketch redrawn(Consumer<Sketching> change) {
    return drawn(problem, options.with(change));
  }

  /** Fixes alpha, which is not squared; 0 gives the least-squares solution of least norm. */
  public HessianSketch alpha(double value) {
    return with(it -> it.alpha = OptionalDouble.of(Require.nonNegative("alpha", value)));
  }

  /** Sets the centre of the penalty; by default it is zero. */
  public HessianSketch prior(double[] prior) {
    return new HessianSketch(problem.withPrior(prior), options, ofRows, ofColumns);
  }

  /**
   * Multiplies each datum's residual by a weight. The sketch then takes a product for each column.
   */
  public HessianSketch weights(double[] weights) {
    return drawn(problem.withWeights(weights), options);
  }

  /** Sets the kind of sketch. */
  public HessianSketch sketch(Sketch kind) {
    return redrawn(it -> it.kind = Objects.requireNonNull(kind, "kind"));
  }

  /**
   * Sets the rows of the first sketch. By default they are about four times the statistical
   * dimension.
   */
  public HessianSketch sketchSize(int rows) {
    return redrawn(it -> it.size = Require.atLeast("the sketch size", rows, 1));
  }

  /** Sets the seed of the sketches. The default is fixed. */
  public HessianSketch seed(long seed) {
    return redrawn(it -> it.seed = seed);
  }

  /**
   * Gives the statistical dimension, the sum of {@code s^2 / (s^2 + alpha)} over the singular
   * values of A, in place of the sketch's. Too high only slows the method.
   */
  public HessianSketch statisticalDimension(double dimension) {
    return with(it -> it.dimension = Require.positive("the statistical dimension", dimension));
  }

  /**
   * The momentum is {@code (sqrt(dimension) + margin)^2} over the sketch size. The default is 1;
   * the thesis has 0.
   */
  public HessianSketch margin(double margin) {
    return with(it -> it.margin = Require.nonNegative("the margin", margin));
  }

  /**
   * Solves with the sketch by conjugate gradients to a relative residual, and estimates the
   * dimension from probes, so that nothing is factorised. It needs a positive alpha. The thesis'
   * 0.1 is safe only while {@code |A|^2 / alpha} is below about 1,000.
   */
  public HessianSketch inexact(double tolerance) {
    return with(it -> it.innerTolerance = Require.between("the tolerance", tolerance, 0, 1));
  }

  /**
   * The primal-dual form, for an A that is large both ways but of low effective rank k: the sketch
   * is sketched again along its other side, and each solve with it takes some steps of this method.
   * Try sizes of 2k and 5k, and 25 steps; too few diverge. A fixed alpha must be positive.
   */
  public HessianSketch primalDual(int sketchSize, int secondSize, int innerSteps) {
    return sketchSize(sketchSize)
        .with(
            it -> {
              it.secondSize = Require.atLeast("the second size", secondSize, 1);
              it.innerSteps = Require.atLeast("the inner steps", innerSteps, 1);
            });
  }

  /**
   * LSQR with the same sketch of the rows as its preconditioner, for a tall A and a fixed alpha. It
   * takes somewhat fewer passes, and a poor sketch only slows it; but each step needs inner
   * products.
   */
  public Solver lsqr() {
    Require.that(options.alpha.isPresent(), "sketch-preconditioned LSQR needs a fixed alpha");
    Require.that(
        !options.isNested() && options.innerTolerance == 0,
        "sketch-preconditioned LSQR has no inexact or primal-dual form");
    Require.that(
        !isDual(),
        "sketch-preconditioned LSQR needs at least as many data as unknowns; m-ihs has a form for fewer");
    return new SketchedLsqr(this);
  }

  boolean isDual() {
    return problem.counted().count() < problem.unknowns()
        || (options.isNested() && options.alpha.isEmpty());
  }

  Sketches sketches() {
    return isDual() ? ofColumns : ofRows;
  }

  Sketched firstSketch(Sketches sketches) {
    boolean mustSpan = options.alpha.orElse(0) == 0;
    return sketches.ofSize(options.size > 0 ? options.size : sketches.firstSize(mustSpan));
  }

  /** Whether a run is to choose alpha. */
  boolean isHybrid() {
    return options.alpha.isEmpty()
        && (options.isNested() || !firstSketch(sketches()).isWellConditioned());
  }

  @Override
  public Traits traits() {
    Traits traits =
        Traits.of(
                "m-ihs",
                Traits.Steps.CONVERGE,
                Quantity.ALPHA,
                Quantity.OPTIMALITY,
                Quantity.DEGREES_OF_FREEDOM,
                SKETCH_SIZE)
            .limitedTo(1000)
            .allowingFailure()
            .takingWeights();
    boolean isFactorised = !options.isNested() && options.innerTolerance == 0;
    traits =
        options.alpha.isEmpty()
            ? traits.takingNoiseLevel()
            : isFactorised ? traits.allocatingNothing() : traits;
    // The dual form iterates on a vector that an estimate of x does not give.
    return isDual() ? traits : traits.startingWarm();
  }

  /**
   * Without an alpha, this is a path of whole solves on the same sketches, under the discrepancy
   * principle.
   */
  @Override
  public Solver withNoise(Noise noise) {
    return options.alpha.isPresent()
        ? Solver.super.withNoise(noise)
        : new SketchedPath(this).withNoise(noise);
  }

  @Override
  public Model model() {
    return options.alpha.isPresent()
        ? new PosedModel(problem, options.alpha.getAsDouble())
        : new ResidualModel(problem);
  }

  /** Convergence; or a tolerance of 1e-3 where the method chooses alpha. */
  @Override
  public StoppingRule defaultRule() {
    return options.alpha.isPresent()
        ? Stop.convergence()
        : new WellConditioned(start -> !isHybrid(), Stop.convergence(), Stop.tolerance(1e-3));
  }

  @Override
  public Iteration newIteration() {
    Require.that(
        options.innerTolerance == 0 || options.alpha.orElse(0) > 0,
        "the inexact form needs a fixed, positive alpha");
    Require.that(
        !options.isNested() || options.alpha.orElse(1) > 0,
        "the primal-dual form needs a positive alpha, or none");
    return new MomentumIteration(this, new double[problem.unknowns()]);
  }
}
