package io.wellposed.internal;

import java.util.Arrays;
import java.util.Objects;

/** Argument checks whose messages give the name, the value and what is allowed. */
public final class Require {
  /** The longest array that every JVM can allocate, with room for padding. */
  public static final int MAX_LENGTH = Integer.MAX_VALUE - 64;

  private Require() {}

  public static void that(boolean condition, String message) {
    if (!condition) {
      throw new IllegalArgumentException(message);
    }
  }

  public static double finite(String name, double value) {
    return allowed(Double.isFinite(value), name, "finite", value);
  }

  /** Returns the array itself once every entry has proved finite. */
  public static double[] finite(String name, double[] values) {
    Objects.requireNonNull(values, name);
    for (int i = 0; i < values.length; i++) {
      if (!Double.isFinite(values[i])) {
        finite(name + "[" + i + "]", values[i]);
      }
    }
    return values;
  }

  public static double positive(String name, double value) {
    return allowed(value > 0 && Double.isFinite(value), name, "positive and finite", value);
  }

  public static double nonNegative(String name, double value) {
    return allowed(value >= 0 && Double.isFinite(value), name, "finite and at least 0", value);
  }

  /** Requires {@code low < value < high}. */
  public static double between(String name, double value, double low, double high) {
    if (!(value > low && value < high)) {
      allowed(false, name, "strictly between " + low + " and " + high, value);
    }
    return value;
  }

  /** Requires {@code low < value <= high}. */
  public static double upTo(String name, double value, double low, double high) {
    if (!(value > low && value <= high)) {
      allowed(false, name, "above " + low + " and at most " + high, value);
    }
    return value;
  }

  /** Requires an operator's norm to be 0, or far enough inside the range of doubles. */
  public static double squarable(double norm) {
    if (norm > 0 && Math.abs(Math.log10(norm)) > 130) {
      throw new IllegalArgumentException(
          "the operator's norm is "
              + norm
              + ", and its square cannot be computed with; rescale the operator");
    }
    return norm;
  }

  public static int atLeast(String name, int value, int least) {
    if (value < least) {
      throw new IllegalArgumentException(name + " must be at least " + least + ", but is " + value);
    }
    return value;
  }

  /** Requires one entry for each of the operator's {@code expected} rows or columns. */
  public static double[] length(String name, double[] values, int expected, String unit) {
    Objects.requireNonNull(values, name);
    if (values.length != expected) {
      throw new IllegalArgumentException(
          name
              + " has "
              + values.length
              + " entries, but the operator has "
              + expected
              + " "
              + unit);
    }
    return values;
  }

  /** A private copy of a vector that has the right length and finite entries. */
  public static double[] copyOf(String name, double[] values, int expected, String unit) {
    return finite(name, length(name, values, expected, unit).clone());
  }

  /** A private copy of one finite factor of at least 0 for each row. */
  public static double[] weights(double[] weights, int rows) {
    double[] copy = copyOf("weights", weights, rows, "rows");
    for (int i = 0; i < rows; i++) {
      if (copy[i] < 0) {
        nonNegative("weights[" + i + "]", copy[i]);
      }
    }
    return copy;
  }

  public static void shape(int rows, int columns) {
    if (rows < 1 || columns < 1 || rows > MAX_LENGTH || columns > MAX_LENGTH) {
      throw new IllegalArgumentException(
          "an operator needs from 1 to "
              + MAX_LENGTH
              + " rows and columns, but this one is "
              + rows
              + " x "
              + columns);
    }
  }

  /** Narrows a count to an array length. */
  public static int arrayLength(String what, long count) {
    if (count > MAX_LENGTH) {
      throw new IllegalArgumentException(
          what + " would have " + count + " entries; the limit is " + MAX_LENGTH);
    }
    return (int) count;
  }

  private static double allowed(boolean condition, String name, String range, double value) {
    if (!condition) {
      throw new IllegalArgumentException(name + " must be " + range + ", but is " + value);
    }
    return value;
  }

  /** Returns the length that some lists of vectors share. */
  public static int sameCount(int... lengths) {
    for (int length : lengths) {
      if (length != lengths[0]) {
        throw new IllegalArgumentException(
            "the lists of vectors differ in length: " + Arrays.toString(lengths));
      }
    }
    return lengths[0];
  }
}
