package io.wellposed.operator;

/** How a matrix stores its entries. Vectors and sums have 64 bits in either case. */
public enum Precision {
  /** 64 bits. */
  DOUBLE,
  /**
   * 32 bits: half the memory and, for a large dense matrix, about half the time. Entries keep seven
   * digits, which is far more than measured data have. Those below 1e-38 keep fewer, or become 0.
   */
  SINGLE
}
