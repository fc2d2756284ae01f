package io.wellposed.app.files;

import io.wellposed.internal.Decimals;
import io.wellposed.internal.Inputs;
import java.io.IOException;
import java.util.BitSet;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the numbers of one table, and makes sure that they agree on the decimal mark. */
final class Cells {
  private static final Pattern THOUSANDS = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");
  private static final Pattern DAMAGED =
      Pattern.compile("[-+<>~\\u2013\\u2264\\u2265]?([lIO]?[.,])?\\d.*");
  private static final Pattern MISSING =
      Pattern.compile(
          "NA|na|(?i:[-+]?(nan|inf(inity)?)(\\(.*)?|n/a|n\\.?d\\.?|null|none|nil|missing|err(or)?)|[?.]|[-\\u2013]{1,2}|\\*+|#\\S{2,}|");

  /** Names that start with a digit, such as 400nm, 1/s and dates. */
  private static final Pattern NAME =
      Pattern.compile("\\d++(\\p{L}{2}|/\\p{L}).*|\\d{4}-\\d\\d-\\d\\d.*");

  private final Source source;
  private final boolean mayLack;
  private @Nullable String firstPoint;
  private @Nullable String firstComma;
  private boolean commaIsDecimal;
  private boolean pointIsDecimal;

  /** The columns that have a number such as 1.500, and those that have a whole one. */
  private final BitSet padded = new BitSet();

  private final BitSet whole = new BitSet();

  Cells(Source source, Dialect dialect, boolean mayLack) {
    this.mayLack = mayLack;
    this.source = source;
    commaIsDecimal = source.decimalComma() || dialect.delimiter() == ';';
    pointIsDecimal = !commaIsDecimal;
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
    return MISSING.matcher(cell).matches()
        || (DAMAGED.matcher(cell).matches() && !NAME.matcher(cell).matches());
  }

  double read(String cell, Line line, int column) throws IOException {
    if (mayLack && cell.matches("(?i)[-+]?nan|NA|")) {
      return Wanted.MISSING;
    }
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
    } else if (cell.indexOf('.') >= 0) {
      firstPoint = firstPoint == null ? place(cell, line, column) : firstPoint;
      pointIsDecimal = pointIsDecimal || !THOUSANDS.matcher(cell).matches();
      padded.set(column, padded.get(column) || cell.endsWith("0"));
    } else {
      whole.set(column);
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
    boolean mayGroup = !pointIsDecimal && (source.decimalComma() || padded.intersects(whole));
    if (firstPoint != null && (firstComma != null || mayGroup)) {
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
