package io.wellposed.iterative;

import static io.wellposed.internal.kernel.Vectors.EPSILON;
import static io.wellposed.internal.kernel.Vectors.axpy;
import static io.wellposed.internal.kernel.Vectors.copy;
import static io.wellposed.internal.kernel.Vectors.dot;
import static io.wellposed.internal.kernel.Vectors.hypot;
import static io.wellposed.internal.kernel.Vectors.norm;
import static io.wellposed.internal.kernel.Vectors.normalize;

import io.wellposed.Iteration;
import io.wellposed.Quantity;
import io.wellposed.StopReason;
import io.wellposed.internal.linalg.OrthonormalSet;
import io.wellposed.internal.model.Confirmation;
import io.wellposed.internal.model.Scouting;
import io.wellposed.internal.picard.Advice;
import io.wellposed.operator.LinearOperator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Arnoldi's process A V = V' H, with rotations (c, s) that turn H into a triangle R. The cycle's
 * first residual is split into its coefficients g in the basis, rotated likewise, and the part
 * outside it, which is not zero only in the range-restricted form.
 */
final class GmresIteration extends Iteration implements Advice.Source {
  private final Scouting scouting;
  private final Gmres solver;
  private final LinearOperator operator;
  private final OrthonormalSet basis;
  private final List<double[]> triangle = new ArrayList<>();
  private final double[] x;
  private final double[] origin;
  private final double[] outside;
  private final double[] w;
  private final double[] c;
  private final double[] s;
  private final double[] g;
  private final double[] y;
  private double[] data = {};
  private double dataScale;
  private double scale;
  private double gain;
  private @Nullable Confirmation confirmation;

  GmresIteration(Gmres solver, double[] x) {
    super(solver, x);
    this.solver = solver;
    this.x = x;
    scouting = new Scouting(solver.problem);
    operator = solver.problem.preconditioned(solver.problem.operator());
    basis = new OrthonormalSet(x.length);
    origin = new double[x.length];
    outside = new double[x.length];
    w = new double[x.length];
    c = new double[Math.min(solver.cycleLength, x.length)];
    s = new double[c.length];
    y = new double[c.length];
    g = new double[c.length + 1];
  }

  @Override
  protected void begin(double[] b) {
    data = b;
    gain = 0;
    scale = 0;
    solver.problem.start(x);
    adjustStart(x);
    double residualNorm = startCycle();
    dataScale = dataNorm() > 0 ? dataNorm() : residualNorm;
    publish(residualNorm);
  }

  /** Returns the norm of the true residual. */
  private double startCycle() {
    copy(x, origin);
    solver.problem.residual(x, data, outside);
    double residualNorm = norm(outside);
    copy(outside, w);
    normalize(w);
    if (solver.rangeRestricted) {
      operator.apply(w, x);
      copy(x, w);
      copy(origin, x);
      normalize(w);
    }
    basis.clear();
    extendBasis();
    return residualNorm;
  }

  private void extendBasis() {
    g[basis.size()] = dot(w, outside);
    axpy(-g[basis.size()], w, outside);
    basis.add(1, w);
  }

  @Override
  protected void step() {
    if (basis.size() > c.length) {
      startCycle();
    }
    int k = basis.size() - 1;
    if (k == triangle.size()) {
      triangle.add(new double[k + 1]);
    }
    double[] h = triangle.get(k);
    Arrays.fill(h, 0);
    operator.apply(basis.get(k), w);
    scale = Math.max(scale, norm(w));
    basis.orthogonalize(w, h);
    double below = normalize(w);
    boolean exhausted = below <= 4 * EPSILON * scale;
    if (exhausted) {
      below = 0;
      Arrays.fill(w, 0);
    }
    extendBasis();

    for (int i = 0; i < k; i++) {
      rotate(h, i);
    }
    double diagonal = hypot(h[k], below);
    if (diagonal <= 4 * EPSILON * scale) {
      publish(hypot(g[k], norm(outside))); // A singular breakdown, after which x cannot improve.
    } else {
      c[k] = h[k] / diagonal;
      s[k] = below / diagonal;
      h[k] = diagonal;
      rotate(g, k);
      update(k);
      publish(hypot(g[k + 1], norm(outside)));
    }
    if (exhausted && ending().isEmpty()) {
      claim();
    }
  }

  @Override
  public @Nullable Advice advice() {

    return scouting.scout().residual(data);
  }

  private void claim() {
    if (confirmation == null) {
      confirmation = new Confirmation(solver.problem);
    }
    // On a singular operator x can blow up, and its size would then excuse any misfit as rounding.
    if (confirmation.roundingError(x) <= 1e-5 * dataScale && confirmation.holds(x, data)) {
      end(StopReason.CONVERGED);
    } else {
      end(StopReason.UNCONFIRMED, Confirmation.DOUBT);
    }
  }

  private void rotate(double[] v, int i) {
    double upper = c[i] * v[i] + s[i] * v[i + 1];
    v[i + 1] = c[i] * v[i + 1] - s[i] * v[i];
    v[i] = upper;
  }

  /** The new column of R's inverse adds to the gain; R y = g gives x. */
  private void update(int k) {
    Arrays.fill(y, 0);
    y[k] = 1;
    backSubstitute(k);
    gain += Math.pow(norm(y), 2);
    System.arraycopy(g, 0, y, 0, k + 1);
    backSubstitute(k);
    Arrays.fill(w, 0);
    basis.addCombination(y, k + 1, w);
    LinearOperator preconditioner = solver.problem.preconditioner();
    if (preconditioner == null) {
      copy(w, x);
    } else {
      preconditioner.apply(w, x);
    }
    axpy(1, origin, x);
  }

  private void backSubstitute(int last) {
    for (int j = last; j >= 0; j--) {
      double[] column = triangle.get(j);
      y[j] /= column[j];
      for (int i = 0; i < j; i++) {
        y[i] -= column[i] * y[j];
      }
    }
  }

  private void publish(double residualNorm) {
    reportResidualEstimate(residualNorm);
    report(Quantity.GAIN, gain);
    report(Quantity.DEGREES_OF_FREEDOM, index());
    report(Quantity.OPTIMALITY, residualNorm == 0 ? 0 : residualNorm / dataScale);
    if (residualNorm <= 8 * EPSILON * dataScale) {
      claim();
    }
  }
}
