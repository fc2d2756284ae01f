package io.wellposed.sketch;

import io.wellposed.Iteration;
import io.wellposed.Quantity;
import io.wellposed.StopReason;
import io.wellposed.internal.kernel.Vectors;
import io.wellposed.internal.model.Confirmation;
import io.wellposed.internal.model.LeastSquares;
import io.wellposed.operator.LinearOperator;
import io.wellposed.operator.LinearOperators;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The steps of {@link HessianSketch}, for data of norm 1 and a prior of 0. The point u is x in the
 * primal form, with the gradient A'r; in the dual form x = A'u, and the gradient is r.
 */
final class MomentumIteration extends Iteration {
  private static final int MOST_FAILURES = 3;

  private final HessianSketch solver;
  private final Sketching options;
  private final LinearOperator a;
  private final boolean isDual;
  private final boolean isHybrid;
  private final Watch watch = new Watch();
  private final double[] x;
  private final double[] prior;
  private final double[] data;
  private final double[] r;
  private final double[] work;
  private final double[] deviation;
  private final double[] gradient;
  private final double[] u;
  private final double[] previous;
  private final double[] best;
  private final LinearOperator transposed;
  private final double[] all;
  private final double[] pull;
  private final double[] whole;

  /** The sketches so far, each twice the one before. */
  private final List<Sketched> sketches = new ArrayList<>();

  /** For a fixed alpha, their steerings, which hold nothing of a run and so are kept. */
  private final List<Steering> fixed = new ArrayList<>();

  private @Nullable LeastSquares posed;
  private @Nullable Confirmation confirmation;
  private double[] rightHandSide = {};
  private int level;
  private Steering steering;
  private double unit;
  private double change;
  private int failures;
  private boolean isWarm;
  private double[] original = {};

  MomentumIteration(HessianSketch solver, double[] x) {
    super(solver, x);
    this.solver = solver;
    this.x = x;
    options = solver.options;
    a = solver.ofRows.b;
    isDual = solver.isDual();
    isHybrid = solver.isHybrid();
    prior = new double[x.length];
    solver.problem.copyPrior(prior);
    data = new double[a.rows()];
    r = new double[a.rows()];
    u = new double[isDual ? r.length : x.length];
    work = new double[isDual ? x.length : r.length];
    deviation = isDual ? new double[x.length] : u;
    gradient = isDual ? r : new double[x.length];
    previous = new double[u.length];
    best = new double[u.length];
    transposed = LinearOperators.transpose(a);
    all = new double[dataSize()];
    whole = new double[x.length];
    pull = isDual ? new double[x.length] : gradient;
    sketches.add(solver.firstSketch(solver.sketches()));
    steering = new Steering.Hybrid(sketches.get(0), isDual, 0);
  }

  @Override
  protected void begin(double[] b) {
    original = b;
    Vectors.copy(b, all);
    if (Vectors.norm(prior) > 0) {
      solver.problem.residual(prior, b, all);
    }
    solver.problem.weigh(all);
    solver.problem.counted().gather(all, data);
    unit = Vectors.normalize(data);
    Arrays.fill(best, 0);
    if (!isDual && unit > 0) {
      Vectors.copy(prior, best);
      adjustStart(best);
      Vectors.axpby(-1 / unit, prior, 1 / unit, best);
    }
    isWarm = Vectors.norm(best) > 0;
    failures = 0;
    change = 1;
    level = 0;
    restart();
    boolean isSolved = !isWarm && Vectors.norm(pull()) == 0;
    publish(isSolved ? 0 : 1);
    if (isSolved) {
      end(StopReason.CONVERGED);
    }
  }

  /** Goes back to the best point, with another sketch. */
  private void restart() {
    Vectors.copy(best, u);
    Vectors.copy(best, previous);
    watch.reset();
    measure();
    if (isHybrid || options.isNested()) {
      steering = newSteering(sketches.get(level));
      return;
    }
    if (level == fixed.size()) {
      fixed.add(newSteering(sketches.get(level)));
    }
    steering = fixed.get(level);
  }

  private Steering newSteering(Sketched sketch) {
    Sketched inner = sketch;
    if (options.isNested()) {
      long second = (long) options.secondSize * sketch.size() / options.size;
      inner = sketch.second.ofSize(sketch.second.capped(Math.max(second, options.secondSize)));
    }
    boolean hasFloor = isHybrid && !isDual && unit > 0 && sketch.factors().rank() > 0;
    Steering plain =
        isHybrid
            ? new Steering.Hybrid(
                inner,
                isDual && !options.isNested(),
                hasFloor ? Steering.Hybrid.floor(sketch, data) : 0)
            : new Steering.Fixed(inner, options.alpha.orElse(0), options, this::isCutShort);
    return options.isNested()
        ? new Steering.Nested(sketch, plain, options, this::isCutShort)
        : plain;
  }

  @Override
  protected void step() {
    double[] direction = steering.direction(gradient, u);
    // A momentum near 1 would shrink the steps to nothing, which looks like convergence.
    while (momentum() > (options.size > 0 ? 0.8 : Sketching.USUAL_MOMENTUM) || isTooThin()) {
      enlarge();
      direction = steering.direction(gradient, u);
    }
    double error =
        isHybrid
            ? change
            : Math.sqrt(Math.abs(Vectors.dot(direction, steering.penalized(gradient, u))));
    if (!isHybrid && watch.isLeast(error)) {
      Vectors.copy(u, best);
    }
    boolean isStuck = watch.isStuck(error, isHybrid ? Math.max(0.5, momentum()) : momentum());
    boolean isSettled = isStuck && (isHybrid ? change <= 1e-4 : isSolved());
    if (isStuck && !isSettled) {
      if (++failures > MOST_FAILURES || steering.sketch.isExact) {
        publish(1);
        end(StopReason.DIVERGED);
        return;
      }
      enlarge();
      direction = steering.direction(gradient, u);
    }
    Vectors.copy(deviation, x);
    if (isWarm && index() == 1) {
      // Frames may get one step each. Without momentum, only a shorter one is sure to contract.
      Vectors.scale(1 / (1 + momentum()), direction);
    }
    Steering.move(u, previous, direction, momentum());
    measure();
    double lastChange = change;
    change =
        Vectors.norm(x) > 0 ? Math.min(1, Vectors.distance(deviation, x) / Vectors.norm(x)) : 1;
    publish(change);
    if (steering.isOnBoundary()) {
      markBoundary();
    }
    if (isSettled || (Math.max(change, lastChange) <= 1e-13 && (isHybrid || isSolved()))) {
      claim();
    }
  }

  /**
   * An alpha that is still being chosen leaves x only near its minimiser, but no column may be
   * overlooked.
   */
  private void claim() {
    if (posed == null || confirmation == null || isHybrid) {
      posed = solver.problem.withAlpha(get(Quantity.ALPHA));
      rightHandSide = new double[posed.system().rows()];
      confirmation = new Confirmation(posed);
    }
    posed.rightHandSide(original, prior, rightHandSide);
    if ((isHybrid && !posed.columns().areUnlike) || confirmation.holds(x, rightHandSide)) {
      end(StopReason.CONVERGED);
    } else {
      report(Quantity.OPTIMALITY, 1);
      end(StopReason.UNCONFIRMED, Confirmation.DOUBT);
    }
  }

  private double momentum() {
    return options.momentum(steering.dimension, steering.sketch);
  }

  /**
   * A decomposed sketch must miss no direction; to choose alpha, it must span the short side too.
   */
  private boolean isTooThin() {
    return !options.isNested()
        && options.innerTolerance == 0
        && (steering.sketch.isBlind() || (isHybrid && steering.sketch.size() < u.length));
  }

  private void enlarge() {
    if (level + 1 == sketches.size()) {
      sketches.add(solver.sketches().ofSize(solver.sketches().capped(2L * steering.sketch.size())));
    }
    level++;
    restart();
  }

  /** A'r. */
  private double[] pull() {
    if (isDual) {
      a.applyAdjoint(r, pull);
    }
    return pull;
  }

  /** One pass over A. */
  private void measure() {
    if (isDual) {
      transposed.applyThenAdjoint(u, 0, deviation, r, work);
      Vectors.axpby(1, data, -1, r);
    } else {
      Vectors.copy(data, r);
      a.applyThenAdjoint(u, -1, r, gradient, work);
      Vectors.scale(-1, r);
      Vectors.scale(-1, gradient);
    }
  }

  /**
   * Whether the true gradient is down to rounding error. A sketch cannot tell, as it may be blind
   * to some of it.
   */
  private boolean isSolved() {
    double norm = steering.sketch.matrix.norm();
    Vectors.combine(1, pull(), -steering.alpha, deviation, whole);
    return Vectors.norm(whole) <= 1e-12 * norm * (1 + norm * Vectors.norm(u) * (isDual ? norm : 1));
  }

  private void publish(double optimality) {
    Vectors.combine(1, prior, unit, deviation, x);
    reportResidualEstimate(unit * Vectors.norm(r));
    report(Quantity.ALPHA, options.alpha.orElse(steering.alpha));
    report(Quantity.OPTIMALITY, optimality);
    report(Quantity.DEGREES_OF_FREEDOM, steering.dimension);
    report(HessianSketch.SKETCH_SIZE, steering.sketch.size());
  }
}
