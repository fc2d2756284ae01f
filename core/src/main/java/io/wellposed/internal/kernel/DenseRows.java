package io.wellposed.internal.kernel;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Dense storage, in as many arrays as it takes. */
public final class DenseRows extends Rows {
  private static final int BLOCK_ENTRIES = 1 << 27;

  private final Kernels kernels;
  private final DenseBlock[] blocks;
  private final int blockRows;
  private final @Nullable BatchKernels pairs;

  /** A matrix of zeros, to be filled before it is shared. */
  public DenseRows(int rows, int columns, boolean single) {
    this(rows, columns, single, BLOCK_ENTRIES, single ? Kernels.FOR_FLOATS : Kernels.ACTIVE);
  }

  DenseRows(int rows, int columns, boolean single, int blockEntries, Kernels kernels) {
    super(rows, columns, single);
    this.kernels = kernels;
    pairs = single || kernels != Kernels.ACTIVE ? null : BatchKernels.ACTIVE;
    blockRows = Math.max(1, blockEntries / columns);
    blocks = new DenseBlock[(rows - 1) / blockRows + 1];
    Arrays.setAll(
        blocks, k -> new DenseBlock(Math.min(blockRows, rows - k * blockRows), columns, single));
  }

  public double get(int row, int column) {
    DenseBlock block = blocks[row / blockRows];
    return block.get(block.offset(row % blockRows) + column);
  }

  public void set(int row, int column, double value) {
    DenseBlock block = blocks[row / blockRows];
    block.set(block.offset(row % blockRows) + column, value);
  }

  @Override
  int paddedColumns() {
    return DenseBlock.roundUp(columns, kernels.lanes());
  }

  @Override
  long work() {
    return (long) rows * columns;
  }

  /** A small matrix stays in the cache anyway. The vectors of a chain should stay there too. */
  @Override
  public int batchSize() {
    return work() < 50_000 ? 1 : columns <= 2048 ? 16 : 8;
  }

  @Override
  int split(int part, int parts) {
    return (int) ((long) rows * part / parts);
  }

  /**
   * Takes four rows at a time, one from each quarter. Rows that lie far apart give the processor
   * four long streams to prefetch, which is up to a third faster than four neighbours.
   */
  @Override
  void run(Pass pass, int from, int to) {
    for (int start = from; start < to; ) {
      DenseBlock block = blocks[start / blockRows];
      int local = start % blockRows;
      int count = Math.min(to - start, block.rows - local);
      int quarter = count / 4;
      for (int i = 0; i < quarter; i++) {
        for (Pass each = pass; each != null; each = each.next) {
          Pass other = each.next;
          if (other == null || pairs == null) {
            runRows(each, block, block.offset(local + i), start + i, quarter, 4);
          } else {
            runPair(pairs, each, other, block, block.offset(local + i), start + i, quarter);
            each = other;
          }
        }
      }
      for (int i = 4 * quarter; i < count; i++) {
        for (Pass each = pass; each != null; each = each.next) {
          runRows(each, block, block.offset(local + i), start + i, 0, 1);
        }
      }
      start += count;
    }
  }

  /** A single row goes through the same kernels four times over, with three factors of 0. */
  private void runRows(Pass pass, DenseBlock block, int first, int row, int rowGap, int count) {
    int gap = rowGap * block.stride;
    double[] sums = pass.sums;
    if (pass.x != null) {
      kernels.dotFour(block, first, gap, pass.x, sums);
      for (int k = 0; k < count; k++) {
        pass.update(row + k * rowGap, sums[k]);
      }
    }
    if (pass.z != null) {
      kernels.addFour(block, first, gap, factors(pass.y, row, rowGap, sums), pass.z);
    }
    if (pass.s != null) {
      kernels.addFour(block, first, gap, factors(pass.r, row, rowGap, sums), pass.s);
    }
  }

  /** Four rows for two passes of a chain, which share each load of an entry. */
  private static void runPair(
      BatchKernels pairs, Pass one, Pass other, DenseBlock block, int first, int row, int rowGap) {
    int gap = rowGap * block.stride;
    if (one.x != null && other.x != null) {
      pairs.dotFour(block, first, gap, one.x, one.sums, other.x, other.sums);
      for (int k = 0; k < 4; k++) {
        one.update(row + k * rowGap, one.sums[k]);
        other.update(row + k * rowGap, other.sums[k]);
      }
    }
    if (one.z != null && other.z != null) {
      pairs.addFour(
          block,
          first,
          gap,
          factors(one.y, row, rowGap, one.sums),
          one.z,
          factors(other.y, row, rowGap, other.sums),
          other.z);
    }
  }

  private static double[] factors(double[] from, int row, int rowGap, double[] into) {
    into[0] = from[row];
    into[1] = rowGap == 0 ? 0 : from[row + rowGap];
    into[2] = rowGap == 0 ? 0 : from[row + 2 * rowGap];
    into[3] = rowGap == 0 ? 0 : from[row + 3 * rowGap];
    return into;
  }

  @Override
  public double dotRow(int row, double[] x) {
    DenseBlock block = blocks[row / blockRows];
    int first = block.offset(row % blockRows);
    double sum = 0;
    for (int j = 0; j < columns; j++) {
      sum += block.get(first + j) * x[j];
    }
    return sum;
  }

  @Override
  public void addRow(int row, double factor, double[] x) {
    DenseBlock block = blocks[row / blockRows];
    int first = block.offset(row % blockRows);
    for (int j = 0; j < columns; j++) {
      x[j] += factor * block.get(first + j);
    }
  }
}
