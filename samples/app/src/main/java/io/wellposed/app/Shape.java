package io.wellposed.app;

import io.wellposed.operator.LinearOperator;
import io.wellposed.operator.LinearOperators;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.TypeConversionException;

/** The size of an image that is flattened row by row, one colour channel after another. */
record Shape(int rows, int columns, int channels) {
  private static final Pattern FORM = Pattern.compile("([1-9]\\d{0,8})[xX]([1-9]\\d{0,8})");

  static Shape parse(String text) {
    Matcher matcher = FORM.matcher(text);
    if (!matcher.matches()) {
      throw new TypeConversionException("expected ROWSxCOLUMNS, such as 64x64, but found " + text);
    }
    return new Shape(Integer.parseInt(matcher.group(1)), Integer.parseInt(matcher.group(2)), 1);
  }

  /** An operator on one channel, applied to each. */
  LinearOperator onEachChannel(LinearOperator operator) {
    return channels == 1
        ? operator
        : LinearOperators.kronecker(LinearOperators.identity(channels), operator);
  }

  void requirePixels(int unknowns) {
    if ((long) rows * columns * channels != unknowns) {
      throw new IllegalArgumentException(
          "--shape "
              + this
              + " has "
              + (long) rows * columns
              + " pixels, but there are "
              + unknowns
              + " unknowns");
    }
  }

  @Override
  public String toString() {
    return rows + "x" + columns;
  }
}
