package io.wellposed.internal.model;

import io.wellposed.internal.Lazy;
import io.wellposed.internal.Pool;
import io.wellposed.internal.kernel.Block;
import io.wellposed.internal.kernel.Combination;
import io.wellposed.internal.kernel.Fours;
import io.wellposed.internal.kernel.PackedMatrix;
import io.wellposed.operator.DenseMatrix;
import io.wellposed.operator.LinearOperator;

/**
 * A large factor of a decomposition, whose adjoint is the product that each right-hand side needs.
 * For many of them that is a tiled product, on a packed copy that is made on first use.
 */
final class RowTable implements LinearOperator {
  /** On shorter rows, a {@link DenseMatrix} is faster for one vector. */
  static final int SHORTEST = 200;

  final double[][] rows;
  private final Lazy<PackedMatrix> packed;
  private final Pool<double[]> scratch = new Pool<>(() -> new double[columns()]);
  private final Pool<Fours> fours = new Pool<>(Fours::new);

  /** Takes the arrays over. */
  RowTable(double[][] rows) {
    this.rows = rows;
    packed = new Lazy<>(() -> PackedMatrix.of(Block.of(rows).transposed()));
  }

  @Override
  public int rows() {
    return rows.length;
  }

  @Override
  public int columns() {
    return rows[0].length;
  }

  @Override
  public void apply(double[] x, double[] y) {
    Fours kernel = fours.take();
    kernel.dots(rows, 0, rows.length, x, 0, columns(), y);
    fours.give(kernel);
  }

  @Override
  public void applyAdjoint(double[] y, double[] x) {
    double[] room = scratch.take();
    Combination.form(y, rows, x, room);
    scratch.give(room);
  }

  @Override
  public int batchSize() {
    return 24;
  }

  @Override
  public void applyAdjointAll(double[][] y, double[][] x) {
    if (y.length < 3) {
      LinearOperator.super.applyAdjointAll(y, x);
    } else {
      packed.get().apply(y, x, y.length);
    }
  }
}
