package io.wellposed.jmh;

import dev.ludovic.netlib.blas.BLAS;
import dev.ludovic.netlib.blas.JavaBLAS;
import io.wellposed.operator.AdjointCheck;
import io.wellposed.operator.LinearOperator;
import io.wellposed.operator.Matrix;
import io.wellposed.operator.SparseMatrix;
import java.util.function.BiConsumer;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.dense.row.mult.MatrixVectorMult_DDRM;
import org.ejml.ops.DConvertMatrixStruct;
import org.ejml.sparse.csc.mult.MatrixVectorMult_DSCC;
import org.ojalgo.OjAlgoUtils;
import org.ojalgo.matrix.store.R064Store;

/**
 * Other libraries' products as operators. Our LSQR runs on them, so the step is the same and only
 * the products differ.
 */
final class Peers {
  private Peers() {}

  /** The rows of A are the columns of A', which is how BLAS sees the array. */
  static LinearOperator netlib(Matrix a) {
    BLAS blas = JavaBLAS.getInstance();
    if (!blas.getClass().getSimpleName().equals("VectorBLAS")) {
      throw new IllegalStateException("netlib chose " + blas);
    }
    double[] entries = rowMajor(a);
    int m = a.rows();
    int n = a.columns();
    return operator(
        a,
        (x, y) -> blas.dgemv("T", n, m, 1, entries, n, x, 1, 0, y, 1),
        (y, x) -> blas.dgemv("N", n, m, 1, entries, n, y, 1, 0, x, 1));
  }

  static LinearOperator ejml(Matrix a) {
    int m = a.rows();
    int n = a.columns();
    if (a instanceof SparseMatrix sparse) {
      DMatrixSparseTriplet entries = new DMatrixSparseTriplet(m, n, sparse.entryCount());
      a.forEachEntry(entries::addItem);
      DMatrixSparseCSC matrix = DConvertMatrixStruct.convert(entries, new DMatrixSparseCSC(m, n));
      return operator(
          a,
          (x, y) -> MatrixVectorMult_DSCC.mult(matrix, x, 0, y, 0),
          (y, x) -> MatrixVectorMult_DSCC.mult(y, 0, matrix, x, 0));
    }
    DMatrixRMaj matrix = DMatrixRMaj.wrap(m, n, rowMajor(a));
    return operator(
        a,
        (x, y) ->
            MatrixVectorMult_DDRM.mult(
                matrix, DMatrixRMaj.wrap(n, 1, x), DMatrixRMaj.wrap(m, 1, y)),
        (y, x) ->
            MatrixVectorMult_DDRM.multTransA_reorder(
                matrix, DMatrixRMaj.wrap(m, 1, y), DMatrixRMaj.wrap(n, 1, x)));
  }

  /** In ojAlgo's column-major store of A', the two products are x'A' and A'y. */
  static LinearOperator ojAlgo(Matrix a) {
    System.setProperty("shut.up.ojAlgo", "true");
    OjAlgoUtils.limitThreadsTo(1);
    R064Store transposed = R064Store.wrap(rowMajor(a), a.columns());
    return operator(
        a,
        (x, y) -> R064Store.wrap(y, 1).fillByMultiplying(R064Store.wrap(x, 1), transposed),
        (y, x) -> R064Store.wrap(x).fillByMultiplying(transposed, R064Store.wrap(y)));
  }

  static double[] rowMajor(Matrix a) {
    double[] entries = new double[Math.multiplyExact(a.rows(), a.columns())];
    a.forEachEntry((i, j, value) -> entries[i * a.columns() + j] = value);
    return entries;
  }

  /** Makes sure that the peer computes what we do. */
  private static LinearOperator operator(
      Matrix a, BiConsumer<double[], double[]> forward, BiConsumer<double[], double[]> adjoint) {
    AdjointCheck.verify(LinearOperator.of(a.rows(), a.columns(), forward, a::applyAdjoint));
    AdjointCheck.verify(LinearOperator.of(a.rows(), a.columns(), a::apply, adjoint));
    return LinearOperator.of(a.rows(), a.columns(), forward, adjoint);
  }
}
