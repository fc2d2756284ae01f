package io.wellposed.penalized;

import io.wellposed.Iteration;
import io.wellposed.Noise;
import io.wellposed.Quantity;
import io.wellposed.StopReason;
import io.wellposed.internal.Roots;
import io.wellposed.internal.Text;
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

  private final TotalVariation solver;
  private final Spectrum spectrum;
  private final Variation variation;
  private final double[] x;
  private final double[] previous;
  private final double[] correction;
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
    double range =
        Arrays.stream(guess).max().orElseThrow() - Arrays.stream(guess).min().orElseThrow();
    step =
        solver.options.stepSize > 0
            ? solver.options.stepSize
            : 0.01 * Math.max(range, 1e-5 * Vectors.largest(guess));
    return step > 0;
  }

  /** Whether Tikhonov's x is several times as large at an alpha as at the automatic rule's. */
  private boolean isBlownUp(double alpha, double usual) {
    return usual > 0
        && curve.residualNorm(usual) < 3 * curve.residualNorm(alpha)
        && Vectors.norm(curve.solution(alpha)) > 3 * Vectors.norm(curve.solution(usual));
  }

  @Override
  protected void step() {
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
    double move = Math.min(1, distance / step / Math.sqrt(x.length));
    // x stands still for one step wherever it turns round.
    double drift = Math.max(move, lastMove);
    boolean stands =
        change <= 1e-15
            && (lastMove <= 1e-9 || (r.length == x.length && Double.isInfinite(weight)));
    lastMove = move;
    // A tolerance must not call a missed level convergence.
    report(Quantity.OPTIMALITY, outOfReach ? 1 : stands ? 0 : drift);
    report(Quantity.RELATIVE_CHANGE, change);
    if (stands || (outOfReach && drift <= solver.tolerance())) {
      end(outOfReach ? StopReason.NOISE_LEVEL_OUT_OF_REACH : StopReason.CONVERGED, remark);
    }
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
