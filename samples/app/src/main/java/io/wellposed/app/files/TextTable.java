package io.wellposed.app.files;

import io.wellposed.internal.Inputs;
import io.wellposed.operator.DenseMatrix;
import io.wellposed.operator.Matrix;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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
  private final int width;

  private TextTable(Source source, Wanted wanted) throws IOException {
    this.source = source;
    all = Line.read(source);
    lines = all.stream().filter(line -> !line.isComment()).toList();
    if (lines.isEmpty()) {
      throw source.error("the file holds no numbers");
    }
    dialect = Dialect.of(lines, source, wanted);
    width = usualWidth();
  }

  public static Matrix read(Source source, Wanted wanted) throws IOException {
    return new TextTable(source, wanted).parse();
  }

  private List<String> cells(Line line) {
    return dialect.split(line.text());
  }

  /** The commonest number of cells among the last lines with a number; of equals, the latest. */
  private int usualWidth() {
    Map<Integer, Integer> counts = new HashMap<>();
    int usual = 0;
    for (Line line : lines.subList(Math.max(0, lines.size() - 200), lines.size())) {
      List<String> cells = cells(line);
      if (cells.stream().anyMatch(Cells::isNumber)
          && counts.merge(cells.size(), 1, Integer::sum) >= counts.getOrDefault(usual, 0)) {
        usual = cells.size();
      }
    }
    return usual;
  }

  /** A first row with a fault in it must fail, and not pass for a header. */
  private boolean isData(List<String> cells) {
    long numbers = cells.stream().filter(Cells::isNumber).count();
    if (numbers == cells.size() || (2 * numbers > cells.size() && Cells.isNumber(cells.get(0)))) {
      return true;
    }
    if (cells.size() != width || isCounting(cells, 1)) {
      return false;
    }
    if (cells.stream().allMatch(Cells::isDatum)) {
      return true;
    }
    // Between blanks, "Run 12" is a title, unless the other rows begin with a label too.
    boolean hasLabels = !cells(lines.get(lines.size() - 1)).stream().allMatch(Cells::isNumber);
    return numbers > 0 && (!dialect.isBlank() || hasLabels || Cells.isNumber(cells.get(0)));
  }

  /**
   * Whether the cells are so many empty ones and then 0, 1, 2, ..., as pandas names its columns.
   */
  private static boolean isCounting(List<String> cells, int empty) {
    return cells.size() > empty
        && IntStream.range(0, cells.size())
            .allMatch(j -> cells.get(j).equals(j < empty ? "" : String.valueOf(j - empty)));
  }

  private Matrix parse() throws IOException {
    int first = 0;
    while (first < lines.size() && !isData(cells(lines.get(first)))) {
      first++;
    }
    if (first == lines.size()) {
      throw source.error(
          "no line is a row of numbers; the last is line "
              + lines.get(first - 1).number()
              + ": "
              + Inputs.quote(lines.get(first - 1).text()));
    }
    List<Line> rows = lines.subList(first, lines.size());
    int count = cells(rows.get(0)).size();
    if (count > 2
        && isCounting(cells(rows.get(0)), 0)
        && rows.size() > 1
        && rows.stream()
            .skip(1)
            .allMatch(row -> cells(row).stream().allMatch(cell -> cell.contains(".")))) {
      throw source.error(
          "line "
              + rows.get(0).number()
              + " counts the columns, so it may be a header; start it with #, or write its numbers with decimals");
    }
    int[] columns =
        columns(rows.get(0), count, first > 0 ? cells(lines.get(first - 1)) : List.of());
    Inputs.checkSize(rows.size(), columns.length, 16.0 * rows.size() * columns.length);
    Cells numbers = new Cells(source, dialect);
    double[][] entries = new double[rows.size()][];
    for (int i = 0; i < entries.length; i++) {
      List<String> cells = cells(rows.get(i));
      if (cells.size() != count) {
        throw source.error(
            "line "
                + rows.get(i).number()
                + " has "
                + cells.size()
                + " cells, but line "
                + rows.get(0).number()
                + " has "
                + count);
      }
      entries[i] = new double[columns.length];
      for (int j = 0; j < columns.length; j++) {
        entries[i][j] = numbers.read(cells.get(columns[j]), rows.get(i), columns[j]);
      }
    }
    numbers.checkMarks();
    return DenseMatrix.of(entries);
  }

  /**
   * By default all; but a first column that the header leaves unnamed labels the rows, as R and
   * pandas write it.
   */
  private int[] columns(Line firstRow, int count, List<String> header) throws IOException {
    if (source.part().isEmpty()) {
      boolean isLabelled =
          count > 1
              && (header.size() == count
                  ? header.get(0).isEmpty() && !header.get(1).isEmpty()
                  : header.size() == count - 1 && firstRow.text().matches("\"[^\"]*+\"[^\"]*+"));
      return IntStream.range(isLabelled ? 1 : 0, count).toArray();
    }
    if (RANGE.matcher(source.part()).matches()) {
      return range(source, count);
    }
    int[] named =
        all.stream()
            .takeWhile(line -> line.number() < firstRow.number())
            .map(this::cells)
            .filter(names -> names.size() == count)
            .flatMapToInt(
                names ->
                    IntStream.range(0, count)
                        .filter(j -> names.get(j).equalsIgnoreCase(source.part())))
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
