package io.wellposed.app.files;

import io.wellposed.internal.Decimals;
import io.wellposed.internal.Inputs;
import java.io.IOException;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the numbers of one table, and makes sure that they agree on the decimal mark. */
final class Cells {
  private static final Pattern THOUSANDS = Pattern.compile("[-+]?[1-9]\\d{0,2},\\d{3}");
  private static final Pattern DAMAGED =
      Pattern.compile("(?i)[-+]?(\\.?\\d.*|nan|na|n/a|inf(inity)?|null|none|\\?|#[A-Z].*|)");

  private final Source source;
  private @Nullable String firstPoint;
  private @Nullable String firstComma;
  private boolean commaIsDecimal;

  Cells(Source source, Dialect dialect) {
    this.source = source;
    commaIsDecimal = source.decimalComma() || dialect.delimiter() == ';';
  }

  private static double value(String cell) {
    return cell.isEmpty()
        ? Double.NaN
        : Decimals.parse(cell.replace(',', '.').toCharArray(), cell.length());
  }

  static boolean isNumber(String cell) {
    return !Double.isNaN(value(cell));
  }

  /** Whether a cell is a number, or was meant for one. */
  static boolean isDatum(String cell) {
    return DAMAGED.matcher(cell).matches();
  }

  double read(String cell, Line line, int column) throws IOException {
    double value = value(cell);
    if (!Double.isFinite(value)) {
      String hint =
          column > 0 || isDatum(cell) || !source.part().isEmpty()
              ? ""
              : "; start a comment with #, or choose columns as in " + source.with("2");
      throw source.error(place(cell, line, column) + " is no finite number" + hint);
    }
    if (cell.indexOf(',') >= 0) {
      firstComma = firstComma == null ? place(cell, line, column) : firstComma;
      commaIsDecimal = commaIsDecimal || !THOUSANDS.matcher(cell).matches();
    } else if (firstPoint == null && cell.indexOf('.') >= 0) {
      firstPoint = place(cell, line, column);
    }
    return value;
  }

  private static String place(String cell, Line line, int column) {
    return "line "
        + line.number()
        + ", column "
        + (column + 1)
        + ": "
        + (cell.isEmpty() ? "the empty cell" : Inputs.quote(cell));
  }

  /** Once all cells are read. */
  void checkMarks() throws IOException {
    if (firstPoint != null && (firstComma != null || source.decimalComma())) {
      throw source.error(
          firstPoint
              + " has a point, but the decimal mark seems to be a comma; remove any separators of thousands");
    }
    if (firstComma != null && !commaIsDecimal) {
      throw source.error(
          firstComma
              + " may have a decimal comma or a separator of thousands; give --decimal-comma, or remove the separators");
    }
  }
}
