package io.wellposed.internal.kernel;

import io.wellposed.internal.Lazy;
import io.wellposed.internal.Scope;
import java.util.Arrays;

/**
 * A copy of a matrix M, laid out for products with many vectors at once. Immutable. For products
 * with M', pack the {@linkplain Block#transposed() transpose} too.
 */
public final class PackedMatrix {
  /** M', since vectors are the rows of the left factor. */
  private final Panels transpose;

  private PackedMatrix(Panels transpose) {
    this.transpose = transpose;
  }

  /** Packs a matrix. This is a {@linkplain Lazy#stage stage}. */
  public static PackedMatrix of(Block matrix) {
    Block b = matrix.transposed();
    int across = MatrixProduct.pieces(b.width, Factor.BREADTH);
    int strip = TileKernels.ACTIVE.width();
    double[][] panels =
        Lazy.tabulate(
            across * MatrixProduct.pieces(b.height, Factor.DEPTH),
            8L * Factor.DEPTH * Factor.BREADTH,
            p -> {
              int row = p / across * Factor.DEPTH;
              int column = p % across * Factor.BREADTH;
              int depth = Math.min(Factor.DEPTH, b.height - row);
              int count = Math.min(Factor.BREADTH, b.width - column);
              double[] room = new double[depth * DenseBlock.roundUp(count, strip)];
              return b.panel(row, depth, column, count, strip, room);
            });
    return new PackedMatrix(new Panels(b, panels, across));
  }

  /**
   * Sets {@code y[k] <- M x[k]} for k below the count. The arrays may be longer than M needs. No
   * y[k] depends on the other vectors, on its place among them, or on the number of threads.
   *
   * <p>It may be {@linkplain Scope given up}, which leaves junk in y.
   */
  public void apply(double[][] x, double[][] y, int count) {
    for (int k = 0; k < count; k++) {
      Arrays.fill(y[k], 0, transpose.width, 0);
    }
    Block in = Block.of(x, 0, count, 0, transpose.height);
    Block out = Block.of(y, 0, count, 0, transpose.width);
    new MatrixProduct(1, in, transpose, out, TileKernels.ACTIVE).get();
  }

  private static final class Panels extends Factor {
    private final double[][] panels;
    private final int across;

    Panels(Block shape, double[][] panels, int across) {
      super(shape.height, shape.width);
      this.panels = panels;
      this.across = across;
    }

    @Override
    double[] panel(int row, int depth, int column, int count, int strip, double[] scratch) {
      return panels[row / DEPTH * across + column / BREADTH];
    }
  }
}
