package io.wellposed.io;

import java.util.ArrayList;
import java.util.List;

/** A list of doubles that grows as they arrive, so that a lying header cannot claim memory. */
final class Numbers {
  private static final int SHIFT = 14;
  private static final int MASK = (1 << SHIFT) - 1;

  private final List<double[]> pages = new ArrayList<>();
  private long size;

  void add(double value) {
    if ((size & MASK) == 0) {
      pages.add(new double[MASK + 1]);
    }
    pages.get(pages.size() - 1)[(int) (size++ & MASK)] = value;
  }

  double get(long index) {
    return pages.get((int) (index >> SHIFT))[(int) (index & MASK)];
  }
}
