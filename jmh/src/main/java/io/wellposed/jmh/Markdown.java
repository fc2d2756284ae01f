package io.wellposed.jmh;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Prints a table row by row, as its figures arrive. NaN stands for "not measured". */
final class Markdown {
  private Markdown() {}

  static void header(String... titles) {
    System.out.println();
    row(titles);
    System.out.println("|---".repeat(titles.length) + "|");
  }

  static void row(String... cells) {
    System.out.println("| " + String.join(" | ", cells) + " |");
  }

  static String number(double value) {
    return Double.isFinite(value) ? new BigDecimal(value, new MathContext(3)).toPlainString() : "";
  }

  static String time(double microseconds) {
    if (Double.isNaN(microseconds)) {
      return "";
    }
    return microseconds < 1000 ? number(microseconds) + " us" : number(microseconds / 1000) + " ms";
  }

  static String ratio(double value, double base) {
    return Double.isNaN(value / base) ? "" : number(value / base) + " x";
  }

  static String excess(double value, double base) {
    return String.format(Locale.ROOT, "%+.0f%%", 100 * (value / base - 1));
  }
}
