package io.wellposed.app.files;

import io.wellposed.internal.Inputs;
import io.wellposed.operator.DenseMatrix;
import io.wellposed.operator.Matrix;
import java.io.IOException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Delimited text, as spreadsheets, instruments and scripts write it. Titles and headers come before
 * the data, and every line after that must be a full row. The part is a column or a range of them,
 * by number from 1 or by name.
 */
public final class TextTable {
  private static final Pattern RANGE = Pattern.compile("(\\d{1,9})(?:-(\\d{1,9}))?");

  private final Source source;
  private final List<Line> all;
  private final List<Line> lines;
  private final Dialect dialect;

  private TextTable(Source source, Wanted wanted) throws IOException {
    this.source = source;
    all = Line.read(source);
    lines = all.stream().filter(line -> !line.isComment()).toList();
    if (lines.isEmpty()) {
      throw source.error("the file holds no numbers");
    }
    dialect = Dialect.of(lines, source, wanted);
  }

  public static Matrix read(Source source, Wanted wanted) throws IOException {
    TextTable table = new TextTable(source, wanted);
    return table.parse(table.firstRow(wanted), wanted);
  }

  private List<String> cells(Line line) {
    return dialect.split(line.text());
  }

  /** Without the empty cells at the end. */
  private static int filled(List<String> cells) {
    int count = cells.size();
    while (count > 0 && cells.get(count - 1).isEmpty()) {
      count--;
    }
    return count;
  }

  private int firstRow(Wanted wanted) throws IOException {
    Preamble preamble = new Preamble(lines, dialect);
    int first = preamble.length();
    if (first == lines.size()) {
      Line last = lines.get(first - 1);
      throw source.error(
          "no line is a row of numbers; the last is line "
              + last.number()
              + ": "
              + Inputs.quote(last.text()));
    }
    if (lines.size() - first != wanted.size() && preamble.mayNameColumns(first)) {
      throw source.error(
          "line "
              + lines.get(first).number()
              + " may be a header that numbers the columns; start it with #, or write its numbers with decimals");
    }
    return first;
  }

  private Matrix parse(int first, Wanted wanted) throws IOException {
    List<Line> rows = lines.subList(first, lines.size());
    int[] sizes = new int[rows.size()];
    int count = 1;
    Line widest = rows.get(0);
    for (int i = 0; i < sizes.length; i++) {
      List<String> cells = cells(rows.get(i));
      sizes[i] = cells.size();
      if (filled(cells) > count) {
        count = filled(cells);
        widest = rows.get(i);
      }
    }
    for (int i = 0; i < sizes.length; i++) {
      if (sizes[i] < count) {
        throw source.error(
            "line "
                + rows.get(i).number()
                + " has "
                + sizes[i]
                + " cells, but line "
                + widest.number()
                + " has "
                + count);
      }
    }
    refuseBlankColumn(first, count);
    int[] columns =
        columns(rows.get(0), count, first > 0 ? cells(lines.get(first - 1)) : List.of());
    Inputs.checkSize(rows.size(), columns.length, 16.0 * rows.size() * columns.length);
    Cells numbers = new Cells(source, dialect, wanted.mayLack());
    double[][] entries = new double[rows.size()][columns.length];
    for (int i = 0; i < entries.length; i++) {
      List<String> cells = cells(rows.get(i));
      for (int j = 0; j < columns.length; j++) {
        entries[i][j] = numbers.read(cells.get(columns[j]), rows.get(i), columns[j]);
      }
    }
    numbers.checkMarks();
    return DenseMatrix.of(entries);
  }

  /** Empty cells at the end of all rows are only a stray delimiter, unless a header names them. */
  private void refuseBlankColumn(int first, int count) throws IOException {
    int width = cells(lines.get(first)).size();
    for (Line line : all.subList(0, all.indexOf(lines.get(first)))) {
      List<String> names = cells(line);
      if (source.part().isEmpty()
          && filled(names) > count
          && filled(names) <= width
          && names.subList(1, count).stream().noneMatch(String::isEmpty)
          && (count > 1 || !line.isComment())) {
        throw source.error(
            "line "
                + line.number()
                + " names the column "
                + Inputs.quote(names.get(filled(names) - 1))
                + ", but it is blank; fill it, or choose columns as in "
                + source.with(count > 1 ? "1-" + count : "1"));
      }
    }
  }

  /**
   * By default all; but a first column that the header leaves unnamed labels the rows, as R and
   * pandas write it.
   */
  private int[] columns(Line firstRow, int count, List<String> header) throws IOException {
    boolean lacksCorner =
        count > 1 && header.size() == count - 1 && firstRow.text().matches("\"[^\"]*+\"[^\"]*+");
    if (source.part().isEmpty()) {
      boolean hasEmptyCorner =
          count > 1
              && filled(header) == count
              && header.get(0).isEmpty()
              && !header.get(1).isEmpty();
      return IntStream.range(lacksCorner || hasEmptyCorner ? 1 : 0, count).toArray();
    }
    if (RANGE.matcher(source.part()).matches()) {
      return range(source, count);
    }
    int shift = lacksCorner ? 1 : 0;
    int width = cells(firstRow).size() - shift;
    int[] named =
        all.stream()
            .takeWhile(line -> line.number() < firstRow.number())
            .map(this::cells)
            .filter(names -> names.size() == width || filled(names) == count - shift)
            .flatMapToInt(
                names ->
                    IntStream.range(shift, count)
                        .filter(j -> names.get(j - shift).equalsIgnoreCase(source.part())))
            .distinct()
            .toArray();
    if (named.length != 1) {
      throw source.error(
          (named.length == 0 ? "no column is" : "several columns are")
              + " named "
              + Inputs.quote(source.part())
              + "; give a number from 1 to "
              + count);
    }
    return named;
  }

  /** The columns, from 0, that a part such as 2 or 2-7 stands for. */
  public static int[] range(Source source, int count) throws IOException {
    Matcher range = RANGE.matcher(source.part());
    int from = range.matches() ? Integer.parseInt(range.group(1)) : 0;
    int to = from == 0 || range.group(2) == null ? from : Integer.parseInt(range.group(2));
    if (from < 1 || to < from || to > count) {
      throw source.error(
          "expected columns from 1 to " + count + ", but found " + Inputs.quote(source.part()));
    }
    return IntStream.range(from - 1, to).toArray();
  }
}
