package io.wellposed.penalized;

import static io.wellposed.internal.kernel.Vectors.axpy;
import static io.wellposed.internal.kernel.Vectors.distance;
import static io.wellposed.internal.kernel.Vectors.norm;

import io.wellposed.Bounds;
import io.wellposed.Iteration;
import io.wellposed.Quantity;
import io.wellposed.StopReason;
import io.wellposed.internal.kernel.Vectors;
import io.wellposed.internal.model.Confirmation;
import io.wellposed.internal.model.LeastSquares;
import io.wellposed.internal.model.Reduction;
import io.wellposed.internal.model.TikhonovCurve;
import io.wellposed.operator.DenseMatrix;
import io.wellposed.operator.LinearOperator;
import java.util.Arrays;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * With T = A'A + alpha I, a step solves {@code (a I + T) z' = (a I - T) |z| + A'b}. That is
 * diagonal in the right singular vectors V, of A or of its Krylov projection. Beyond their span,
 * the full form multiplies |z| by a constant, and the reduced form drops it.
 */
final class ModulusIteration extends Iteration {
  /** Above this change, x is not worth the products of a check. */
  private static final double SETTLING = 1e-3;

  private final Modulus solver;
  private final double[] x;
  private final double[] z;
  private final double[] modulus;
  private final double[] residual;
  private double[] data = {};
  private LinearOperator basis = DenseMatrix.of(1, 1, (i, j) -> 0);
  private double[] factors = {};
  private double[] offsets = {};
  private double[] y = {};
  private double beyond;
  private boolean outOfReach;

  /** The problem that the full form solves. The change of z may overlook some of its columns. */
  private @Nullable LeastSquares posed;

  ModulusIteration(Modulus solver, double[] x) {
    super(solver, x);
    this.solver = solver;
    this.x = x;
    z = new double[x.length];
    modulus = new double[x.length];
    residual = new double[dataSize()];
  }

  @Override
  protected void begin(double[] b) {
    data = b;
    Arrays.fill(x, 0);
    reportResidualNorm(dataNorm());
    Reduction reduction =
        solver.dimension == 0
            ? Reduction.of(solver.spectrum.get(), b)
            : Reduction.of(solver.problem.operator(), b, solver.dimension, this::isCutShort);
    basis = reduction.right();
    TikhonovCurve curve = reduction.curve();
    boolean nothingToFit = norm(curve.data) == 0;
    report(Quantity.OPTIMALITY, nothingToFit ? 0 : 1);
    if (nothingToFit) {
      report(Quantity.ALPHA, 0);
      end(StopReason.CONVERGED);
      return;
    }
    OptionalDouble chosen =
        solver.choice instanceof Modulus.Choice.Discrepancy given
            ? curve.alphaFor(given.tau() * noiseNorm(given.noise()))
            : OptionalDouble.of(((Modulus.Choice.Fixed) solver.choice).alpha());
    outOfReach = chosen.isEmpty();
    double alpha =
        outOfReach
            ? curve.alphaFor(1.1 * curve.residualNorm(1e-8 * curve.largestAlpha())).orElseThrow()
            : chosen.getAsDouble();
    report(Quantity.ALPHA, alpha);
    prepare(curve, alpha);
    posed =
        solver.dimension == 0
            ? solver.problem.withAlpha(alpha).withProjection(Bounds.nonnegative())
            : null;
  }

  private void prepare(TikhonovCurve curve, double alpha) {
    double a = Math.sqrt(alpha) * Math.sqrt(curve.largestAlpha() + alpha);
    beyond = solver.dimension == 0 ? (a - alpha) / (a + alpha) : 0;
    factors = new double[basis.rows()];
    offsets = new double[basis.rows()];
    for (int i = 0; i < curve.values.length; i++) {
      double t = curve.values[i] * curve.values[i] + alpha;
      factors[i] = (a - t) / (a + t) - beyond;
      offsets[i] = curve.values[i] / (a + t) * curve.data[i];
    }
    y = Arrays.copyOf(curve.solution(alpha), basis.rows());
    Arrays.fill(z, 0);
    if (solver.dimension > 0 || outOfReach) {
      // The start is the unconstrained solution, clipped. Where x is positive, z is half of it.
      basis.applyAdjoint(y, z);
      Arrays.setAll(z, i -> Math.max(0, z[i]) / (solver.asPublished ? 1 : 2));
    }
    if (solver.dimension > 0 && !outOfReach) {
      basis.apply(z, y);
      basis.applyAdjoint(y, z);
    }
  }

  @Override
  protected void step() {
    double change = outOfReach ? 1 : iterate();
    Vectors.copy(z, x);
    if (solver.asPublished) {
      analyzeModulus();
      basis.applyAdjoint(y, x);
    }
    for (int i = 0; i < x.length; i++) {
      x[i] += Math.abs(x[i]);
    }
    solver.problem.residual(x, data, residual);
    reportResidualNorm(norm(residual));
    double optimality =
        posed == null || change > SETTLING || !posed.columns().areUnlike
            ? change
            : Math.max(change, posed.optimality(x, data).orElseThrow());
    report(Quantity.OPTIMALITY, optimality);
    if (outOfReach) {
      end(StopReason.NOISE_LEVEL_OUT_OF_REACH);
    } else if (change <= 1e-14 && optimality <= Modulus.TOLERANCE) {
      end(StopReason.CONVERGED);
    } else if (change <= 1e-14) {
      end(StopReason.UNCONFIRMED, Confirmation.DOUBT);
    }
  }

  /** Returns the relative change of z. */
  private double iterate() {
    Vectors.copy(z, x);
    analyzeModulus();
    Vectors.multiply(factors, y, y);
    axpy(1, offsets, y);
    basis.applyAdjoint(y, z);
    axpy(beyond, modulus, z);
    double distance = distance(z, x);
    return distance == 0 ? 0 : distance / Math.max(norm(z), distance);
  }

  private void analyzeModulus() {
    for (int i = 0; i < z.length; i++) {
      modulus[i] = Math.abs(z[i]);
    }
    basis.apply(modulus, y);
  }
}
