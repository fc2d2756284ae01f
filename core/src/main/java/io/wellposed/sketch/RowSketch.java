package io.wellposed.sketch;

import io.wellposed.internal.Lazy;
import io.wellposed.internal.Scope;
import io.wellposed.internal.kernel.Vectors;
import io.wellposed.operator.LinearOperator;
import io.wellposed.operator.Matrix;
import io.wellposed.operator.SparseMatrix;
import java.io.Serial;
import java.io.Serializable;
import java.util.Arrays;

/**
 * A drawn {@link Sketch} that can be applied to any block of rows on its own, in any process. Its
 * entries are a function of the seed and their place, so it stores nothing.
 */
public final class RowSketch implements Serializable {
  /** An operator that can form its own sketch, such as one whose rows lie on a cluster. */
  public interface Source extends LinearOperator {
    /** The sum of {@link RowSketch#apply} over blocks that together are all rows. */
    double[][] sketch(RowSketch sketch);
  }

  @Serial private static final long serialVersionUID = 1;

  private final Sketch kind;
  private final int size;
  private final long seed;

  RowSketch(Sketch kind, int size, long seed) {
    this.kind = kind;
    this.size = size;
    this.seed = mix(seed);
  }

  /** The rows of the sketch. */
  public int size() {
    return size;
  }

  /** The share of the sketch that comes from a block of rows, which begins at the given one. */
  public double[][] apply(LinearOperator block, int firstRow) {
    if (isDense() || !(block instanceof Matrix matrix)) {
      return Sketches.multiply(columns(firstRow, block.rows()), block);
    }
    return Lazy.resumable(
        () -> {
          double[][] sum = new double[size][block.columns()];
          double[] row = new double[block.columns()];
          int[] done = {0};
          return () -> {
            while (done[0] < matrix.rows()) {
              addRow(matrix, done[0]++, firstRow, row, sum);
              Scope.spend(matrix instanceof SparseMatrix ? 500 : 16L * row.length);
            }
            return sum;
          };
        });
  }

  private void addRow(Matrix matrix, int k, int firstRow, double[] row, double[][] sum) {
    if (matrix instanceof SparseMatrix) {
      forEachEntry(firstRow + k, 1, (i, j, value) -> matrix.addRow(k, value, sum[i]));
    } else {
      Arrays.fill(row, 0);
      matrix.addRow(k, 1, row);
      forEachEntry(firstRow + k, 1, (i, j, value) -> Vectors.axpy(value, row, sum[i]));
    }
  }

  private boolean isDense() {
    return kind == Sketch.GAUSSIAN || kind == Sketch.SIGN;
  }

  /** So many columns of S, from the first on. */
  LinearOperator columns(int first, int count) {
    if (!isDense()) {
      SparseMatrix.Builder matrix = SparseMatrix.builder(size, count);
      forEachEntry(first, count, matrix::add);
      return matrix.build();
    }
    return new Dense(first, count);
  }

  private void forEachEntry(int first, int count, Matrix.EntryConsumer consumer) {
    int parts = Math.min(size, kind == Sketch.OSNAP ? 4 : 1);
    double value = 1 / Math.sqrt(parts);
    for (int j = 0; j < count; j++) {
      for (int part = 0; part < parts; part++) {
        int from = (int) ((long) size * part / parts);
        int to = (int) ((size * (part + 1L)) / parts);
        long bits = bits(part, first + j);
        consumer.accept(
            from + (int) (((bits >>> 32) * (to - from)) >>> 32),
            j,
            (bits & 1) == 0 ? value : -value);
      }
    }
  }

  private long bits(int row, int column) {
    return mix(seed + (((long) row << 32) + column) * 0x9e3779b97f4a7c15L);
  }

  /** Stafford's 13th mixing function, which turns a counter into random bits. */
  private static long mix(long z) {
    z = (z ^ (z >>> 30)) * 0xbf58476d1ce4e5b9L;
    z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
    return z ^ (z >>> 31);
  }

  /** Its rows are drawn again for each use. */
  final class Dense implements LinearOperator {
    private final int first;
    private final int count;

    private Dense(int first, int count) {
      this.first = first;
      this.count = count;
    }

    double[] row(int i) {
      double[] row = new double[count];
      for (int j = 0; j < count; j++) {
        long bits = bits(i, first + j);
        row[j] =
            kind == Sketch.SIGN
                ? (bits >> 63) | 1
                : Math.sqrt(-2 * Math.log(((bits >>> 32) + 0.5) * 0x1p-32))
                    * Math.cos(Math.PI * 0x1p-31 * (int) bits);
      }
      Vectors.scale(1 / Math.sqrt(size), row);
      return row;
    }

    @Override
    public int rows() {
      return size;
    }

    @Override
    public int columns() {
      return count;
    }

    @Override
    public void apply(double[] x, double[] y) {
      Arrays.setAll(y, i -> Vectors.dot(row(i), x));
    }

    @Override
    public void applyAdjoint(double[] y, double[] x) {
      Arrays.fill(x, 0);
      for (int i = 0; i < size; i++) {
        if (y[i] != 0) {
          Vectors.axpy(y[i], row(i), x);
        }
      }
    }
  }
}
