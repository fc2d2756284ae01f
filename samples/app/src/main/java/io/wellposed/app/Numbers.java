package io.wellposed.app;

/** Numbers within the value of an option. */
final class Numbers {
  private Numbers() {}

  static double parse(String option, String text) {
    try {
      return Double.parseDouble(text);
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException(option + ": expected a number, but found " + text, e);
    }
  }

  static double[] pair(String option, String text) {
    String[] parts = text.split(":", -1);
    if (parts.length != 2) {
      throw new IllegalArgumentException(
          option + ": expected two numbers and a colon, but found " + text);
    }
    return new double[] {parse(option, parts[0]), parse(option, parts[1])};
  }
}
