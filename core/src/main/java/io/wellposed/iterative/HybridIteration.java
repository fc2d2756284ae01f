package io.wellposed.iterative;

import io.wellposed.Iteration;
import io.wellposed.Quantity;
import io.wellposed.StopReason;
import io.wellposed.internal.Thresholds;
import io.wellposed.internal.kernel.Vectors;
import io.wellposed.internal.model.Confirmation;
import io.wellposed.internal.model.KrylovProjection;
import io.wellposed.internal.model.Scouting;
import io.wellposed.internal.model.TikhonovCurve;
import io.wellposed.internal.picard.Advice;
import io.wellposed.iterative.HybridLsqr.Choice;
import org.jspecify.annotations.Nullable;

/** A step extends the Krylov space, chooses alpha for the projected problem, and solves that. */
final class HybridIteration extends Iteration implements Advice.Source {
  private final Scouting scouting;
  private final HybridLsqr solver;
  private final KrylovProjection space;
  private final double[] x;
  private final double[] before;
  private double[] data = {};
  private double firstResidual;
  private double weightSum;

  HybridIteration(HybridLsqr solver, double[] x) {
    super(solver, x);
    this.solver = solver;
    this.x = x;
    scouting = new Scouting(solver.problem);
    space = new KrylovProjection(solver.problem.system(), solver.problem.counted().count());
    before = new double[x.length];
  }

  @Override
  protected void begin(double[] b) {
    data = b;
    solver.problem.start(x);
    double[] residual = new double[b.length];
    solver.problem.residual(x, b, residual);
    solver.problem.weigh(residual);
    double residualNorm = Vectors.norm(residual);
    space.start(residual);
    weightSum = 0;
    firstResidual = residualNorm;
    publish(residualNorm, 0, 0, 0, space.isExhausted() ? 0 : 1);
    if (space.isExhausted()) {
      end(StopReason.CONVERGED);
    }
  }

  @Override
  protected void step() {
    space.extend();
    TikhonovCurve curve = space.decompose();
    double alpha = isSolvedAndHarmless(curve) ? 0 : choose(curve);
    Vectors.copy(x, before);
    double gain = solve(curve, alpha);
    double change = Vectors.distance(x, before) / Math.max(Vectors.norm(x), Double.MIN_NORMAL);
    boolean isAtEnd = space.isExhausted() || isSolvedAndHarmless(curve);
    // While most of the data are unfitted, x has only stalled.
    boolean hasStalled =
        !(solver.choice instanceof Choice.Discrepancy)
            && curve.residualNorm(alpha) > 0.5 * firstResidual;
    boolean isSolved = isAtEnd && solver.problem.withAlpha(alpha).confirms(x, data);
    publish(
        curve.residualNorm(alpha),
        alpha,
        gain,
        curve.freedom(alpha),
        isSolved ? 0 : isAtEnd || hasStalled ? 1 : change);
    if (isAtEnd) {
      end(
          isSolved ? StopReason.CONVERGED : StopReason.UNCONFIRMED,
          isSolved ? "" : Confirmation.DOUBT);
    }
  }

  /** Sets x, and returns the gain. */
  private double solve(TikhonovCurve curve, double alpha) {
    solver.problem.start(x);
    space.addTo(x, curve.solution(alpha));
    double gain = 0;
    for (int i = 0; i < curve.values.length; i++) {
      gain += Math.pow(curve.kept(i, alpha) / curve.values[i], 2);
    }
    return gain;
  }

  /** The solution for another alpha, in the space of this iterate or of a later one. */
  @Override
  protected void moveTo(double alpha) {
    while (space.dimension() < index()) {
      space.extend();
    }
    TikhonovCurve curve = space.decompose();
    double gain = solve(curve, alpha);
    boolean isSolved = alpha == 0 && solver.problem.confirms(x, data);
    publish(curve.residualNorm(alpha), alpha, gain, curve.freedom(alpha), isSolved ? 0 : 1);
  }

  @Override
  public @Nullable Advice advice() {

    return scouting.scout().projectedAlpha(data);
  }

  /** GCV would shrink the least-squares solution even of a well-conditioned problem. */
  private boolean isSolvedAndHarmless(TikhonovCurve curve) {
    double condition = curve.values[0] / curve.values[curve.values.length - 1];
    return !(solver.choice instanceof Choice.Discrepancy)
        && condition * condition <= Thresholds.WELL_CONDITIONED
        && (space.isExhausted() || space.solvesLeastSquares());
  }

  private double choose(TikhonovCurve curve) {
    if (solver.choice instanceof Choice.Discrepancy given) {
      // Aiming a little lower keeps the true residual, with its rounding error, within the level.
      double level = (1 - 1e-9) * given.tau() * noiseNorm(given.noise());
      return curve.alphaFor(level).orElse(0);
    }
    double weight = weight(curve);
    double alpha =
        curve.minimize(
            a -> curve.residualNorm(a) / (index() + 1 - weight * curve.freedom(a)), true);
    if (alpha == curve.largestAlpha()) {
      markBoundary();
    }
    return alpha;
  }

  private double weight(TikhonovCurve curve) {
    if (solver.choice instanceof Choice.Weighted fixed) {
      return fixed.weight();
    } else if (solver.choice instanceof Choice.Modified) {
      return (index() + 1.0) / dataDimension();
    }
    // The weight at which the least squared singular value would be the best alpha, on average.
    double alpha = Math.pow(curve.values[curve.values.length - 1], 2);
    double residualNorm = curve.residualNorm(alpha);
    double residualSlope = 0;
    double freedomSlope = 0;
    for (int i = 0; i < curve.values.length; i++) {
      double lost = curve.lost(i, alpha);
      residualSlope += Math.pow(lost * curve.data[i] / residualNorm, 2) * curve.kept(i, alpha);
      freedomSlope += lost * curve.kept(i, alpha);
    }
    weightSum +=
        Math.min(
            1,
            (index() + 1) * residualSlope / (residualSlope * curve.freedom(alpha) + freedomSlope));
    return weightSum / index();
  }

  private void publish(
      double residualNorm, double alpha, double gain, double freedom, double change) {
    reportResidualEstimate(residualNorm);
    report(Quantity.ALPHA, alpha);
    report(Quantity.GAIN, gain);
    report(Quantity.DEGREES_OF_FREEDOM, freedom);
    report(
        Quantity.CROSS_VALIDATION,
        residualNorm / Math.max(dataDimension() - freedom, Vectors.EPSILON));
    report(Quantity.OPTIMALITY, change);
  }
}
