package io.wellposed.internal.model;

import io.wellposed.internal.kernel.Vectors;
import io.wellposed.internal.linalg.GolubKahan;
import io.wellposed.internal.linalg.LsqrRecurrence;
import io.wellposed.internal.linalg.Svd;
import io.wellposed.operator.LinearOperator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A least-squares problem projected on a growing, fully reorthogonalised Krylov space. */
public final class KrylovProjection {
  private static final double BREAKDOWN = 1e-14;

  private final LinearOperator operator;
  private final int mostDimensions;
  private final GolubKahan process;

  /** LSQR on the same process, for data of norm 1. */
  private final LsqrRecurrence lsqr;

  private final List<double[]> columns = new ArrayList<>();
  private double dataNorm;

  private double[][] rotation = {};

  /** For an operator of which so many rows count. */
  public KrylovProjection(LinearOperator operator, int rows) {
    mostDimensions = Math.min(rows, operator.columns());
    this.operator = operator;
    process = new GolubKahan(operator.rows(), operator.columns(), operator::applyThenAdjoint, true);
    lsqr = new LsqrRecurrence(process);
  }

  /** Starts with an empty space, and destroys the data. */
  public void start(double[] data) {
    dataNorm = Vectors.normalize(data);
    lsqr.start(data, operator.applyAdjoint(data), 1);
    columns.clear();
    requireFinite();
  }

  public int dimension() {
    return columns.size();
  }

  public boolean isExhausted() {
    return process.alpha <= BREAKDOWN * process.scale
        || (dimension() > 0 && process.beta <= BREAKDOWN * process.scale)
        || dimension() == mostDimensions;
  }

  /** Whether the space holds the least-squares solution, up to rounding error. */
  public boolean solvesLeastSquares() {
    return lsqr.phiBar <= BREAKDOWN || lsqr.isOrthogonal(BREAKDOWN);
  }

  public void extend() {
    double diagonal = process.alpha;
    lsqr.step();
    columns.add(new double[] {diagonal, process.beta});
    requireFinite();
  }

  private void requireFinite() {
    if (!Double.isFinite(process.alpha + process.beta)) {
      throw new ArithmeticException(
          "the operator returned NaN or infinity at step " + dimension() + " of the projection");
    }
  }

  /** The small problem. A column of zeros makes the SVD yield the direction outside its range. */
  public TikhonovCurve decompose() {
    int k = dimension();
    double[][] bidiagonal = new double[k + 1][k + 1];
    for (int j = 0; j < k; j++) {
      bidiagonal[j][j] = columns.get(j)[0];
      bidiagonal[j + 1][j] = columns.get(j)[1];
    }
    Svd svd = Svd.of(bidiagonal);
    int rank = Math.min(k, svd.rank());
    double[] data = new double[k + 1];
    Arrays.setAll(data, i -> dataNorm * svd.left[i][0]);
    rotation = svd.right;
    return new TikhonovCurve(
        Arrays.copyOf(svd.values, rank),
        Arrays.copyOf(data, rank),
        Vectors.norm(Arrays.copyOfRange(data, rank, k + 1)));
  }

  /** Adds to x the vector with the given coefficients in the latest decomposition. */
  public void addTo(double[] x, double[] coefficients) {
    double[] inBasis = new double[rotation.length];
    for (int i = 0; i < coefficients.length; i++) {
      Vectors.axpy(coefficients[i], rotation[i], inBasis);
    }
    process.right.addCombination(inBasis, dimension(), x);
  }
}
