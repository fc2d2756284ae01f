package io.wellposed.penalized;

import io.wellposed.Iteration;
import io.wellposed.Noise;
import io.wellposed.Quantity;
import io.wellposed.StopReason;
import io.wellposed.internal.Roots;
import io.wellposed.internal.Text;
import io.wellposed.internal.kernel.Norms;
import io.wellposed.internal.kernel.Vectors;
import io.wellposed.internal.linalg.Variation;
import io.wellposed.internal.model.AlphaReading;
import io.wellposed.internal.model.Reduction;
import io.wellposed.internal.model.Spectrum;
import io.wellposed.internal.model.TikhonovCurve;
import io.wellposed.internal.picard.Advice;
import java.util.Arrays;
import java.util.OptionalDouble;

/**
 * A step of {@link TotalVariation}, with the primal step t, the dual field y and its step s:
 *
 * <pre>
 *   u = x - t D'P(y + s D x)
 *   x = argmin |x - u|^2 + (2 t / alpha) |b - A x|^2,   a filter on the residual of u
 *   y = P(y + s D x)</pre>
 */
final class PrimalDual extends Iteration {

  /** A relative gap in the objective counts as an optimality of this share of it. */
  private static final double GAP = 0.01;

  /** A gap that exceeds the drift by this factor will not close in time by itself. */
  private static final double LAG = 10;

  /** The steps that a step size gets before it is changed. */
  private static final int TRIAL_STEPS = 20;

  /** A step is too short for an x that spans so many of them, and is still on its way. */
  private static final double OUTGROWN = 1000;

  private final TotalVariation solver;
  private final Spectrum spectrum;
  private final Variation variation;
  private final double[] x;
  private final double[] previous;
  private final double[] correction;
  private final double[] subgradient;
  private final Levelling levelling;
  private final double[] field;
  private final double[] trial;
  private final double[] coefficients;
  private final double[] r;
  private final double[] lost;

  /** The singular values to the power a + 1, over the first of them. */
  private final double[] powers;

  private TikhonovCurve curve = new TikhonovCurve(new double[0], new double[0], 0);
  private double step;
  private double target;
  private double logWeight;
  private double lastMove;
  private int lastResized;
  private boolean lagsInLevel;
  private boolean outOfReach;
  private double estimate;
  private String remark = "";

  PrimalDual(TotalVariation solver, double[] x) {
    super(solver, x);
    this.solver = solver;
    this.x = x;
    spectrum = solver.spectrum.get();
    variation = solver.variation;
    previous = new double[x.length];
    correction = new double[x.length];
    subgradient = new double[x.length];
    levelling = new Levelling(spectrum, variation.channels(), solver.options.exponent);
    field = variation.newField();
    trial = variation.newField();
    coefficients = new double[spectrum.right.rows()];
    r = new double[spectrum.values.length];
    lost = new double[r.length];
    powers = new double[r.length];
    Arrays.setAll(
        powers,
        i -> Math.pow(spectrum.values[i] / spectrum.values[0], solver.options.exponent + 1));
  }

  @Override
  protected void begin(double[] b) {
    double[] data = b.clone();
    solver.problem.weigh(data);
    curve = spectrum.curve(data);
    Arrays.fill(x, 0);
    Arrays.fill(field, 0);
    logWeight = 0;
    lastMove = 1;
    lastResized = 0;
    lagsInLevel = false;
    outOfReach = false;
    estimate = 0;
    remark = "";
    boolean isSolved = Vectors.norm(curve.data) == 0 || !prepare();
    if (!isSolved) {
      adjustStart(x);
    }
    analyze();
    reportResidualEstimate(Vectors.hypot(Vectors.norm(r), curve.outside));
    report(Quantity.ALPHA, solver.options.alpha.orElse(Double.MAX_VALUE));
    report(Quantity.OPTIMALITY, isSolved ? 0 : 1);
    report(Quantity.RELATIVE_CHANGE, isSolved ? 0 : 1);
    report(Quantity.NOISE_ESTIMATE, estimate);
    if (isSolved) {
      end(StopReason.CONVERGED);
    }
  }

  /**
   * Sets the step and the target for the residual's part in the range. Is there anything to fit?
   */
  private boolean prepare() {
    Noise noise = solver.options.noise;
    double level = noise == null ? -1 : solver.options.tau * noiseNorm(noise);
    if (level >= dataNorm()) {
      return false;
    }
    Advice advice = AlphaReading.advise(spectrum, curve, dataDimension(), dataNorm(), new Advice());
    double usual = advice.kind == Advice.Kind.SOLVE ? 0 : advice.value;
    boolean isExact = curve.outside <= 1e-13 * dataNorm() && level == 0;
    OptionalDouble smooth = noise == null ? OptionalDouble.empty() : curve.alphaFor(level);
    outOfReach =
        noise != null && !isExact && (smooth.isEmpty() || isBlownUp(smooth.getAsDouble(), usual));
    if (noise == null || outOfReach) {
      double given = level;
      smooth = OptionalDouble.of(usual);
      level =
          usual == 0 ? 0 : Double.isNaN(advice.noise) ? curve.residualNorm(usual) : advice.noise;
      estimate = solver.options.alpha.isEmpty() && !Double.isNaN(advice.noise) ? level : 0;
      remark =
          outOfReach && given > 0
              ? "The noise level seems too low, by a factor of about "
                  + Text.brief(Math.max(level, curve.outside) / given, 2)
                  + ", so it was estimated instead."
              : "";
    }
    target = level > curve.outside ? level * Math.sqrt(1 - Math.pow(curve.outside / level, 2)) : 0;

    double[] guess = new Reduction(curve, spectrum.right, true).solution(smooth.orElse(0));

    step =
        solver.options.stepSize > 0
            ? solver.options.stepSize
            : 0.01 * Math.max(range(guess), 1e-5 * Vectors.largest(guess));
    return step > 0;
  }

  /** Whether Tikhonov's x is several times as large at an alpha as at the automatic rule's. */
  private boolean isBlownUp(double alpha, double usual) {
    if (usual == 0) {
      return false;
    }
    // If the level is far below the rule's, it takes many data and a larger blow-up to overrule it.
    boolean isNear = curve.residualNorm(usual) < 3 * curve.residualNorm(alpha);
    return (isNear || dataDimension() >= 32)
        && Vectors.norm(curve.solution(alpha))
            > (isNear ? 3 : 10) * Vectors.norm(curve.solution(usual));
  }

  @Override
  protected void step() {
    if (lagsInLevel) {
      levelling.apply(x, lost);
    }
    double dualStep = 1 / (2 * variation.squaredNorm() * step);
    Vectors.copy(x, previous);
    variation.ascend(field, dualStep, x, trial);
    variation.descend(x, step, trial, x);
    analyze();
    double scale = Math.pow(spectrum.values[0], solver.options.exponent + 1);
    OptionalDouble alpha = solver.options.alpha;
    double weight = alpha.isPresent() ? 2 * step / alpha.getAsDouble() * scale : weightForTarget();
    double misfit = misfit(weight);
    for (int i = 0; i < r.length; i++) {
      coefficients[i] = r[i] / (1 + 1 / (weight * powers[i])) / spectrum.values[i];
    }
    spectrum.right.applyAdjoint(coefficients, correction);
    Vectors.axpy(1, correction, x);
    variation.ascend(field, dualStep, x, field);

    double distance = Vectors.distance(x, previous);
    double change = Math.min(1, distance / Math.max(Double.MIN_NORMAL, Vectors.norm(previous)));
    reportResidualEstimate(Vectors.hypot(misfit, curve.outside));
    report(Quantity.ALPHA, alpha.orElse(Math.min(Double.MAX_VALUE, 2 * step / weight * scale)));
    report(Quantity.RELATIVE_CHANGE, change);
    // A step that is lost in the rounding of x proves nothing.
    double rounding = Vectors.EPSILON * Vectors.norm(x);
    double seen =
        rounding > 1e-4 * step && Double.isFinite(weight) ? Math.max(distance, rounding) : distance;
    judge(Math.min(1, seen / step / Math.sqrt(x.length)), change, weight);
  }

  /**
   * Reports the optimality, and ends the run if x stands. A short move alone proves little: under a
   * large alpha the level of x creeps, and under a long step the dual field does.
   */
  private void judge(double move, double change, double weight) {
    // x stands still for one step wherever it turns round.
    double drift = Math.max(move, lastMove);
    boolean stands =
        change <= 1e-15
            && (lastMove <= 1e-9 || (r.length == x.length && Double.isInfinite(weight)));
    lastMove = move;
    double inLevel = 0;
    double inField = 0;
    if (drift < GAP && weight > 0 && Double.isFinite(weight)) {
      // In units of the data, so that no square overflows.
      double alpha = 2 * (step * spectrum.values[0] / dataNorm()) / weight;
      double unit = spectrum.values[0] / dataNorm();
      double total = variation.of(x);
      double objective = Math.pow(residualNorm() / dataNorm(), 2) + alpha * unit * total + 1e-20;
      double rounding = 64 * Vectors.EPSILON * (dataNorm() + spectrum.values[0] * Vectors.norm(x));
      inLevel =
          10
              * GAP
              * Math.max(0, levelling.effect(lost) - rounding)
              / dataNorm()
              / Math.sqrt(objective);
      // The rounding error of a long step can spoil an unknown whose column is large.
      double spoiled = Math.pow(4 * Vectors.EPSILON * step * unit, 2);
      inField = GAP * (alpha * unit * unexplained(total) + spoiled) / objective;
      if (total > 0 && Norms.of(correction, 1) < step) {
        // Alpha outweighs the whole pull of the data, so x need only be nearly constant.
        inField = Math.min(inField, GAP * total / Vectors.largest(x));
      }
    }
    double gap = Math.max(inLevel, inField);
    double inTime = Math.max(1e-12, drift <= solver.tolerance() ? drift : LAG * drift);
    lagsInLevel = inLevel > inTime;
    if (solver.options.stepSize == 0 && index() >= lastResized + TRIAL_STEPS) {
      if (inField > inTime && step > Vectors.EPSILON * Vectors.largest(x)) {
        resize(0.1);
      } else if (drift > GAP && index() % TRIAL_STEPS == 0 && range(x) > OUTGROWN * step) {
        resize(10);
      }
    }
    double optimality = stands && gap <= 1e-10 ? 0 : Math.min(1, Math.max(drift, gap));
    // A tolerance must not call a missed level convergence.
    report(Quantity.OPTIMALITY, outOfReach ? 1 : optimality);
    if (outOfReach && optimality <= solver.tolerance()) {
      end(StopReason.NOISE_LEVEL_OUT_OF_REACH, remark);
    } else if (stands && optimality == 0) {
      end(StopReason.CONVERGED);
    }
  }

  private void resize(double factor) {
    step *= factor;
    logWeight += Math.log(factor);
    lastResized = index();
    lastMove = 1;
  }

  private static double range(double[] values) {
    return Arrays.stream(values).max().orElseThrow() - Arrays.stream(values).min().orElseThrow();
  }

  /** How much of the variation of x the dual field does not account for, beyond rounding error. */
  private double unexplained(double total) {
    Arrays.fill(subgradient, 0);
    variation.descend(subgradient, -1, trial, subgradient);
    double rounding = 16 * Vectors.EPSILON * Math.sqrt(x.length) * Vectors.norm(x);
    return Math.max(0, total - Vectors.dot(subgradient, x) - rounding);
  }

  /** Sets r to the residual of x in the left singular vectors. */
  private void analyze() {
    spectrum.right.apply(x, coefficients);
    for (int i = 0; i < r.length; i++) {
      r[i] = curve.data[i] - spectrum.values[i] * coefficients[i];
    }
  }

  private double misfit(double weight) {
    for (int i = 0; i < r.length; i++) {
      lost[i] = r[i] / (1 + weight * powers[i]);
    }
    return Vectors.norm(lost);
  }

  private double weightForTarget() {
    if (target == 0 || Vectors.norm(r) <= target) {
      return target == 0 ? Double.POSITIVE_INFINITY : 0;
    }
    logWeight = Roots.near(log -> misfit(Math.exp(log)) / target - 1, logWeight, 0.01, 1e-11);
    return Math.exp(logWeight);
  }
}
