package io.wellposed.operator;

/** What a convolution assumes beyond the edges of its signal or image. */
public enum Boundary {
  /** Zeros, as around an object on a black background. */
  ZERO,
  /** The signal repeats: {@code c d | a b c d | a b}. */
  PERIODIC,
  /** The signal is mirrored: {@code b a | a b c d | d c}. The best guess for most photographs. */
  REFLECTIVE;

  /** The entry that stands at any place of the extended signal, or -1 for a zero. */
  int source(int place, int length) {
    return switch (this) {
      case ZERO -> place >= 0 && place < length ? place : -1;
      case PERIODIC -> Math.floorMod(place, length);
      case REFLECTIVE -> {
        long folded = Math.floorMod(place, 2L * length);
        yield (int) Math.min(folded, 2L * length - 1 - folded);
      }
    };
  }
}
