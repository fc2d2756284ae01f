package io.wellposed.internal;

import java.util.List;

/** What an operator may reveal of itself, so that it can be decomposed without its entries. */
public interface Structured<T> {
  /** The two factors of a Kronecker product, or none. */
  default List<T> factors() {
    return List.of();
  }

  /** The rows of the image that an operator acts on, or 1 if it is not known to act on one. */
  static int imageRows(Object operator) {
    return operator instanceof Structured<?> structured ? structured.imageRows() : 1;
  }

  default int imageRows() {
    return 1;
  }

  /** The rows of the image that this operator convolves periodically, or 0 if it does not. */
  default int periodicRows() {
    return 0;
  }
}
