package io.wellposed.internal;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The data that count: all but those of weight 0, which are as if deleted. Immutable. */
public final class Counted {
  private final int size;

  /** The rising places of the rows that count, or null if all do. */
  private final int @Nullable [] rows;

  private Counted(int size, int @Nullable [] rows) {
    this.size = size;
    this.rows = rows;
  }

  public static Counted all(int size) {
    return new Counted(size, null);
  }

  /** For so many data, and a function that multiplies them by their weights. */
  public static Counted of(int size, Consumer<double[]> weigh) {
    double[] weights = new double[size];
    Arrays.fill(weights, 1);
    weigh.accept(weights);
    for (double weight : weights) {
      if (weight == 0) {
        return new Counted(size, IntStream.range(0, size).filter(i -> weights[i] != 0).toArray());
      }
    }
    return all(size);
  }

  public boolean isAll() {
    return rows == null;
  }

  public int count() {
    return rows == null ? size : rows.length;
  }

  /** The place among all rows of the k-th that counts. */
  public int row(int k) {
    return rows == null ? k : rows[k];
  }

  public boolean contains(int row) {
    return rows == null || Arrays.binarySearch(rows, row) >= 0;
  }

  /** How many rows before a place count. */
  public int before(int place) {
    if (rows == null) {
      return place;
    }
    int found = Arrays.binarySearch(rows, place);
    return found >= 0 ? found : -found - 1;
  }

  /** Copies the entries that count to the front of an array, which may be the same. */
  public void gather(double[] all, double[] into) {
    if (rows == null) {
      System.arraycopy(all, 0, into, 0, size);
      return;
    }
    for (int k = 0; k < rows.length; k++) {
      into[k] = all[rows[k]];
    }
  }

  /** A vector for all rows, with the given entries where they count and zeros elsewhere. */
  public double[] spread(double[] entries) {
    double[] all = new double[size];
    for (int k = 0; k < entries.length; k++) {
      all[row(k)] = entries[k];
    }
    return all;
  }
}
