package io.wellposed.iterative;

import static io.wellposed.internal.kernel.Vectors.EPSILON;
import static io.wellposed.internal.kernel.Vectors.norm;

import io.wellposed.Iteration;
import io.wellposed.Quantity;
import io.wellposed.Solver;
import io.wellposed.StopReason;
import io.wellposed.internal.Require;
import io.wellposed.internal.batch.Foresight;
import io.wellposed.internal.kernel.Vectors;
import io.wellposed.internal.linalg.GolubKahan;
import io.wellposed.internal.model.Confirmation;
import io.wellposed.internal.model.LeastSquares;
import io.wellposed.internal.model.Scout;
import io.wellposed.internal.model.Scouting;
import io.wellposed.internal.model.SingularBasis;
import io.wellposed.internal.picard.Advice;
import io.wellposed.operator.LinearOperator;
import io.wellposed.operator.LinearOperators;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * What the least-squares iterations share: the start, the reports and the test for convergence.
 * Here A and b are those of the whole system, penalty and preconditioner included.
 */
abstract class LeastSquaresIteration extends Iteration implements Advice.Source, Foresight.Source {
  /** What a method can do when its claim to have converged is not confirmed. */
  enum Cure {
    NONE,
    /** Start again from the true residual. */
    RESTART,
    /** The same, on columns of equal size where that keeps the solution. */
    RESCALE
  }

  private static final int MOST_RESTARTS = 3;

  /** The one that is iterated on, which in a {@link SingularBasis} is diagonal. */
  final LeastSquares problem;

  private final LeastSquares original;
  private final SingularBasis.@Nullable Entrance entrance;

  /** It changes if the columns are rescaled. */
  LinearOperator operator;

  final double[] x;
  final double[] rightHandSide;

  /** The residual b - A x. */
  final double[] r;

  /** The downhill gradient A'r. */
  final double[] gradient;

  double gain;

  /** The norm of r as last published. */
  double systemResidual;

  /** A gradient this small, relative to |A| |r|, is rounding error. */
  private final double gradientFloor;

  private final double[] work;
  private final double[] scratch;
  private double dataScale;
  private double normBound;
  private final Cure cure;
  private final LinearOperator unscaled;
  private final Lookahead lookahead;
  private @Nullable LinearOperator scaled;
  private @Nullable Confirmation confirmation;
  private final Scouting scouting;
  private double[] data = {};
  private int restarts;
  private boolean looksSolved;

  LeastSquaresIteration(Solver solver, LeastSquares problem, Cure cure) {
    this(solver, problem, solver.model() instanceof SingularBasis basis ? basis : null, cure);
  }

  private LeastSquaresIteration(
      Solver solver, LeastSquares problem, @Nullable SingularBasis basis, Cure cure) {
    this(
        solver,
        problem,
        basis,
        cure,
        new double[(basis == null ? problem : basis.diagonal()).unknowns()]);
  }

  private LeastSquaresIteration(
      Solver solver, LeastSquares original, @Nullable SingularBasis basis, Cure cure, double[] x) {
    super(solver, x);
    this.original = original;
    problem = basis == null ? original : basis.diagonal();
    entrance = basis == null ? null : basis.new Entrance();
    Require.that(
        !problem.hasPenalty() || problem.alpha().isPresent(),
        "a penalty has no effect without an alpha; fix one, or let a path choose it");
    this.x = x;
    this.cure = cure;
    unscaled = problem.preconditioned(problem.system());
    operator = unscaled;
    lookahead =
        new Lookahead(this, original.operator(), entrance == null ? null : entrance.analysis);
    scouting = new Scouting(original);
    rightHandSide = new double[operator.rows()];
    r = new double[operator.rows()];
    work = new double[operator.rows()];
    gradient = new double[operator.columns()];
    scratch = new double[x.length];
    gradientFloor = EPSILON * (8 + 2 * Math.sqrt(x.length));
  }

  /**
   * Prepares the recurrence. For the moment, r is a unit vector and the gradient is to match; both
   * are scaled back afterwards.
   */
  abstract void prepare(double residualNorm);

  /** Whether the iterates are LSQR's, which the automatic rule reads as they come. */
  boolean isRead() {
    return false;
  }

  @Override
  public final boolean adviceIsCostly() {
    return !isRead();
  }

  /** By default any other method is no filter, and stops at the noise level. */
  Advice advise(Scout from, double[] b) {
    return isRead() ? from.byItself(b) : from.residual(b);
  }

  @Override
  public final @Nullable Advice advice() {
    if (problem.alpha().orElse(0) > 0) {
      return null;
    }
    return advise(scouting.scout(), data);
  }

  @Override
  protected final void begin(double[] b) {
    data = b;
    double[] prior = entrance == null ? scratch : entrance.prior;
    double[] start = entrance == null ? x : entrance.start;
    original.copyPrior(prior);
    adjustPrior(prior);
    original.start(start);
    adjustStart(start);
    original.project(start);
    problem.rightHandSide(
        entrance == null ? b : entrance.enter(b, x, scratch, offset()), scratch, rightHandSide);
    operator = unscaled;
    restarts = 0;
    gain = 0;
    double slope = startAtX();
    if (problem.alpha().isPresent()) {
      report(Quantity.ALPHA, problem.alpha().getAsDouble());
    }
    publishExact(freeGradientNorm(), slope);
  }

  /**
   * Starts the recurrence from the true residual of x, and returns the norm of A'r over that of r.
   */
  private double startAtX() {
    normBound = 0;
    double startNorm = norm(x);
    if (startNorm == 0) {
      Arrays.fill(r, 0);
    } else {
      problem.system().apply(x, r);
      normBound = problem.preconditioner() == null ? norm(r) / startNorm : 0;
    }
    Vectors.axpby(1, rightHandSide, -1, r);
    double residualNorm = Vectors.normalize(r);
    if (restarts == 0) {
      double size = norm(rightHandSide);
      dataScale = size > 0 ? size : residualNorm;
    }
    lookahead.applyAdjoint(r, gradient);
    double slope = norm(gradient);
    if (restarts == 0) {
      requireRange(residualNorm, slope);
    }
    prepare(residualNorm);
    Vectors.scale(residualNorm, r);
    Vectors.scale(residualNorm, gradient);
    return slope;
  }

  /**
   * Ends the run as converged if that can be confirmed. Otherwise it goes on, if there is a cure.
   */
  final void claim() {
    if (confirmation == null) {
      confirmation = new Confirmation(problem);
    }
    if (confirmation.holds(x, rightHandSide)) {
      end(StopReason.CONVERGED);
      return;
    }
    if (cure == Cure.NONE || ++restarts > MOST_RESTARTS) {
      end(StopReason.UNCONFIRMED, Confirmation.DOUBT);
      return;
    }
    if (cure == Cure.RESCALE
        && problem.preconditioner() == null
        && problem.columns().areUnlike
        && problem.hasOneSolution()) {
      if (scaled == null) {
        scaled =
            LinearOperators.product(unscaled, LinearOperators.diagonal(problem.columns().lifts));
      }
      operator = scaled;
    }
    startAtX();
    if (freeGradientNorm() == 0) {
      end(StopReason.UNCONFIRMED, Confirmation.DOUBT);
    }
  }

  /** A method may form anything from b/A to A'A A'b, and underflow would pass for convergence. */
  private static void requireRange(double residualNorm, double slope) {
    double cubed = residualNorm * slope * slope * slope;
    double quotient = residualNorm / slope;
    if (slope > 0
        && Double.isFinite(slope)
        && (Math.min(cubed, quotient) < 1e-295 || Math.max(cubed, quotient) > 1e295)) {
      throw new IllegalArgumentException(
          "data of norm "
              + residualNorm
              + " and an operator of norm near "
              + slope
              + " together leave the range of a double; rescale one of them");
    }
  }

  final GolubKahan newBasis() {
    return lookahead.newProcess();
  }

  /** Moves x along a direction of the preconditioned problem. */
  final void move(double length, double[] direction) {
    LinearOperator preconditioner = problem.preconditioner();
    if (preconditioner != null) {
      preconditioner.apply(direction, scratch);
      Vectors.axpy(length, scratch, x);
    } else if (operator == scaled) {
      Vectors.multiply(problem.columns().lifts, direction, scratch);
      Vectors.axpy(length, scratch, x);
    } else {
      Vectors.axpy(length, direction, x);
    }
  }

  /** The norm of as much of the gradient as the constraints let x follow. */
  final double freeGradientNorm() {
    return problem.freeNorm(x, gradient, scratch);
  }

  /** Recomputes r and the gradient from x, in one pass over A. */
  final void residualAndGradient() {
    Vectors.copy(rightHandSide, r);
    operator.applyThenAdjoint(x, -1, r, gradient, work);
    Vectors.scale(-1, r);
    Vectors.scale(-1, gradient);
  }

  /**
   * Reports an iterate whose r comes from a recurrence.
   *
   * @param operatorNorm any lower bound on |A|
   */
  final void publish(double gradientNorm, double operatorNorm) {
    reportFit(measure(gradientNorm, operatorNorm), false);
    if (looksSolved) {
      claim();
    }
  }

  /** The same for a method that knows better than the gradient whether it has converged. */
  final void publish(double gradientNorm, double operatorNorm, boolean isSolved) {
    reportResidualEstimate(measure(gradientNorm, operatorNorm));
    if (isSolved || gradientNorm == 0) {
      claim();
    }
  }

  /** Reports an iterate whose r was computed from x, with the rounding error that this brings. */
  final void publishExact(double gradientNorm, double operatorNorm) {
    reportFit(measure(gradientNorm, operatorNorm), true);
    // With a preconditioner, the norm is in other units than x; then |A x| is bounded by |b| + |r|.
    double fitted =
        problem.preconditioner() == null ? normBound * norm(x) : dataScale + systemResidual;
    if (looksSolved || gradientNorm <= 4 * EPSILON * normBound * (dataScale + fitted)) {
      claim();
    }
  }

  private void reportFit(double norm, boolean isFromX) {
    double exact = entrance != null ? entrance.residualNorm(x) : isFromX ? norm : Double.NaN;
    if (Double.isNaN(exact)) {
      reportResidualEstimate(norm);
    } else {
      reportResidualNorm(exact);
    }
  }

  /** Ends the run as diverged if r has outgrown a bound by more than rounding explains. */
  final void endIfResidualExceeds(double bound) {
    if (systemResidual > bound * (1 + 1e-9) + 1e-12 * dataScale) {
      end(StopReason.DIVERGED);
    }
  }

  /** Returns the norm of the data's part of r. */
  private double measure(double gradientNorm, double operatorNorm) {
    systemResidual = norm(r);
    boolean solved = gradientNorm == 0 || systemResidual == 0;
    double slope = solved ? 0 : gradientNorm / systemResidual;
    normBound = Math.max(normBound, Math.max(operatorNorm, slope));
    double angle = solved ? 0 : slope / normBound;
    report(Quantity.GAIN, gain);
    if (has(Quantity.DEGREES_OF_FREEDOM)) {
      report(Quantity.DEGREES_OF_FREEDOM, index());
    }
    report(Quantity.NORMAL_RESIDUAL, gradientNorm);
    report(Quantity.OPTIMALITY, solved ? 0 : Math.min(systemResidual / dataScale, angle));
    looksSolved = angle <= gradientFloor || systemResidual <= 4 * EPSILON * dataScale;
    if (r.length == problem.dataSize() && problem.rowScaling().isNone()) {
      return systemResidual;
    }
    copyTracked(work);
    return norm(work, problem.dataSize());
  }

  @Override
  public final void copyResidual(double[] into) {
    if (entrance == null) {
      copyTracked(into);
    } else {
      super.copyResidual(into);
    }
  }

  private void copyTracked(double[] into) {
    System.arraycopy(r, 0, into, 0, problem.dataSize());
    problem.rowScaling().undo(into);
  }

  @Override
  public final Foresight foresight() {
    return lookahead;
  }
}
