package io.wellposed.internal.kernel;

import static io.wellposed.internal.kernel.Factor.BREADTH;
import static io.wellposed.internal.kernel.Factor.DEPTH;
import static io.wellposed.internal.kernel.TileKernels.HEIGHT;

import io.wellposed.internal.Lazy;
import io.wellposed.internal.Pool;
import io.wellposed.internal.Scope;
import java.util.function.Supplier;

/**
 * The product of two matrices. C is cut into patches, and in each round every thread adds the terms
 * of one panel of B to one patch. An entry's order of summation depends on nothing but the inner
 * size, so results are the same on any number of threads. Between rounds, the work can be
 * {@linkplain Scope given up} and taken up again.
 *
 * <p>K. Goto and R. van de Geijn, "Anatomy of high-performance matrix multiplication", ACM Trans.
 * Math. Softw. 34 (2008).
 */
public final class MatrixProduct implements Supplier<Boolean> {
  /** The most rows of a patch, which share the cost of packing a panel. */
  private static final int MOST_ROWS = 1024;

  /** A thread must get so many multiplications in a round; less does not repay waking it. */
  private static final long LEAST_WORK = 1_000_000;

  private static final Pool<Scratch> SCRATCH = new Pool<>(Scratch::new);

  private final double factor;
  private final Block a;
  private final Factor b;
  private final Block c;
  private final TileKernels kernels;
  private final int patchRows;
  private final int across;
  private final int patches;
  private final int threads;

  /** The first patch of the round, and the first row of its panels. */
  private int patch;

  private int term;

  MatrixProduct(double factor, Block a, Factor b, Block c, TileKernels kernels) {
    if (a.width != b.height || a.height != c.height || b.width != c.width || c.isTransposed) {
      throw new IllegalArgumentException("the shapes in a matrix product do not fit");
    }
    this.factor = factor;
    this.a = a;
    this.b = b;
    this.c = c;
    this.kernels = kernels;
    long work = (long) c.height * Math.min(BREADTH, c.width) * Math.min(DEPTH, b.height);
    across = pieces(c.width, BREADTH);
    int wanted = (int) Math.max(1, Math.min(Products.threads(), work * across / LEAST_WORK));
    int bands = (int) Math.max(1, Math.min(wanted, work / LEAST_WORK));
    bands *= Math.max(1, pieces(c.height, MOST_ROWS * bands));
    patchRows = DenseBlock.roundUp(Math.max(1, pieces(c.height, bands)), HEIGHT);
    patches = across * pieces(c.height, patchRows);
    threads = Math.min(wanted, patches);
  }

  /**
   * Sets {@code C += factor A B}. C is not transposed, and shares no entry with A or B. This is a
   * {@linkplain Lazy#stage stage}.
   */
  public static void add(double factor, Block a, Block b, Block c) {
    Lazy.resumable(() -> new MatrixProduct(factor, a, b, c, TileKernels.ACTIVE));
  }

  /** The rows of A B. This is a {@linkplain Lazy#stage stage}. */
  public static double[][] of(Block a, Block b) {
    return Lazy.stage(
        () -> {
          double[][] c = Lazy.tabulate(a.height, b.width, i -> new double[b.width]);
          add(1, a, b, Block.of(c, 0, a.height, 0, b.width));
          return c;
        });
  }

  static int pieces(int length, int most) {
    return (length + most - 1) / most;
  }

  @Override
  public Boolean get() {
    Team team = threads > 1 ? new Team(threads, this::addPanel) : null;
    while (patch < patches && b.height > 0) {
      if (team == null) {
        addPanel(0);
      } else {
        team.run();
      }
      term += DEPTH;
      if (term >= b.height) {
        term = 0;
        patch += threads;
      }
      Scope.spend(2L * patchRows * Math.min(BREADTH, c.width) * Math.min(DEPTH, b.height));
    }
    return true;
  }

  private void addPanel(int part) {
    if (patch + part >= patches) {
      return;
    }
    int down = patches / across;
    int top = (patch + part) % down * patchRows;
    int bottom = Math.min(c.height, top + patchRows);
    int column = (patch + part) / down * BREADTH;
    int count = Math.min(BREADTH, c.width - column);
    int depth = Math.min(DEPTH, b.height - term);
    Scratch scratch = SCRATCH.take();
    double[] panel = b.panel(term, depth, column, count, kernels.width(), scratch.panel);
    for (int row = top; row < bottom; row += HEIGHT) {
      addTiles(row, Math.min(HEIGHT, bottom - row), column, count, panel, depth, scratch);
    }
    SCRATCH.give(scratch);
  }

  /** One row of tiles. What sticks out over an edge of A or C goes through scratch. */
  private void addTiles(
      int row, int height, int column, int count, double[] panel, int depth, Scratch scratch) {
    boolean isInPlace = height == HEIGHT && !a.isTransposed;
    if (!isInPlace) {
      a.copyRows(row, height, term, depth, scratch.rows);
    }
    double[][] rows = isInPlace ? a.rows : scratch.rows;
    int first = isInPlace ? a.top + row : 0;
    int from = isInPlace ? a.left + term : 0;
    int width = kernels.width();
    for (int j = 0; j < count; j += width) {
      int left = c.left + column + j;
      int filled = Math.min(width, count - j);
      if (height == HEIGHT && filled == width) {
        kernels.addTile(
            factor, rows, first, from, panel, j * depth, depth, c.rows, c.top + row, left);
      } else {
        c.copyRows(row, height, column + j, filled, scratch.tile);
        kernels.addTile(factor, rows, first, from, panel, j * depth, depth, scratch.tile, 0, 0);
        for (int i = 0; i < height; i++) {
          System.arraycopy(scratch.tile[i], 0, c.rows[c.top + row + i], left, filled);
        }
      }
    }
  }

  private static final class Scratch {
    final double[] panel = new double[DEPTH * BREADTH];
    final double[][] rows = new double[HEIGHT][DEPTH];
    final double[][] tile = new double[HEIGHT][2 * Kernels.MOST_LANES];
  }
}
