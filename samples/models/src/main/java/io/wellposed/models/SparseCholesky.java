package io.wellposed.models;

import io.wellposed.operator.OutOfDomainException;
import io.wellposed.operator.SparseMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.interfaces.linsol.LinearSolverSparse;
import org.ejml.sparse.FillReducing;
import org.ejml.sparse.csc.factory.LinearSolverFactory_DSCC;

/**
 * A factored symmetric positive definite matrix. EJML does not reorder it, so keep its band narrow.
 */
final class SparseCholesky {
  private final LinearSolverSparse<DMatrixSparseCSC, DMatrixRMaj> solver =
      LinearSolverFactory_DSCC.cholesky(FillReducing.NONE);

  SparseCholesky(SparseMatrix matrix) {
    int n = matrix.rows();
    DMatrixSparseCSC columns = new DMatrixSparseCSC(n, n, matrix.entryCount());
    // By symmetry, rows serve as columns.
    matrix.forEachEntry(
        (row, column, value) -> {
          columns.nz_rows[columns.nz_length] = column;
          columns.nz_values[columns.nz_length++] = value;
          columns.col_idx[row + 1] = columns.nz_length;
        });
    if (!solver.setA(columns)) {
      throw new OutOfDomainException("the model's matrix is not positive definite");
    }
  }

  synchronized double[] solve(double[] b) {
    DMatrixRMaj x = new DMatrixRMaj(b.length, 1);
    solver.solve(DMatrixRMaj.wrap(b.length, 1, b), x);
    return x.data;
  }
}
