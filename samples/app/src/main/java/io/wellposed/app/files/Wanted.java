package io.wellposed.app.files;

/**
 * What a file is read for, which settles a choice among its variables.
 *
 * @param size the number of entries that a vector should have, or 0 if that is not known
 */
public record Wanted(boolean isVector, int size, boolean isOperator) {
  public static final Wanted MATRIX = new Wanted(false, 0, false);
  public static final Wanted VECTOR = new Wanted(true, 0, false);

  /** A stored matrix A, which is hardly a single column. */
  public static final Wanted OPERATOR = new Wanted(false, 0, true);
}
