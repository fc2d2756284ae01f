package io.wellposed.integral;

import io.wellposed.internal.Require;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** A user's functions, made to name the point at which they are not finite. */
final class Checked {
  private Checked() {}

  static DoubleUnaryOperator of(String name, DoubleUnaryOperator function) {
    Objects.requireNonNull(function, name);
    return t -> {
      double value = function.applyAsDouble(t);
      return Double.isFinite(value) ? value : Require.finite(name + " at " + t, value);
    };
  }

  static DoubleBinaryOperator ofTwo(String name, DoubleBinaryOperator function) {
    Objects.requireNonNull(function, name);
    return (s, t) -> {
      double value = function.applyAsDouble(s, t);
      return Double.isFinite(value)
          ? value
          : Require.finite(name + " at (" + s + ", " + t + ")", value);
    };
  }

  static double[] sample(DoubleUnaryOperator data, double[] points) {
    return Arrays.stream(points).map(of("the data", data)).toArray();
  }

  static int[] levels(int[] levels, int most) {
    Require.atLeast("the number of levels", levels.length, 1);
    for (int i = 0; i < levels.length; i++) {
      Require.upTo("level " + i, levels[i], i == 0 ? 0 : levels[i - 1], most);
    }
    return levels.clone();
  }

  /** From 1 to the last, about four for each doubling. */
  static int[] defaultLevels(int last) {
    return IntStream.range(0, 125)
        .map(j -> (int) Math.min(last, Math.round(Math.pow(2, j / 4.0))))
        .distinct()
        .toArray();
  }
}
