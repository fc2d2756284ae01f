package io.wellposed.internal.kernel;

import io.wellposed.internal.Pool;
import io.wellposed.internal.Require;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Compressed rows, each sorted by column and free of repeats. Column indices take 16 bits where
 * that is enough. Long rows are padded with zeros to a multiple of four, which spares the loops a
 * mispredicted remainder. The loops are scalar, as gather instructions are no faster.
 */
public final class SparseRows extends Rows {
  /** An entry costs about as much as this many dense ones. */
  private static final int ENTRY_COST = 6;

  private final int[] starts;
  private final int[] lengths;
  private final int entries;
  private final char @Nullable [] shortIndices;
  private final int[] indices;
  private final double @Nullable [] doubles;
  private final float[] floats;
  private final Pool<Interleaving> interleavings = new Pool<>(() -> new Interleaving(this));

  /** Rows of the given lengths, to be filled before they are shared. Takes the array over. */
  public SparseRows(int columns, int[] lengths, boolean single) {
    super(lengths.length, columns, single);
    this.lengths = lengths;
    long total = 0;
    for (int length : lengths) {
      total += length;
    }
    entries = Require.arrayLength("the sparse matrix", total);
    int multiple = total >= 32L * rows && total + 3L * rows <= Require.MAX_LENGTH ? 4 : 1;
    starts = new int[rows + 1];
    for (int i = 0; i < rows; i++) {
      starts[i + 1] = starts[i] + DenseBlock.roundUp(lengths[i], multiple);
    }
    int size = starts[rows];
    boolean narrow = columns <= Character.MAX_VALUE + 1;
    shortIndices = narrow ? new char[size] : null;
    indices = new int[narrow ? 0 : size];
    doubles = single ? null : new double[size];
    floats = new float[single ? size : 0];
  }

  public int entries() {
    return entries;
  }

  public int length(int row) {
    return lengths[row];
  }

  /** The column of a row's k-th entry. */
  public int column(int row, int k) {
    return columnAt(starts[row] + k);
  }

  public double value(int row, int k) {
    return valueAt(starts[row] + k);
  }

  public void set(int row, int k, int column, double value) {
    int position = starts[row] + k;
    if (doubles != null) {
      doubles[position] = value;
    } else {
      floats[position] = (float) value;
    }
    if (shortIndices != null) {
      shortIndices[position] = (char) column;
    } else {
      indices[position] = column;
    }
  }

  int columnAt(int position) {
    return shortIndices != null ? shortIndices[position] : indices[position];
  }

  double valueAt(int position) {
    return doubles != null ? doubles[position] : floats[position];
  }

  @Override
  int paddedColumns() {
    return columns;
  }

  @Override
  long work() {
    return (long) ENTRY_COST * entries;
  }

  @Override
  int split(int part, int parts) {
    if (part == 0 || part == parts) {
      return part == 0 ? 0 : rows;
    }
    int found = Arrays.binarySearch(starts, (int) ((long) starts[rows] * part / parts));
    return found < 0 ? -found - 1 : found;
  }

  /** Where a row's entries begin, or those of the row before it end. */
  int start(int row) {
    return starts[row];
  }

  @Override
  public int batchSize() {
    return Interleaving.batchSize(this);
  }

  @Override
  void run(Pass pass, int from, int to) {
    if (pass.next != null) {
      Interleaving interleaving = interleavings.take();
      interleaving.run(pass, from, to);
      interleavings.give(interleaving);
      return;
    }
    double[] x = pass.x;
    double[] z = pass.z;
    double[] s = pass.s;
    for (int i = from; i < to; i++) {
      int start = starts[i];
      int end = starts[i + 1];
      double y = x != null ? pass.update(i, dot(start, end, x)) : pass.y[i];
      if (z != null) {
        add(start, end, y, z);
      }
      if (s != null) {
        add(start, end, pass.r[i], s);
      }
    }
  }

  private double dot(int start, int end, double[] x) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int k = start;
    for (; k < end - 3; k += 4) {
      s0 += valueAt(k) * x[columnAt(k)];
      s1 += valueAt(k + 1) * x[columnAt(k + 1)];
      s2 += valueAt(k + 2) * x[columnAt(k + 2)];
      s3 += valueAt(k + 3) * x[columnAt(k + 3)];
    }
    for (; k < end; k++) {
      s0 += valueAt(k) * x[columnAt(k)];
    }
    return (s0 + s1) + (s2 + s3);
  }

  private void add(int start, int end, double factor, double[] z) {
    int k = start;
    for (; k < end - 3; k += 4) {
      z[columnAt(k)] += factor * valueAt(k);
      z[columnAt(k + 1)] += factor * valueAt(k + 1);
      z[columnAt(k + 2)] += factor * valueAt(k + 2);
      z[columnAt(k + 3)] += factor * valueAt(k + 3);
    }
    for (; k < end; k++) {
      z[columnAt(k)] += factor * valueAt(k);
    }
  }

  @Override
  public double dotRow(int row, double[] x) {
    return dot(starts[row], starts[row + 1], x);
  }

  @Override
  public void addRow(int row, double factor, double[] x) {
    add(starts[row], starts[row + 1], factor, x);
  }
}
