package io.wellposed.iterative;

import io.wellposed.internal.Require;
import io.wellposed.internal.kernel.Vectors;
import io.wellposed.internal.linalg.Denoiser;
import io.wellposed.internal.model.LeastSquares;

/**
 * FISTA's recurrence. With the downhill gradient g = A'(b - A x) and the momentum m, a step is
 *
 * <pre>  y = x + m (x - previous x),   x &lt;- prox(y + omega g(y))</pre>
 *
 * g is linear, so g(y) follows from the last two g(x), and one pass over A is enough.
 */
final class ProximalGradient {
  /** The norm's estimate may be low by a per cent. */
  private static final double MARGIN = 1.03;

  /** A relative gap in the objective counts as an optimality of this share of it. */
  private static final double GAP = 0.1;

  final double norm;
  final boolean isExact;
  final double[] data;
  final double[] gradient;

  /** The weighted A x - b. */
  final double[] r;

  double residualNorm;
  double optimality;
  double gain;

  /** The objective's recent fall, as a share of the penalty. */
  double descent;

  /** Whether the steps are down to rounding error. */
  boolean hasStalled;

  private final LeastSquares problem;
  private final Term term;
  private final Term.Proximal proximal;
  private final int mostEffort;
  private final double omega;
  private final double[] x;
  private final double[] previous;
  private final double[] y;
  private final double[] previousGradient;
  private final double[] work;

  /** The point before the proximal step, if the gap of that step is measured. */
  private final double[] unsmoothed;

  private final boolean measuresGap;
  private double scale;
  private double t;
  private int effort;
  private double objective;
  private double variation;
  private double previousGain;

  ProximalGradient(Fista solver, double[] x) {
    this.x = x;
    problem = solver.problem;
    term = solver.term;
    proximal = term.newProximal(problem);
    isExact = term.isExact(problem);
    mostEffort = solver.isPath() ? 20 : 50;
    norm = problem.operatorNorm() > 0 ? Require.squarable(problem.operatorNorm()) : 1;
    omega = 1 / (MARGIN * norm * norm);
    previous = new double[x.length];
    y = new double[x.length];
    measuresGap = !isExact && !solver.isPath() && problem.hasUniformBounds();
    unsmoothed = new double[measuresGap ? x.length : 0];
    gradient = new double[x.length];
    previousGradient = new double[x.length];
    data = new double[problem.dataSize()];
    r = new double[data.length];
    work = new double[data.length];
  }

  /** Takes new data, and starts from x. */
  void load(double[] b) {
    Vectors.copy(b, data);
    problem.weigh(data);
    proximal.reset();
    restart();
    double dataNorm = Vectors.norm(data);
    scale = dataNorm > 0 ? dataNorm : residualNorm;
    gain = 0;
    previousGain = 0;
    hasStalled = problem.freeNorm(x, gradient, y) == 0 && term.value(x) == 0;
    optimality = hasStalled ? 0 : 1;
  }

  /** Starts from x, without momentum. */
  void restart() {
    problem.project(x);
    measure();
    Vectors.copy(x, previous);
    Vectors.copy(gradient, previousGradient);
    t = 1;
    effort = 3;
    objective = Double.POSITIVE_INFINITY;
    descent = 0;
  }

  void advance(double alpha) {
    double next = Denoiser.nextWeight(t);
    double momentum = (t - 1) / next;
    Vectors.combine(1 + momentum, x, -momentum, previous, y);
    Vectors.axpby(1 + momentum, gradient, -momentum, previousGradient);
    double pull = Vectors.norm(previousGradient);
    Vectors.copy(x, previous);
    Vectors.combine(1, y, omega, previousGradient, x);
    boolean hasGap = alpha > 0 && measuresGap;
    if (hasGap) {
      Vectors.copy(x, unsmoothed);
    }
    proximal.apply(x, omega * alpha / 2, effort);
    Vectors.copy(gradient, previousGradient);
    measure();

    double gainAhead = gain + momentum * (gain - previousGain);
    previousGain = gain;
    gain = gainAhead + omega;

    Vectors.axpby(1, x, -1, y);
    double imbalance = Vectors.normalize(y) / omega;
    t = Vectors.dot(y, x) < Vectors.dot(y, previous) ? 1 : next;
    double rounding = 4 * Vectors.EPSILON * norm * (scale + norm * Vectors.norm(x));
    hasStalled = imbalance <= rounding;
    // With a penalty, the gradient does not vanish: it is balanced. A step that is lost in the
    // rounding of x proves nothing.
    double seen = Math.max(imbalance, rounding);
    double relative =
        alpha > 0 ? seen / pull : Math.min(residualNorm / scale, seen / norm / residualNorm);
    optimality = relative < 1 ? relative : 1;
    if (alpha > 0 && !isExact) {
      watchObjective(alpha);
    }
    if (hasGap) {
      watchGap(alpha);
    }
  }

  /**
   * An inexact proximal step that creeps looks like a fixed point. But the shift that an exact one
   * makes is a subgradient, and so accounts for all of the variation. The rest is a gap in the
   * objective, which counts against the optimality and raises the effort.
   */
  private void watchGap(double alpha) {
    double lowest =
        Double.POSITIVE_INFINITY; // From here, a lower bound's share of the shift drops out.
    for (double value : x) {
      lowest = Math.min(lowest, value);
    }
    double explained = 0;
    for (int i = 0; i < x.length; i++) {
      explained += (unsmoothed[i] - x[i]) / (omega * alpha / 2) * (x[i] - lowest);
    }
    double rounding = 16 * Vectors.EPSILON * Math.sqrt(x.length) * Vectors.norm(x);
    double unit = Math.max(scale, Double.MIN_NORMAL);
    double gap =
        GAP * alpha / unit * ((variation - explained - rounding) / unit) / (objective + 1e-20);
    if (gap > optimality) {
      optimality = Math.min(1, gap);
      hasStalled &= gap <= 1e-10;
      effort = Math.min(mostEffort, effort + 1);
    }
  }

  /**
   * Momentum piles up the errors of an inexact proximal step. So a rising objective restarts it and
   * raises the effort. On a path, the objective's recent fall also tells when to move on.
   */
  private void watchObjective(double alpha) {
    double unit = Math.max(scale, Double.MIN_NORMAL);
    variation = term.value(x);
    double penalty = alpha / unit * (variation / unit);
    double next = Math.pow(residualNorm / unit, 2) + penalty;
    if (next > objective) {
      t = 1;
      effort = Math.min(mostEffort, effort + 1 + effort / 2);
    }
    descent =
        0.7 * descent + 0.3 * (penalty > 0 ? Math.min(1, Math.abs(objective - next) / penalty) : 0);
    objective = next;
  }

  private void measure() {
    Vectors.copy(data, r);
    problem.system().applyThenAdjoint(x, -1, r, gradient, work);
    Vectors.scale(-1, gradient);
    residualNorm = Vectors.norm(r);
  }
}
