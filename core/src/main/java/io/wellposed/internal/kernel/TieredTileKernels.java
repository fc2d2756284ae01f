package io.wellposed.internal.kernel;

/** Gives each call to the stand-in or to the vector version; see {@link Handover}. */
final class TieredTileKernels implements TileKernels {
  /** Tiles gain several times more from vectors than other kernels, so their work counts more. */
  private static final long URGENCY = 16;

  private final TileKernels standIn = new ScalarTileKernels(2 * KernelChoice.lanes());
  private final VectorVersion<TileKernels> vector =
      new VectorVersion<>("VectorTileKernels", TileKernels.class, standIn);
  private final Handover<TileKernels> addTile = new Handover<>(standIn, vector, Rehearsal.TILE);
  private final Handover<TileKernels> dotFour =
      new Handover<>(standIn, vector, Rehearsal.TILE_DOT_FOUR);

  @Override
  public int width() {
    return standIn.width();
  }

  @Override
  public void addTile(
      double factor,
      double[][] a,
      int first,
      int from,
      double[] b,
      int at,
      int depth,
      double[][] c,
      int row,
      int column) {
    addTile
        .take(URGENCY * HEIGHT * width() * depth)
        .addTile(factor, a, first, from, b, at, depth, c, row, column);
  }

  @Override
  public void dotFour(double[][] a, int first, double[] x, int from, int to, double[] sums) {
    dotFour.take(URGENCY * 4 * (to - from)).dotFour(a, first, x, from, to, sums);
  }
}
