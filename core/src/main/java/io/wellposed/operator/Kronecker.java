package io.wellposed.operator;

import io.wellposed.internal.Pool;
import io.wellposed.internal.Require;
import io.wellposed.internal.Structured;
import java.util.List;

/** A Kronecker product, applied as X -> A X B' to an array X that is flattened row by row. */
final class Kronecker extends CheckedOperator implements Structured<LinearOperator> {
  private final Pool<Sweep> forward;
  private final Pool<Sweep> adjoint;
  private final LinearOperator outer;
  private final LinearOperator inner;

  Kronecker(LinearOperator outer, LinearOperator inner) {
    super(size(outer.rows(), inner.rows()), size(outer.columns(), inner.columns()));
    this.outer = outer;
    this.inner = inner;
    forward = new Pool<>(() -> new Sweep(outer, inner));
    adjoint = new Pool<>(() -> new Sweep(new Transposed(outer), new Transposed(inner)));
  }

  private static int size(int one, int other) {
    return Require.arrayLength("a vector of the Kronecker product", (long) one * other);
  }

  @Override
  void forward(double[] x, double[] y) {
    forward.give(forward.take().run(x, y));
  }

  @Override
  void adjoint(double[] y, double[] x) {
    adjoint.give(adjoint.take().run(y, x));
  }

  @Override
  public List<LinearOperator> factors() {
    return List.of(outer, inner);
  }

  @Override
  public double norm() {
    return outer.norm() * inner.norm();
  }

  /** Applies one operator to each row, and then the other to each column. */
  private static final class Sweep {
    private final LinearOperator onColumns;
    private final LinearOperator onRows;
    private final double[] row;
    private final double[] newRow;
    private final double[][] columns;
    private final double[] newColumn;

    Sweep(LinearOperator onColumns, LinearOperator onRows) {
      this.onColumns = onColumns;
      this.onRows = onRows;
      row = new double[onRows.columns()];
      newRow = new double[onRows.rows()];
      columns = new double[onRows.rows()][onColumns.columns()];
      newColumn = new double[onColumns.rows()];
    }

    Sweep run(double[] in, double[] out) {
      for (int i = 0; i < onColumns.columns(); i++) {
        System.arraycopy(in, i * row.length, row, 0, row.length);
        onRows.apply(row, newRow);
        for (int j = 0; j < columns.length; j++) {
          columns[j][i] = newRow[j];
        }
      }
      for (int j = 0; j < columns.length; j++) {
        onColumns.apply(columns[j], newColumn);
        for (int i = 0; i < newColumn.length; i++) {
          out[i * columns.length + j] = newColumn[i];
        }
      }
      return this;
    }
  }
}
