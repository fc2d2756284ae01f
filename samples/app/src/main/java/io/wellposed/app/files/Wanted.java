package io.wellposed.app.files;

/**
 * What a file is read for, which settles a choice among its variables.
 *
 * @param size the number of entries that a vector should have, or 0 if that is not known
 * @param mayLack whether a NaN is read as {@link #MISSING}, and not refused
 */
public record Wanted(boolean isVector, int size, boolean isOperator, boolean mayLack) {
  /** A matrix holds only finite entries, so this one stands for a value that is missing. */
  public static final double MISSING = -Double.MAX_VALUE;

  public static final Wanted MATRIX = new Wanted(false, 0, false);
  public static final Wanted VECTOR = new Wanted(true, 0, false);

  /** A stored matrix A, which is hardly a single column. */
  public static final Wanted OPERATOR = new Wanted(false, 0, true);

  public Wanted(boolean isVector, int size, boolean isOperator) {
    this(isVector, size, isOperator, false);
  }

  public Wanted lacking(boolean allowed) {
    return new Wanted(isVector, size, isOperator, allowed);
  }
}
