package io.wellposed.internal.linalg;

import io.wellposed.internal.Lazy;
import io.wellposed.internal.kernel.Vectors;
import java.util.stream.Stream;
import org.ojalgo.matrix.decomposition.QR;
import org.ojalgo.matrix.store.RawStore;

/** A thin Householder factorisation Q R of a matrix with at least as many rows as columns. */
public final class Qr {
  public final Triangle r;

  private final int height;
  private final Lazy<double[][]> columns;

  /** Decomposes the matrix with the given rows, and destroys them. */
  public Qr(double[][] rows) {
    double unit = Tables.normalize(rows);
    int width = rows[0].length;
    RawStore matrix = RawStore.wrap(rows);
    QR<Double> factors = QR.R064.make(matrix);
    factors.decompose(matrix);
    height = rows.length;
    r = new Triangle(factors.getR(), width, unit);
    columns = new Lazy<>(() -> Tables.columns(factors.getQ(), width));
  }

  /** Whether the columns depend on each other, up to rounding error. */
  public boolean isSingular() {
    return r.spread() <= 8 * Vectors.EPSILON * Math.sqrt(height);
  }

  /** The columns of Q, which must not be changed. */
  public double[][] q() {
    return columns.get();
  }

  /** Q'b, where missing entries of b count as zeros. */
  public double[] analyze(double[] b) {
    return Stream.of(q()).mapToDouble(column -> Vectors.dot(b, column)).toArray();
  }

  /** Q c. */
  public double[] synthesize(double[] coefficients) {
    double[] sum = new double[height];
    for (int j = 0; j < coefficients.length; j++) {
      Vectors.axpy(coefficients[j], q()[j], sum);
    }
    return sum;
  }

  /** The least-squares solution. */
  public double[] solve(double[] b) {
    return r.solve(analyze(b));
  }
}
