package io.wellposed.iterative;

import io.wellposed.Iteration;
import io.wellposed.Quantity;
import io.wellposed.StopReason;
import io.wellposed.internal.Require;
import io.wellposed.internal.kernel.Vectors;
import io.wellposed.internal.linalg.Denoiser;
import io.wellposed.internal.model.AlphaGrid;
import io.wellposed.internal.model.LeastSquares;
import java.util.Arrays;
import java.util.Objects;

/**
 * With the downhill gradient g = A'(b - A x) and the momentum m, a step is
 *
 * <pre>  y = x + m (x - previous x),   x &lt;- prox(y + omega g(y))</pre>
 *
 * g is linear, so g(y) follows from the last two g(x), and one pass over A is enough.
 */
final class FistaIteration extends Iteration {
  /** The norm's estimate may be low by a per cent. */
  private static final double MARGIN = 1.03;

  private static final double PATH_TOLERANCE = 1e-3;
  private static final int LAST_STEPS = 10_000;

  private final Fista solver;
  private final LeastSquares problem;
  private final Term.Proximal proximal;
  private final boolean isExact;
  private final double norm;
  private final double omega;
  private final double[] x;
  private final double[] previous;
  private final double[] y;
  private final double[] gradient;
  private final double[] previousGradient;
  private final double[] data;
  private final double[] r;
  private final double[] work;
  private AlphaGrid grid = new AlphaGrid(1, 1, 1, false);
  private double scale;
  private double t;
  private int effort;
  private double objective;
  private double descent;
  private double gain;
  private double previousGain;
  private double residualNorm;
  private double optimality;
  private boolean converged;

  FistaIteration(Fista solver, double[] x) {
    super(solver, x);
    this.solver = solver;
    this.x = x;
    problem = solver.problem;
    proximal = solver.term.newProximal(problem);
    isExact = solver.term.isExact(problem);
    norm = problem.operatorNorm() > 0 ? Require.squarable(problem.operatorNorm()) : 1;
    omega = 1 / (MARGIN * norm * norm);
    previous = new double[x.length];
    y = new double[x.length];
    gradient = new double[x.length];
    previousGradient = new double[x.length];
    data = new double[dataSize()];
    r = new double[data.length];
    work = new double[data.length];
  }

  @Override
  protected void begin(double[] b) {
    Vectors.copy(b, data);
    problem.weigh(data);
    problem.start(x);
    if (!solver.isPath()) {
      adjustStart(x);
    }
    problem.project(x);
    proximal.reset();
    measure();
    scale = dataNorm() > 0 ? dataNorm() : residualNorm;
    Vectors.copy(x, previous);
    Vectors.copy(gradient, previousGradient);
    forgetMomentum();
    gain = 0;
    previousGain = 0;
    converged = problem.freeNorm(x, gradient, y) == 0 && solver.term.value(x) == 0;
    optimality = converged ? 0 : 1;
    grid = Objects.requireNonNullElse(solver.range, grid);
    publish(0);
    if (converged) {
      end(StopReason.CONVERGED);
    }
  }

  @Override
  protected void step() {
    if (solver.isPath()) {
      if (index() == 1) {
        enterPath();
      }
      solve(grid.alpha(index()));
      return;
    }
    advance(solver.alpha.orElse(0));
    publish(1);
    if (converged) {
      end(StopReason.CONVERGED);
    }
  }

  private void enterPath() {
    Arrays.fill(x, solver.term.freeLevel(problem, data));
    problem.project(x);
    measure();
    double top = solver.term.largestAlpha(gradient) * Math.pow(10, -1.0 / Fista.PER_DECADE);
    top = top > 0 ? top : 1;
    grid =
        Objects.requireNonNullElse(
            solver.range, new AlphaGrid(top, 1e-8 * top, Fista.PER_DECADE, false));
  }

  private void solve(double alpha) {
    int steps = 0;
    forgetMomentum();
    do {
      advance(alpha);
      steps++;
    } while (!converged
        && (alpha > 0 ? !isGoodEnough(steps) : steps < LAST_STEPS)
        && Double.isFinite(residualNorm)
        && !isCutShort());
    gain = grid.largest() * grid.gain(alpha) / (norm * norm);
    publish(steps);
    if (grid.isLast(index()) && !isCutShort()) {
      end(alpha > 0 || converged ? grid.ending() : StopReason.LIMIT);
    }
  }

  private boolean isGoodEnough(int steps) {
    return isExact
        ? (optimality <= PATH_TOLERANCE || steps >= 1000)
        : (descent <= PATH_TOLERANCE || steps >= 100);
  }

  private void advance(double alpha) {
    double next = Denoiser.nextWeight(t);
    double momentum = (t - 1) / next;
    Vectors.combine(1 + momentum, x, -momentum, previous, y);
    Vectors.axpby(1 + momentum, gradient, -momentum, previousGradient);
    double pull = Vectors.norm(previousGradient);
    Vectors.copy(x, previous);
    Vectors.combine(1, y, omega, previousGradient, x);
    proximal.apply(x, omega * alpha / 2, effort);
    Vectors.copy(gradient, previousGradient);
    measure();

    double gainAhead = gain + momentum * (gain - previousGain);
    previousGain = gain;
    gain = gainAhead + omega;
    Vectors.axpby(1, x, -1, y);
    double imbalance = Vectors.normalize(y) / omega;
    t = Vectors.dot(y, x) < Vectors.dot(y, previous) ? 1 : next;
    converged = imbalance <= 4 * Vectors.EPSILON * norm * (scale + norm * Vectors.norm(x));
    // With a penalty, the gradient does not vanish: it is balanced.
    double relative =
        alpha > 0
            ? imbalance / pull
            : Math.min(residualNorm / scale, imbalance / norm / residualNorm);
    optimality = converged ? 0 : relative < 1 ? relative : 1;
    if (alpha > 0 && !isExact) {
      watchObjective(alpha);
    }
  }

  /**
   * Momentum piles up the errors of an inexact proximal step. So a rising objective restarts it and
   * raises the effort. On a path, the objective's recent fall also tells when to move on.
   */
  private void watchObjective(double alpha) {
    double unit = Math.max(scale, Double.MIN_NORMAL);
    double penalty = alpha / unit * (solver.term.value(x) / unit);
    double next = Math.pow(residualNorm / unit, 2) + penalty;
    if (next > objective) {
      t = 1;
      effort = Math.min(solver.isPath() ? 20 : 50, effort + 1 + effort / 2);
    }
    descent =
        0.7 * descent + 0.3 * (penalty > 0 ? Math.min(1, Math.abs(objective - next) / penalty) : 0);
    objective = next;
  }

  private void forgetMomentum() {
    t = 1;
    effort = 3;
    objective = Double.POSITIVE_INFINITY;
    descent = 0;
  }

  private void measure() {
    Vectors.copy(data, r);
    problem.system().applyThenAdjoint(x, -1, r, gradient, work);
    Vectors.scale(-1, gradient);
    residualNorm = Vectors.norm(r);
  }

  private void publish(int steps) {
    reportResidualNorm(residualNorm);
    if (solver.alpha.isPresent()) {
      report(Quantity.ALPHA, solver.alpha.getAsDouble());
    } else {
      report(Quantity.GAIN, gain);
    }
    if (!solver.isPath()) {
      report(Quantity.OPTIMALITY, optimality);
      return;
    }
    report(Quantity.ALPHA, grid.alpha(index()));
    report(Quantity.PENALTY_NORM, solver.term.value(x));
    report(Quantity.INNER_STEPS, steps);
    if (grid.isBoundary(index())) {
      markBoundary();
    }
  }

  @Override
  public void copyResidual(double[] into) {
    Vectors.combine(-1, r, 0, r, into);
  }
}
